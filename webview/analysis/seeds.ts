import type { Curve } from '../../src/protocol/dashboard/curve.js';
import { formatNumber } from '../../src/protocol/format.js';
import { valueScale } from './convergence.js';
import { quantile } from './statistics.js';

/** The best, the median and the worst of several runs, at each number of evaluations. NaN until known. */
export interface Band {
  evaluations: number[];
  best: number[];
  median: number[];
  worst: number[];
}

/** A point every few pixels of a plot. */
const BAND_POINTS = 200;
/** Runs agree where their values differ by less than this share of the values' scale. */
const AGREEMENT = 1e-4;

/** Signed to be minimized, and infinitely bad before a run's first feasible point. */
function orderedAt(curves: readonly Curve[], evaluations: number, sign: number): Float64Array {
  return Float64Array.from(curves, (curve: Curve): number => {
    const step = curve.evaluations.findLastIndex((count: number): boolean => count <= evaluations);
    return step < 0 ? Infinity : sign * curve.values[step];
  }).sort();
}

/** `sign` is −1 where the problem maximizes. */
export function bandOf(curves: readonly Curve[], sign: number): Band {
  const counts = [...new Set(curves.flatMap((curve: Curve): number[] => curve.evaluations))].sort(
    (a: number, b: number): number => a - b,
  );
  const step = Math.ceil(counts.length / BAND_POINTS);
  const evaluations = counts.filter(
    (_: number, index: number): boolean => index % step === 0 || index === counts.length - 1,
  );
  const columns = evaluations.map((count: number): Float64Array => orderedAt(curves, count, sign));
  const line = (share: number): number[] =>
    columns.map((column: Float64Array): number => {
      const value = quantile(column, share);
      return Number.isFinite(value) ? sign * value : Number.NaN;
    });
  return { evaluations, best: line(0), median: line(0.5), worst: line(1) };
}

export function describeAgreement(curves: readonly Curve[], sign: number): string {
  const finals = orderedAt(curves, Infinity, sign).filter(Number.isFinite);
  const lacking = curves.length - finals.length;
  if (finals.length === 0) return `None of ${curves.length} seeds found a feasible point.`;
  const worstFirst = Math.max(
    ...curves.map(({ values }: Curve): number => (values.length > 0 ? sign * values[0] : -Infinity)),
  );
  const tolerance = AGREEMENT * valueScale(worstFirst, finals[0]);
  const agreeing = finals.filter((value: number): boolean => value - finals[0] <= tolerance).length;
  const [best, median, worst] = [0, 0.5, 1].map((share: number): string =>
    formatNumber(sign * quantile(finals, share), 8),
  );
  return [
    `${agreeing} of ${curves.length} seeds agree on the best value, ${best}, to within ${formatNumber(tolerance, 1)}.`,
    agreeing < finals.length && `The median is ${median} and the worst ${worst}.`,
    lacking > 0 && `${lacking} found no feasible point.`,
  ]
    .filter(Boolean)
    .join(' ');
}
