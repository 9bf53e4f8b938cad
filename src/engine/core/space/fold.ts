/**
 * A smooth map of the whole line onto [lower, upper], which are 1 apart or infinite. It is the identity but for a
 * parabola near each bound and a mirror beyond, so an optimum on a bound looks like any other to the sampler.
 */

const BEND = 0.05; // The parabola's half width, as a share of the range. Tuned on BBOB.
const PERIOD = 2 * (1 + 2 * BEND);

export function fold(x: number, lower: number, upper: number): number {
  if (x >= lower + BEND && x <= upper - BEND) return x;
  const isLowerNear = x < lower + BEND;
  let depth = Math.abs(isLowerNear ? x - (lower - BEND) : upper + BEND - x);
  if (upper - lower < Infinity) {
    depth -= PERIOD * Math.floor(depth / PERIOD);
    depth = Math.min(depth, PERIOD - depth);
    if (depth > PERIOD / 4)
      return isLowerNear ? upper - inset(PERIOD / 2 - depth) : lower + inset(PERIOD / 2 - depth);
  }
  return isLowerNear ? lower + inset(depth) : upper - inset(depth);
}

/** How far a point can move along any axis before `fold` changes it. */
export function roomAround(point: Float64Array, lower: Float64Array, upper: Float64Array): number {
  let room = Infinity;
  for (let j = 0; j < point.length; j++) room = Math.min(room, point[j] - lower[j], upper[j] - point[j]);
  return room - BEND;
}

/** Folds `count` points in place. */
export function foldAll(points: Float64Array, count: number, lower: Float64Array, upper: Float64Array): void {
  const n = lower.length;
  for (let row = 0; row < count * n; row += n) {
    for (let j = 0; j < n; j++) {
      const x = points[row + j];
      if (x < lower[j] + BEND || x > upper[j] - BEND) points[row + j] = fold(x, lower[j], upper[j]);
    }
  }
}

/** The point nearest the bounds that folds to `x`. */
export function unfold(x: number, lower: number, upper: number): number {
  if (x < lower + BEND) return lower - BEND + Math.sqrt(4 * BEND * Math.max(0, x - lower));
  return x > upper - BEND ? upper + BEND - Math.sqrt(4 * BEND * Math.max(0, upper - x)) : x;
}

/** How far inside a bound a point lands that is `depth` from the mirror. */
function inset(depth: number): number {
  return depth < 2 * BEND ? (depth * depth) / (4 * BEND) : depth - BEND;
}
