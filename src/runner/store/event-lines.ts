import { decodeJson, encodeJson, type Row, type RunEvent, runEventSchema } from '../../protocol/index.js';

const VECTORS = ['xmean', 'xmedian', 'xbest', 'sigma'] as const;
/** Longer vectors are stored as bytes, which is half the size and many times faster. */
export const LONGEST_PLAIN_VECTOR = 16;
const KNOWN_TYPES = new Set<unknown>(
  runEventSchema.options.map(
    (option: { shape: { type: { value: string } } }): string => option.shape.type.value,
  ),
);

export interface TimedEvent {
  event: RunEvent;
  /** Since the run began. */
  seconds: number;
}

export function packVector(vector: number[]): number[] | string {
  if (vector.length <= LONGEST_PLAIN_VECTOR) return vector;
  return Buffer.from(Float64Array.from(vector).buffer).toString('base64');
}

export function unpackVector(stored: unknown): unknown {
  if (typeof stored !== 'string') return stored;
  return Array.from(new Float64Array(new Uint8Array(Buffer.from(stored, 'base64')).buffer));
}

function mapVectors(row: Row, change: (vector: number[]) => unknown): object {
  const changed: Record<string, unknown> = { ...row };
  for (const name of VECTORS) changed[name] = change(row[name]);
  return changed;
}

export function encodeLine({ event, seconds }: TimedEvent): string {
  const rows = event.type === 'rows' && {
    rows: event.rows.map((row: Row): object => mapVectors(row, packVector)),
  };
  return `${encodeJson({ ...event, ...rows, seconds })}\n`;
}

/** Throws for a damaged line. Gives nothing for a kind of event that a later release added. */
export function decodeLine(line: string): TimedEvent | undefined {
  const { seconds, ...data } = decodeJson(line) as { seconds: unknown; type: unknown; rows: Row[] };
  if (typeof seconds !== 'number' || typeof data.type !== 'string') throw new Error('It is not an event.');
  if (!KNOWN_TYPES.has(data.type)) return undefined;
  const rows = data.type === 'rows' && {
    rows: data.rows.map((row: Row): object => mapVectors(row, unpackVector)),
  };
  return { event: runEventSchema.parse({ ...data, ...rows }), seconds };
}
