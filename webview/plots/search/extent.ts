import type { RunData } from '../../../src/protocol/dashboard/run-view.js';
import type { Scene } from '../../../src/protocol/index.js';
import type { Coordinate } from '../../analysis/coordinates.js';
import { quantile, sorted } from '../../analysis/statistics.js';
import type { Observation } from '../../model/messages.js';
import { observe } from '../../model/observations.js';
import type { Range } from '../../page.js';
import { rangeOf, type Span, spanOf } from '../scale.js';

/** Bounds this many times wider than the search has been are no frame for it. */
const FARTHEST_BOUNDS = 1000;

/** A variable's bounds or, where it has none to speak of, the stretch in which most elites fell. */
export function coordinateSpan(data: RunData, coordinate: Coordinate, zoom?: Range): Span {
  const { run, rows } = data;
  const { index, lower, upper, isLog } = coordinate;
  if (isLog || upper - lower <= FARTHEST_BOUNDS) return spanOf([lower, Math.min(upper, 1e300)], isLog, zoom);
  // Before the first iteration has ended there are only the evaluations.
  const points = run.scenes?.length
    ? run.scenes.flatMap(({ points, eliteCount }: Scene): number[][] => points.slice(0, eliteCount))
    : (observe(data)?.observations.map(({ point }: Observation): number[] => point) ?? []);
  const seen = sorted(points.map((point: number[]): number => point[index]));
  const ends = [
    quantile(seen, 0.02),
    quantile(seen, 0.98),
    rows[0]?.xbest[index],
    rows[rows.length - 1]?.xbest[index],
  ];
  const [low, high] = rangeOf(ends, 0.25);
  const isFramed = upper - lower <= FARTHEST_BOUNDS * (high - low);
  return spanOf(isFramed ? [lower, upper] : [Math.max(lower, low), Math.min(upper, high)], false, zoom);
}
