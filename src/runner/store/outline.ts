import type { Iteration } from '../../engine/core/history.js';

export type CurvePoint = Pick<Iteration, 'iteration' | 'evaluations' | 'phase' | 'Fbest' | 'ErrorC'>;

/** They find the step to 1/4096 of an axis, where it is some hundredths. */
const BISECTIONS = 12;

/**
 * At most `limit` of the rows, which draw nearly the same convergence plot as all of them. A row is left out only if
 * it is within one step of the last row kept, on every axis that such a plot may have. The step is the smallest that
 * the limit allows. The last row is kept, and so are the first two, by which readers tell the stride.
 */
export function outline<Row extends CurvePoint>(rows: Row[], limit: number): Row[] {
  if (rows.length <= limit) return rows;
  const axes = axesOf(rows).map(shareTravelled);
  const keptAt = (step: number): Row[] => {
    let last = 0;
    return rows.filter((_, i) => {
      // Looking a row ahead keeps both sides of a jump.
      const isKept = i < 2 || i === rows.length - 1 || axes.some((axis) => axis[i + 1] - axis[last] > step);
      if (isKept) last = i;
      return isKept;
    });
  };
  let [tooFine, fine] = [0, 1];
  for (let round = 0; round < BISECTIONS; round++) {
    const step = (tooFine + fine) / 2;
    if (keptAt(step).length > limit) tooFine = step;
    else fine = step;
  }
  return keptAt(fine);
}

function axesOf(rows: CurvePoint[]): number[][] {
  const last = rows[rows.length - 1];
  let phases = 0;
  return [
    rows.map((row) => row.evaluations),
    rows.map((row) => Math.log(row.iteration)),
    rows.map((row) => row.Fbest),
    logarithms(rows.map((row) => Math.abs(row.Fbest - last.Fbest))),
    logarithms(rows.map((row) => row.ErrorC)),
    rows.map((row, i) => (row.phase === rows[i - 1]?.phase ? phases : ++phases)),
  ];
}

/** Zero is put a little below the smallest of the others. */
function logarithms(values: number[]): number[] {
  const least = values.reduce((low, value) => (value > 0 && value < low ? value : low), Infinity);
  return values.map((value) => Math.log(value + least));
}

/** For each value, how much of the series' whole way up and down lies before it, from 0 to 1. */
function shareTravelled(values: number[]): number[] {
  let sum = 0;
  const sums = values.map((value, i) => {
    const move = Math.abs(value - values[i - 1]);
    if (Number.isFinite(move)) sum += move;
    return sum;
  });
  return sums.map((part) => (sum > 0 ? part / sum : 0));
}
