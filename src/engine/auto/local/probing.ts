import { cholesky, solveUpper } from '../../math/cholesky.js';
import { clamp } from '../../math/vector.js';
import type { ScaledBox } from '../scaled-box.js';
import { Differences, type Probe } from './differences.js';

/** Step lengths, as shares of a coordinate's scale. */
const FORWARD_STEP = 1e-8;
const CENTRAL_STEP = 1e-6;
const SHORTEST_STEP = 1e-13;
const LONGEST_STEP = 1e-5;
/** A coordinate near zero is measured against this share of its range. */
const SMALLEST_SCALE = 0.01;

function scaleAt(point: Float64Array, j: number): number {
  return Math.abs(point[j]) + SMALLEST_SCALE;
}

/** Differences along the axes, with steps that suit a function of which nothing is known. */
export function alongAxes(box: ScaledBox, point: Float64Array, isCentral: boolean): Differences {
  const share = isCentral ? CENTRAL_STEP : FORWARD_STEP;
  const axes = Array.from(point, (_, j) => ({ j, length: Math.min(0.25, share * scaleAt(point, j)) }));
  return new Differences(box, [], axes, isCentral);
}

/**
 * Differences along directions that are conjugate under the estimated Hessian, each just long enough for the
 * curvature to raise the objective by `rise`. Along the axes, the steep directions of a narrow valley would
 * swamp the slope of its floor. A coordinate at a bound keeps its axis.
 */
export function alongCurvature(
  box: ScaledBox,
  point: Float64Array,
  isCentral: boolean,
  hessian: Float64Array,
  rise: number,
): Differences {
  const n = box.size;
  const length = Math.sqrt(2 * rise);
  const all = Array.from(point.keys());
  const isFree = (j: number): boolean =>
    Math.min(point[j] - box.lower[j], box.upper[j] - point[j]) > 2 * LONGEST_STEP * scaleAt(point, j);
  const free = all.filter(isFree);
  const size = free.length;
  const factor = new Float64Array(size * size);
  for (let a = 0; a < size; a++)
    for (let b = 0; b <= a; b++) factor[a * size + b] = hessian[free[a] * n + free[b]];
  if (!cholesky(factor, size, factor)) return alongAxes(box, point, isCentral);
  const probes = free.map((_, k): Probe => {
    const direction = new Float64Array(size);
    direction[k] = 1;
    solveUpper(factor, size, direction);
    let extent = 0;
    for (let a = 0; a <= k; a++) extent = Math.max(extent, Math.abs(direction[a]) / scaleAt(point, free[a]));
    const allowed = clamp(length, SHORTEST_STEP / extent, LONGEST_STEP / extent);
    const probe = { step: new Float64Array(n), dual: new Float64Array(n) };
    for (let a = 0; a < size; a++) {
      probe.step[free[a]] = allowed * direction[a];
      if (a >= k) probe.dual[free[a]] = factor[a * size + k] / allowed;
    }
    return probe;
  });
  const axes = all
    .filter((j) => !isFree(j))
    .map((j) => {
      const scale = scaleAt(point, j);
      return {
        j,
        length: Math.min(
          0.25,
          clamp(length / Math.sqrt(hessian[j * n + j]), SHORTEST_STEP * scale, LONGEST_STEP * scale),
        ),
      };
    });
  return new Differences(box, probes, axes, isCentral);
}
