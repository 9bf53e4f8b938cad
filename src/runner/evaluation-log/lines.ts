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
import { packVector, unpackVector } from '../store/event-lines.js';

const PACKED_KEY = '$float64';
const KNOWN_TYPES = new Set<unknown>(
  logEntrySchema.options.map(
    (option: { shape: { type: { value: string } } }): string => option.shape.type.value,
  ),
);

export class NewerLogError extends Error {}

/** Whole numbers are shorter as text. */
function pack(value: unknown): unknown {
  const isNumber = (item: unknown): boolean => typeof item === 'number';
  if (!Array.isArray(value) || value.every(Number.isInteger) || !value.every(isNumber)) return value;
  const packed = packVector(value);
  return typeof packed === 'string' ? { [PACKED_KEY]: packed } : value;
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
  return `${encodeJson(mapArrays(line, pack))}\n`;
}

/** Throws for a damaged line. Gives nothing for a type of line that a later release added. */
export function decodeLogLine(text: string): Evaluation | LogEntry | undefined {
  const data = (/NaN|Infinity/.test(text) ? decodeJson : JSON.parse)(text) as Record<string, unknown>;
  if (data.type === 'begin' && Number(data.version) > LOG_VERSION) {
    throw new NewerLogError(
      `Its evaluation log has version ${data.version}, from a newer release. This one reads up to version ${LOG_VERSION}: update CE Workbench.`,
    );
  }
  if (data.type !== undefined && !KNOWN_TYPES.has(data.type)) return undefined;
  return (data.type === undefined ? evaluationSchema : logEntrySchema).parse(mapArrays(data, unpack));
}
