import type { Row } from './index.js';

export const SCALAR_FIELDS = ['Fbest', 'Fmean', 'Fmedian', 'gamma', 'ErrorS', 'ErrorC'] as const;
export const VECTOR_FIELDS = ['xbest', 'xmean', 'xmedian', 'sigma'] as const;
const NUMBER_FIELDS = ['iteration', 'evaluations', ...SCALAR_FIELDS] as const;

/** Rows as raw doubles: far cheaper than JSON for wide rows, and NaN and ±Infinity stay what they are. */
export interface PackedRows {
  phases: string[];
  numbers: Float64Array;
}

export function packedLength(row: Row): number {
  let length: number = NUMBER_FIELDS.length;
  for (const field of VECTOR_FIELDS) length += 1 + row[field].length;
  return length;
}

export function packRows(rows: readonly Row[]): PackedRows {
  const numbers = new Float64Array(
    rows.reduce((sum: number, row: Row): number => sum + packedLength(row), 0),
  );
  let at = 0;
  for (const row of rows) {
    for (const field of NUMBER_FIELDS) numbers[at++] = row[field];
    for (const field of VECTOR_FIELDS) {
      numbers[at++] = row[field].length;
      numbers.set(row[field], at);
      at += row[field].length;
    }
  }
  return { phases: rows.map((row: Row): string => row.phase), numbers };
}

export function unpackRows({ phases, numbers }: PackedRows): Row[] {
  let at = 0;
  return phases.map((phase: string): Row => {
    const row = { phase } as Row;
    for (const field of NUMBER_FIELDS) row[field] = numbers[at++];
    for (const field of VECTOR_FIELDS) {
      const vector = new Array<number>(numbers[at++]);
      for (let index = 0; index < vector.length; index++) vector[index] = numbers[at++];
      row[field] = vector;
    }
    return row;
  });
}
