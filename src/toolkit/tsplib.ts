import { LONGEST_ORDER } from '../problem/limits.js';
import { Scanner } from './scanner.js';
import type { TextSource } from './text.js';
import { matrixFormats, metrics } from './tsplib-weights.js';

export interface Tsplib {
  name: string;
  /** How many cities there are. */
  size: number;
  /** `distances[from][to]`, with cities counted from 0, and 0 on the diagonal. */
  distances: number[][];
  /** Each city's coordinates, where the file has them. */
  coordinates: number[][] | undefined;
}

/** What has been read so far. */
interface Draft extends Partial<Tsplib> {
  weightType?: string;
  weightFormat?: string;
}

const IGNORED_KEYS = ['COMMENT', 'NODE_COORD_TYPE', 'DISPLAY_DATA_TYPE', 'CAPACITY'];

/** Reads a travelling salesman problem, symmetric or not, in the TSPLIB format. */
export function readTsplib(source: TextSource): Tsplib {
  const scanner = new Scanner(source);
  const draft: Draft = {};
  for (let line = scanner.line(); line !== undefined && line.toUpperCase() !== 'EOF'; line = scanner.line()) {
    readEntry(line, scanner, draft);
  }
  const { name = '', size, distances, coordinates, weightType } = draft;
  if (size === undefined) throw scanner.unexpected(undefined, 'DIMENSION');
  if (distances) return { name, size, distances, coordinates };
  const missing =
    weightType === 'EXPLICIT'
      ? 'EDGE_WEIGHT_SECTION'
      : weightType
        ? 'NODE_COORD_SECTION'
        : 'EDGE_WEIGHT_TYPE';
  throw scanner.unexpected(undefined, missing);
}

function readEntry(line: string, scanner: Scanner, draft: Draft): void {
  const [, word, value] = /^(\w*)\s*:?\s*(.*)$/s.exec(line) as RegExpExecArray;
  const key = word.toUpperCase();
  const oneOf = (known: string[]): string => {
    const given = value.split(/\s/)[0].toUpperCase();
    if (!known.includes(given)) throw scanner.unexpected(value, `${key} to be one of ${known.join(', ')}`);
    return given;
  };
  if (key === 'NAME') draft.name = value;
  else if (key === 'TYPE') oneOf(['TSP', 'ATSP']);
  else if (key === 'DIMENSION' && !draft.size)
    draft.size = scanner.toWhole(value, 'DIMENSION', 1, LONGEST_ORDER);
  else if (key === 'EDGE_WEIGHT_TYPE') draft.weightType = oneOf(['EXPLICIT', ...metrics.keys()]);
  else if (key === 'EDGE_WEIGHT_FORMAT') draft.weightFormat = oneOf(['FUNCTION', ...matrixFormats.keys()]);
  else if (key.endsWith('_SECTION') && value === '') readSection(key, scanner, draft);
  else if (!IGNORED_KEYS.includes(key)) {
    throw scanner.unexpected(
      line,
      draft.distances ? `a section or EOF, after ${draft.size} cities` : 'a TSPLIB keyword',
    );
  }
}

function readSection(section: string, scanner: Scanner, draft: Draft): void {
  const { size, weightType, weightFormat = '' } = draft;
  if (!size || !weightType)
    throw scanner.error(`${size ? 'EDGE_WEIGHT_TYPE' : 'DIMENSION'} must come before ${section}`);
  const metric = metrics.get(weightType);
  if (section === 'EDGE_WEIGHT_SECTION') draft.distances = readMatrix(scanner, size, weightFormat);
  else if (section === 'DISPLAY_DATA_SECTION') draft.coordinates = readCoordinates(scanner, size, 2);
  else if (section === 'NODE_COORD_SECTION') {
    const cities = readCoordinates(scanner, size, metric?.axes ?? 2);
    draft.coordinates = cities;
    if (metric) draft.distances = cities.map((a) => cities.map((b) => (a === b ? 0 : metric.distance(a, b))));
  } else throw scanner.error(`${section} is not supported`);
}

function readCoordinates(scanner: Scanner, size: number, axes: number): number[][] {
  const cities = new Array<number[]>(size);
  for (let read = 0; read < size; read++) {
    const line = scanner.line();
    const [label, ...words] = line?.split(/\s+/) ?? [];
    if (words.length !== axes)
      throw scanner.unexpected(line, `city ${read + 1} of ${size}, as a number and ${axes} coordinates`);
    const city = scanner.toWhole(label, "a city's number", 1, size) - 1;
    if (cities[city]) throw scanner.error(`city ${label} is listed twice`);
    cities[city] = words.map((word) => scanner.toNumber(word, 'a coordinate'));
  }
  return cities;
}

function readMatrix(scanner: Scanner, size: number, format: string): number[][] {
  const layout = matrixFormats.get(format);
  if (!layout) throw scanner.error('an EDGE_WEIGHT_FORMAT such as FULL_MATRIX must come before the weights');
  const firstColumns = Array.from({ length: size }, (_, row) => layout(row, size)[0]);
  const rows = firstColumns.map((first, row) =>
    scanner.numbers(layout(row, size)[1] - first, `the weights of row ${row + 1} of ${size}`),
  );
  const listed = (row: number, column: number): number | undefined =>
    column < firstColumns[row] ? undefined : rows[row][column - firstColumns[row]];
  return rows.map((_, from) =>
    rows.map((_, to) => (from === to ? 0 : ((listed(from, to) ?? listed(to, from)) as number))),
  );
}
