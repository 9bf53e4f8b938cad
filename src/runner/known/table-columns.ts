import type { Layout } from '../../problem/layout.js';
import { show } from '../../problem/show.js';
import { OWN_COLUMNS, withoutApostrophe } from '../../protocol/index.js';
import { isNumber } from '../../toolkit/table/cells.js';
import { splitRows, type TableRow } from '../../toolkit/table/split.js';
import type { Text } from '../../toolkit/text.js';

/** Which column of a table holds what. A place is undefined where the table has no such column. */
export interface TableColumns {
  separator: string;
  width: number;
  /** As they are written. */
  titles: string[];
  /** For each of the problem's labels. */
  coordinates: (number | undefined)[];
  value: number | undefined;
  status: number | undefined;
  seconds: number | undefined;
  others: { place: number; title: string }[];
  /** Those below the names. */
  rows: TableRow[];
}

/** Of two that find as many labels, the earlier is taken. */
const SEPARATORS = [',', ';', '\t', ' '];
/** Titles and notes may stand above the names. */
const MOST_LINES_ABOVE = 100;

/** Finds the row of names: the first with the most of the problem's labels, under any separator. */
export function findColumns({ name, text }: Text, { labels }: Layout): TableColumns {
  const lines = text.split('\n');
  const wanted = new Set(
    [...labels, 'value'].flatMap((label: string): string[] => [plain(label), `x.${plain(label)}`]),
  );
  let best = { count: 0, separator: ',', line: 0 };
  for (const separator of SEPARATORS) {
    for (const { cells, line } of splitRows(lines.slice(0, MOST_LINES_ABOVE), separator).rows) {
      const count = cells.filter((cell: string): boolean => wanted.has(plain(cell))).length;
      if (count > best.count) best = { count, separator, line };
    }
  }
  const { separator } = best;
  const { rows: all, fault } = splitRows(lines, separator);
  if (fault) throw new Error(`${name}, line ${fault[0]}: ${fault[1]}.`);
  const names = all.find(({ line }: TableRow): boolean => line === best.line);
  const titles = names?.cells.slice(0, names.filled).map(withoutApostrophe) ?? [];
  const free = new Places(titles, name, best.line);
  const isOwn = (label: string): boolean => OWN_COLUMNS.some((own: string): boolean => own === label);
  // Exact names first, so that a variable R does not take the column of another, r.
  const exact = labels.map(
    (label: string) => free.take(`x.${label}`) ?? (label === 'value' ? undefined : free.take(label)),
  );
  const value = free.take('value') ?? free.takeLike('value');
  const coordinates = exact.map(
    (place, j: number) => place ?? (isOwn(labels[j]) ? undefined : free.takeLike(labels[j])),
  );
  if (coordinates.every((place): boolean => place === undefined))
    throw new Error(
      `${name}: no line names the problem's variables. It needs a column for each of ${show(labels)}, and one named "value".`,
    );
  const [status, seconds] = ['status', 'seconds', 'number'].map(
    (own: string) => free.take(own) ?? free.takeLike(own),
  );
  // Appending the output of `ceopt suggest` repeats the names.
  const isNames = ({ cells }: TableRow): boolean =>
    titles.every((title: string, place: number): boolean => withoutApostrophe(cells[place] ?? '') === title);
  const rows = all.filter((row: TableRow): boolean => row.line > best.line && !isNames(row));
  const others = free.left();
  const measured = others.filter(({ place }) =>
    rows.some(({ cells }: TableRow): boolean => isNumber(cells[place] ?? '')),
  );
  if (value === undefined && measured.length > 0) {
    throw new Error(
      `${name}: no column is named "value". Give that name to the one of ${show(measured.map(({ title }) => title))} that holds the objective, or add an empty one to have every row evaluated.`,
    );
  }
  return {
    separator,
    width: names?.cells.length ?? 0,
    titles,
    coordinates,
    value,
    status,
    seconds,
    others,
    rows,
  };
}

/** Without case, and without a unit such as " (mm)" or " [kg]". */
function plain(title: string): string {
  return withoutApostrophe(title)
    .replace(/\s*(\([^()]*\)|\[[^\]]*[^\d\]][^\]]*\])$/, '')
    .toLowerCase();
}

/** The columns that have not been given a meaning yet. */
class Places {
  readonly #titles: string[];
  readonly #where: string;
  readonly #taken = new Set<number>();
  readonly #byTitle = new Map<string, number[]>();
  readonly #byPlainTitle = new Map<string, number[]>();

  constructor(titles: string[], file: string, line: number) {
    this.#titles = titles;
    this.#where = `${file}, line ${line}`;
    for (const [place, title] of titles.entries()) {
      this.#byTitle.set(title, [...(this.#byTitle.get(title) ?? []), place]);
      this.#byPlainTitle.set(plain(title), [...(this.#byPlainTitle.get(plain(title)) ?? []), place]);
    }
  }

  take(title: string): number | undefined {
    return this.#takeOne(this.#byTitle.get(title), title);
  }

  takeLike(title: string): number | undefined {
    return this.#takeOne(this.#byPlainTitle.get(plain(title)), title);
  }

  /** A column with no name, such as the row numbers of pandas or R, is passed over. */
  left(): { place: number; title: string }[] {
    return this.#titles.flatMap((title: string, place: number) =>
      this.#taken.has(place) || title === '' ? [] : [{ place, title }],
    );
  }

  #takeOne(places: number[] = [], title: string): number | undefined {
    const [place, twin] = places.filter((candidate: number): boolean => !this.#taken.has(candidate));
    if (twin !== undefined) throw new Error(`${this.#where}: two columns are named ${show(title)}.`);
    if (place !== undefined) this.#taken.add(place);
    return place;
  }
}
