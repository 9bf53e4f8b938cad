import type { Row } from '../../src/protocol/index.js';

export interface PhaseMark {
  x: number;
  /** Whether there is room for a line down the plot, and not only a tick above it. */
  hasLine: boolean;
  label?: string;
}

const LINE_SPACING = 24;
const TICK_SPACING = 3;
const LABEL_SPACING = 12;

/** The rows that begin a phase. None where the run has had only one. */
export function phaseStarts(rows: readonly Row[]): Row[] {
  const starts = rows.filter((row: Row, index: number): boolean => row.phase !== rows[index - 1]?.phase);
  return starts.length > 1 ? starts : [];
}

/** Lays out marks in pixels so that none overlap: each change gets a tick, and some a label and a line. */
export function layOutPhases(
  starts: readonly Row[],
  xOf: (row: Row) => number,
  widthOf: (label: string) => number,
  right: number,
): PhaseMark[] {
  const marks: PhaseMark[] = [];
  const isCrowded = starts.length * LINE_SPACING > right;
  let labelEnd = Number.NEGATIVE_INFINITY;
  for (const [index, row] of starts.entries()) {
    const { phase } = row;
    const x = xOf(row);
    if (x - (marks.at(-1)?.x ?? Number.NEGATIVE_INFINITY) < TICK_SPACING) continue;
    const hasLabel = x >= labelEnd && x + widthOf(phase) <= right;
    if (hasLabel) labelEnd = x + widthOf(phase) + (isCrowded ? 4 : 1) * LABEL_SPACING;
    marks.push({ x, hasLine: index > 0 && hasLabel, label: hasLabel ? phase : undefined });
  }
  return marks;
}
