// Turns the subproblem's solution into a step: with whole integers, and far enough inside the constraints.
import { norm } from '../../math/vector.js';
import type { Bounds } from '../../quasi-newton/local-model.js';
import type { LocalFit } from './local-fit.js';
import { Merit } from './merit.js';
import { type Solution, Subproblem } from './subproblem.js';
import type { TaylorModel } from './taylor-model.js';

export interface Step {
  point: Float64Array;
  length: number;
  merit: Merit;
  /** The gain in merit that the models predict. */
  gain: number;
}

/** A step aims inside an inequality by this many of its model's deviations, within a share of its length. Tuned on small budgets. */
const MARGIN = { deviations: 0.5, share: 0.1 };
/** A violation costs this many times its multipliers, and at least a share of the objective's unit. Likewise. */
const PRICE = { factor: 2, least: 0.3 };
/** Violations below this, in their units, are as good as none when roundings are compared. */
const SLIGHT_VIOLATION = 1e-3;
/** Each rounding costs a subproblem. */
const MOST_ROUNDINGS = 12;

export function planStep(fit: LocalFit, models: TaylorModel[], radius: number, tolerance: number): Step {
  const { centre, unit } = fit;
  const relaxed = new Subproblem(models, centre, radius / unit);
  const merit = new Merit(relaxed.units.slice(1), centre.inequalityCount);
  const free = {
    subproblem: relaxed,
    bounds: fit.bounds,
    solution: relaxed.solve(fit.bounds, new Float64Array(centre.dimension)),
  };
  const chosen = bestRounding(fit, models, free.solution.offset, radius, merit) ?? free;
  const violation = centre.violations[0] > tolerance ? merit.violation(centre.constraints) : 0;
  const { subproblem, bounds } = chosen;
  let { solution } = chosen;
  if (centre.inequalityCount > 0 && solution.price < Infinity) {
    const { offset, rise } = solution;
    const longest = (MARGIN.share * norm(offset) * unit) / radius;
    for (let k = 0; k < centre.inequalityCount; k++)
      subproblem.margins[k] = Math.min(
        MARGIN.deviations * models[k + 1].deviationAt(offset),
        longest * relaxed.units[k + 1],
      );
    const safer = subproblem.solve(bounds, offset);
    if (safer.price < Infinity && (safer.rise < rise / 2 || violation > 0)) solution = safer;
  }
  const mended = violation - merit.violation(solution.constraints);
  // Nocedal and Wright, equation 18.36: the price makes a step that mends the violation a gain.
  const needed = Math.max(solution.price, mended > 0 ? solution.rise / mended : 0);
  merit.price = Math.max(PRICE.factor * needed, PRICE.least * relaxed.units[0]);
  const gain = merit.gain(solution.rise, Math.max(0, mended));
  return { point: fit.pointAt(solution.offset), length: norm(solution.offset) * unit, merit, gain };
}

interface Solved {
  subproblem: Subproblem;
  bounds: Bounds;
  solution: Solution;
}

/** Solves for the reals with the integers rounded, with one of them rounded the other way, and with none moved. */
function bestRounding(
  fit: LocalFit,
  models: TaylorModel[],
  offset: Float64Array,
  radius: number,
  merit: Merit,
): Solved | undefined {
  const isRounded = fit.around.box.axes.map((axis) => axis.isRounded);
  if (!isRounded.includes(true)) return undefined;
  const nearest = fit.offsetOf(fit.pointAt(offset));
  const others = isRounded.flatMap((is, j) => (is ? (roundedAcross(fit, nearest, j, offset[j]) ?? []) : []));
  const solved = [nearest, new Float64Array(offset.length), ...others]
    .slice(0, MOST_ROUNDINGS)
    .map((start): Solved => {
      const held = (bound: Float64Array): Float64Array => bound.map((x, j) => (isRounded[j] ? start[j] : x));
      const bounds = { lower: held(fit.bounds.lower), upper: held(fit.bounds.upper) };
      // The reals keep the whole radius, however far the integers have gone.
      const reach = Math.hypot(radius / fit.unit, ...start.filter((_, j) => isRounded[j]));
      const subproblem = new Subproblem(models, fit.centre, reach);
      return { subproblem, bounds, solution: subproblem.solve(bounds, start) };
    });
  const violation = ({ solution }: Solved): number =>
    Math.max(SLIGHT_VIOLATION, merit.violation(solution.constraints));
  return solved
    .filter(({ solution }) => fit.isNew(fit.pointAt(solution.offset), radius))
    .sort((a, b) => violation(a) - violation(b) || a.solution.rise - b.solution.rise)[0];
}

/** `nearest`, with integer j on the other side of `wanted`. */
function roundedAcross(
  fit: LocalFit,
  nearest: Float64Array,
  j: number,
  wanted: number,
): Float64Array[] | undefined {
  for (let push = wanted - nearest[j]; push !== 0 && Math.abs(push) * fit.unit < 1; push *= 2) {
    const across = fit.offsetOf(fit.pointAt(nearest.with(j, nearest[j] + push)));
    if (across[j] !== nearest[j]) return [across];
  }
  return undefined;
}
