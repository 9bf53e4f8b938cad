import { isRecord } from '../../problem/validate.js';
import {
  decodeJson,
  type Evaluation,
  encodeJson,
  evaluationSchema,
  LOG_VERSION,
  type LogEntry,
  logEntrySchema,
} from '../../protocol/index.js';
import { LONGEST_PLAIN_VECTOR, packVector, unpackVector } from '../store/event-lines.js';

/** The byte that ends a line. */
export const NEWLINE = 10;

const PACKED_KEY = '$float64';
const KNOWN_TYPES = new Set<unknown>(
  logEntrySchema.options.map(
    (option: { shape: { type: { value: string } } }): string => option.shape.type.value,
  ),
);

export class NewerLogError extends Error {}

function isLong(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > LONGEST_PLAIN_VECTOR;
}

/** Whole numbers are shorter as text. */
function pack(value: unknown): unknown {
  const isNumber = (item: unknown): boolean => typeof item === 'number';
  const isPacked = isLong(value) && !value.every(Number.isInteger) && value.every(isNumber);
  return isPacked ? { [PACKED_KEY]: packVector(value as number[]) } : value;
}

function unpack(value: unknown): unknown {
  return isRecord(value) && PACKED_KEY in value ? unpackVector(value[PACKED_KEY]) : value;
}

/** Applies `change` to the point or to each of its variables, and to the constraints. */
function mapArrays(line: Record<string, unknown>, change: (value: unknown) => unknown): object {
  const changed = { ...line };
  for (const name of ['x', 'inequalities', 'equalities'])
    if (name in line) changed[name] = change(line[name]);
  if (changed.x !== line.x || !isRecord(line.x) || Object.getPrototypeOf(line.x) !== Object.prototype)
    return changed;
  const variables = Object.entries(line.x);
  changed.x = Object.fromEntries(variables.map(([name, value]: [string, unknown]) => [name, change(value)]));
  return changed;
}

export function encodeLogLine(line: Evaluation | LogEntry): string {
  const { x, inequalities, equalities } = line as Partial<Evaluation>;
  // Most lines have nothing to pack, and copying one costs as much as encoding it.
  const hasLong =
    [x, inequalities, equalities].some(isLong) || (isRecord(x) && Object.values(x).some(isLong));
  return `${encodeJson(hasLong ? mapArrays(line, pack) : line)}\n`;
}

/** Throws for a damaged line. Gives nothing for a type of line that a later release added. */
export function decodeLogLine(text: string): Evaluation | LogEntry | undefined {
  const data = decodeJson(text) as Record<string, unknown>;
  if (data.type === 'begin' && Number(data.version) > LOG_VERSION) {
    throw new NewerLogError(
      `Its evaluation log has version ${data.version}, from a newer release. This one reads up to version ${LOG_VERSION}: update CE Workbench.`,
    );
  }
  if (data.type !== undefined && !KNOWN_TYPES.has(data.type)) return undefined;
  return (data.type === undefined ? evaluationSchema : logEntrySchema).parse(mapArrays(data, unpack));
}
