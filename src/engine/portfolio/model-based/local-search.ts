import type { Surroundings } from '../../algorithms/trust-region/local-fit.js';
import { TrustRegion } from '../../algorithms/trust-region/trust-region.js';
import { Batch } from '../../core/batch.js';
import { UNIFORM_SPREAD } from '../../core/space/scaled-box.js';
import { isNumeric } from '../../core/space/space.js';
import { distance, norm } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { Subspace } from '../../wrappers/subspace/subspace.js';
import type { PortfolioContext } from '../context.js';
import type { EvaluationArchive } from './evaluation-archive.js';

/** The first radius, for each coordinate, as a share of its range. Tuned on small budgets. */
const FIRST_RADIUS = 0.08;

/** A trust region on the numbers of a whole point, with its choices and bits held. */
export class LocalSearch {
  isOver: boolean;
  /** A batch of one: the whole point at which it stands. */
  private centre: Batch;
  private readonly region: TrustRegion;
  private readonly archive: EvaluationArchive;
  private readonly context: PortfolioContext;
  private readonly subspace: Subspace;
  private readonly firstRadius: number;

  constructor(context: PortfolioContext, archive: EvaluationArchive, from: Batch) {
    this.archive = archive;
    this.context = context;
    this.centre = from;
    this.subspace = context.subspace('numeric', from.points);
    const { box } = this.subspace;
    const centre = this.subspace.reduceAll(from);
    const usual =
      FIRST_RADIUS *
      Math.hypot(...box.spreads(UNIFORM_SPREAD).map((spread) => Math.min(1, spread / UNIFORM_SPREAD)));
    // A start near zero shows that the bounds are far wider than the values.
    this.firstRadius = Math.min(usual, (box.isStartGiven && norm(centre.points)) || usual);
    this.region = new TrustRegion(centre, this.firstRadius, context.best.tolerance, context.random);
    this.isOver = this.subspace.box.size === 0;
  }

  /** The gain that its last step promised; infinite for a step towards the feasible region. */
  get promise(): number {
    const { step } = this.region;
    return step?.merit.price === Infinity ? Infinity : (step?.gain ?? 0);
  }

  /** Its step, then up to `count` − 1 points about that, which give the next model its slopes. None once it is over. */
  propose(count: number): Float64Array[] {
    const { region, subspace, context } = this;
    const point = this.isOver ? undefined : region.propose(this.surroundings());
    this.isOver = !point;
    if (!point) return [];
    const n = subspace.box.size;
    const spread = distance(point, region.centre.points) / Math.sqrt(n) / 2;
    const others = Array.from({ length: Math.min(count - 1, n) }, () =>
      point.map((x) => x + spread * context.random.normal()),
    );
    const [step, ...near] = [point, ...others].map((scaled) => this.expand(scaled));
    // Bounds and rounding may turn the others into points that it has already.
    const { points } = this.archive;
    const taken = new Set(
      [step, ...Array.from({ length: near.length && points.size }, (_, i) => points.pointAt(i))].map(String),
    );
    return [step, ...near.filter((other) => taken.size < taken.add(String(other)).size)];
  }

  /** Takes the result of its step, as a batch of one. Returns whether it has moved there. */
  learn(result: Batch): boolean {
    const hasMoved = this.region.learn(this.subspace.reduceAll(result));
    if (hasMoved) this.centre = result;
    return hasMoved;
  }

  /** Whether a whole point is within the reach that it began with. */
  isNear(point: Float64Array): boolean {
    return this.distanceTo(point) <= this.firstRadius;
  }

  /** Goes on from a better point near by. */
  moveTo(better: Batch): void {
    const { region } = this;
    region.radius = Math.max(region.radius, this.distanceTo(better.points));
    region.centre = this.subspace.reduceAll(better);
    this.centre = better;
    this.isOver = this.subspace.box.size === 0;
  }

  private distanceTo(point: Float64Array): number {
    return this.sharesLabels(point)
      ? distance(this.subspace.reduce(point), this.region.centre.points)
      : Infinity;
  }

  private sharesLabels(point: Float64Array): boolean {
    return this.context.space.blocks.every(
      (block) =>
        isNumeric(block) ||
        point
          .subarray(block.offset, block.offset + block.size)
          .every((x, j) => x === this.centre.points[block.offset + j]),
    );
  }

  private surroundings(): Surroundings {
    const { subspace } = this;
    const { points } = this.archive;
    const same = new Batch(points.dimension);
    for (let i = 0; i < points.size; i++) if (this.sharesLabels(points.pointAt(i))) same.append(points, i);
    return {
      box: subspace.box,
      points: subspace.reduceAll(same),
      snap: (point) => subspace.reduce(this.expand(point)),
    };
  }

  private expand(scaled: Float64Array): Float64Array {
    const whole = new Batch(this.centre.dimension);
    this.subspace.expand(Batch.of(scaled), this.centre.points, whole);
    return whole.pointAt(0);
  }
}
serializable('LocalSearch', LocalSearch);
