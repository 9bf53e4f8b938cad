import {
  BayesianOptimizer,
  type BayesianSettings,
} from '../../algorithms/gaussian-process/bayesian-optimizer.js';
import type { Model } from '../../core/method.js';
import type { Space } from '../../core/space/space.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { FIRST_WIDTH, latinHypercube } from './design.js';
import { EvaluationArchive } from './evaluation-archive.js';

/** Each takes a search, on a model that has grown by all before it. A wider batch is filled up with a design. */
const MOST_PROPOSED = 48;
/** A linear trend has n + 1 terms, and one more point shows its misfit. */
const SPARE_POINTS = 2;

/** The evaluations of a run, and the Gaussian process that is fitted to them. */
export class Modeller implements Model {
  readonly archive: EvaluationArchive;
  readonly optimizer: BayesianOptimizer;
  private readonly space: Space;
  private readonly random: Random;

  constructor(space: Space, settings: BayesianSettings, random: Random) {
    this.space = space;
    this.random = random;
    this.archive = new EvaluationArchive(space.dimension, settings.constraintTolerance);
    this.optimizer = new BayesianOptimizer(space, settings, random);
  }

  get variables(): number {
    return this.optimizer.surrogate.features.size;
  }

  /** How many more points the first sample needs. While every one fails, it goes on. */
  get missing(): number {
    const { points } = this.archive;
    return Math.max(this.variables + SPARE_POINTS - points.size, Number(points.countSucceeded() === 0));
  }

  propose(count: number, pending: Float64Array[], exploration?: number): Float64Array[] {
    const { points } = this.archive;
    const isReady = this.missing === 0 && pending.length < MOST_PROPOSED;
    const proposed = isReady
      ? this.optimizer.propose(points, Math.min(count, MOST_PROPOSED), pending, exploration)
      : [];
    const isFirst = points.size + pending.length + count <= 2 * (this.variables + SPARE_POINTS);
    const design = latinHypercube(
      this.space,
      this.random,
      count - proposed.length,
      isFirst ? FIRST_WIDTH : 1,
    );
    return [...proposed, ...Array.from({ length: design.size }, (_, i) => design.pointAt(i))];
  }

  recommend(): Float64Array | undefined {
    const { points } = this.archive;
    return points.countSucceeded() > 0 ? this.optimizer.recommend(points) : undefined;
  }
}
serializable('Modeller', Modeller);
