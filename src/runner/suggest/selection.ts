import { Features } from '../../engine/algorithms/gaussian-process/features.js';
import { isContinuous } from '../../engine/core/space/space.js';
import { pointKey } from '../../engine/wrappers/known/recall.js';
import type { CheckedProblem } from '../../problem/problem.js';
import { callConstraints } from '../../solve/outcome.js';
import type { Experiment, Experiments } from './experiments.js';
import { rounded } from './round.js';

/** The distance that the engine keeps between the points of a batch, as a share of the ranges. */
const PENDING_DISTANCE = 0.02;
/** A point that misses the problem's own inequalities is moved these shares of the way to one that meets them. */
const RETREATS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7];

/** The points chosen so far. It takes only those that, once rounded, are new and meet the problem's inequalities. */
export class Selection {
  readonly points: Float64Array[] = [];
  /** Whether a point has been refused for the inequalities. */
  hasMetInfeasible = false;
  readonly #problem: CheckedProblem;
  readonly #count: number;
  readonly #tolerance: number;
  readonly #features: Features;
  readonly #seen: Set<number>;
  readonly #done: Float64Array[];
  readonly #pending: Float64Array[];
  readonly #feasible: Float64Array[];

  constructor(problem: CheckedProblem, { done, pending }: Experiments, count: number, tolerance: number) {
    this.#problem = problem;
    this.#count = count;
    this.#tolerance = tolerance;
    this.#features = new Features(problem.layout.space);
    this.#done = done.map(({ point }: Experiment): Float64Array => point);
    this.#pending = pending;
    this.#seen = new Set([...this.#done, ...pending].map(this.#keyOf));
    this.#feasible = [...this.#done, ...pending].filter(this.#isFeasible);
  }

  get missing(): number {
    return this.#count - this.points.length;
  }

  /** The points whose results are still to come. */
  get open(): Float64Array[] {
    return [...this.#pending, ...this.points];
  }

  /** Where the space is crowded, a point may have to stand close to a pending one. */
  offer(candidate: Float64Array, mayCrowd: boolean = false): void {
    if (this.missing === 0) return;
    const point = this.#withinInequalities(candidate);
    if (!point || this.#seen.has(this.#keyOf(point))) return;
    if (!mayCrowd && this.#nearest(point, this.#pending).distance < PENDING_DISTANCE) return;
    this.#seen.add(this.#keyOf(point));
    this.points.push(point);
    this.#feasible.push(point);
  }

  /** Offers the one that is furthest from every point so far, and so fills the space evenly. */
  offerFurthest(candidates: Float64Array[]): void {
    const others = [...this.#done, ...this.open];
    const gaps = candidates.map((point: Float64Array): number => this.#nearest(point, others).distance);
    if (candidates.length > 0) this.offer(candidates[gaps.indexOf(Math.max(...gaps))]);
  }

  #withinInequalities(candidate: Float64Array): Float64Array | undefined {
    const { space } = this.#problem.layout;
    const point = rounded(space, candidate);
    if (this.#isFeasible(point)) return point;
    this.hasMetInfeasible = true;
    const anchor = this.#nearest(point, this.#feasible).point;
    if (!anchor) return undefined;
    for (const share of RETREATS) {
      const moved = candidate.slice();
      for (const { offset, size } of space.blocks.filter(isContinuous))
        for (let j = offset; j < offset + size; j++) moved[j] += share * (anchor[j] - moved[j]);
      if (this.#isFeasible(rounded(space, moved))) return rounded(space, moved);
    }
    return undefined;
  }

  #nearest(to: Float64Array, others: Float64Array[]): { point?: Float64Array; distance: number } {
    const features = this.#features;
    const row = features.of(to);
    let nearest: { point?: Float64Array; distance: number } = { distance: Infinity };
    for (const point of others) {
      const distance = Math.sqrt(features.squaredDistance(row, features.of(point)));
      if (distance < nearest.distance) nearest = { point, distance };
    }
    return nearest;
  }

  readonly #keyOf = (point: Float64Array): number => pointKey(this.#problem.layout.space, point, 0);

  readonly #isFeasible = (point: Float64Array): boolean => {
    const { definition, layout } = this.#problem;
    const { inequalities } = callConstraints(definition, (): unknown => layout.decode(point, 0));
    return Array.from(inequalities).every((value: number): boolean => value <= this.#tolerance);
  };
}
