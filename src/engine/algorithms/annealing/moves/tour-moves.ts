import type { TourBlock } from '../../../core/space/space.js';
import { square } from '../../../math/power.js';
import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';
import type { Change, Neighbourhood, Position } from './neighbourhood.js';
import { Shortlists } from './shortlists.js';

const TOUR_MOVE = { exchange: 0, carry: 1, reverse: 2 };
const LONGEST_CARRIED = 3; // As in Or (1976).

/**
 * Each move gives a city a promising successor. It exchanges two stretches (3-opt without reversal), carries a
 * short stretch there (Or-opt), reverses a stretch (2-opt), or carries a short stretch there reversed.
 */
export class TourMoves implements Neighbourhood {
  readonly size: number;
  readonly featureCount: number;
  readonly branching = [16, 8, 8, 8];
  /** The features are the steps between cities, and last the prior cost of the whole tour. */
  readonly priorFeature: number;
  private readonly prior: Float64Array | undefined;
  private readonly successors: Shortlists;
  private readonly offset: number;
  private readonly isSymmetric: boolean;
  private readonly scratch: Float64Array;
  // The move, in steps from the city at `origin`: the stretch `first..last` comes next, perhaps reversed.
  private origin = 0;
  private direction = 1;
  private first = 0;
  private last = 0;
  private isReversed = false;
  private priorChange = 0;

  constructor(block: TourBlock, isSymmetric: boolean) {
    this.offset = block.offset;
    this.size = block.size;
    this.featureCount = square(block.size) + 1;
    this.isSymmetric = isSymmetric;
    this.priorFeature = square(block.size);
    this.prior = block.cost && normalized(block.cost);
    this.successors = new Shortlists(block.size);
    if (this.prior) this.guide(Float64Array.of(0), 0);
    this.scratch = new Float64Array(block.size);
  }

  propose(kind: number, from: Position, random: Random, change: Change): boolean {
    const { size, successors } = this;
    const { point } = from;
    this.origin = random.below(size);
    this.direction = this.isSymmetric && random.uniform() < 0.5 ? -1 : 1;
    const next = this.stepsTo(successors.pick(this.city(point, 0), random), from);
    if (next < 2) return false;
    this.isReversed = kind >= TOUR_MOVE.reverse;
    this.first = this.last = next;
    if (kind === TOUR_MOVE.exchange) {
      this.last = (this.stepsTo(successors.pick(this.city(point, next - 1), random), from) || size) - 1;
      if (this.last < next) return false;
    } else if (kind === TOUR_MOVE.carry) this.last = Math.min(size - 1, next + random.below(LONGEST_CARRIED));
    else
      this.first = kind === TOUR_MOVE.reverse ? 1 : Math.max(1, next - 1 - random.below(LONGEST_CARRIED - 1));
    this.describe(point, change);
    return true;
  }

  apply(point: Float64Array): boolean {
    const { size, scratch, first, last } = this;
    let count = 0;
    scratch[count++] = this.city(point, 0);
    for (let step = first; step <= last; step++)
      scratch[count++] = this.city(point, this.isReversed ? first + last - step : step);
    for (let step = 1; step < first; step++) scratch[count++] = this.city(point, step);
    for (let step = last + 1; step < size; step++) scratch[count++] = this.city(point, step);
    if (this.direction < 0) scratch.reverse();
    for (let place = 0, at = scratch.indexOf(0); place < size; place++, at++)
      point[this.offset + place] = scratch[at < size ? at : at - size];
    return true;
  }

  guide(effects: Float64Array, stride: number): void {
    const { size, prior } = this;
    const priorEffect = effects[this.priorFeature * stride] || 1;
    this.successors.rank((from, keys) => {
      for (let to = 0; to < size; to++)
        keys[to] =
          effects[this.feature(from, to) * stride] + (prior ? priorEffect * prior[from * size + to] : 0);
      keys[from] = Infinity;
    });
  }

  private feature(from: number, to: number): number {
    return this.isSymmetric && to < from ? to * this.size + from : from * this.size + to;
  }

  private describe(point: Float64Array, change: Change): void {
    const { first, last, isReversed } = this;
    const tail = isReversed ? first : last;
    this.priorChange = 0;
    this.relink(0, 1, isReversed ? last : first, point, change);
    if (first > 1) this.relink(first - 1, first, last + 1, point, change);
    this.link(last, last + 1, -1, point, change);
    this.link(tail, first > 1 ? 1 : last + 1, 1, point, change);
    if (isReversed && !this.isSymmetric) {
      for (let step = first; step < last; step++) {
        this.link(step, step + 1, -1, point, change);
        this.link(step + 1, step, 1, point, change);
      }
    }
    if (this.priorChange !== 0) change.add(this.priorFeature, this.priorChange);
  }

  private relink(step: number, before: number, after: number, point: Float64Array, change: Change): void {
    this.link(step, before, -1, point, change);
    this.link(step, after, 1, point, change);
  }

  private link(fromStep: number, toStep: number, amount: number, point: Float64Array, change: Change): void {
    const from = this.city(point, fromStep);
    const to = this.city(point, toStep);
    change.add(this.feature(from, to), amount);
    if (this.prior) this.priorChange += amount * this.prior[from * this.size + to];
  }

  private city(point: Float64Array, step: number): number {
    return point[this.offset + this.wrapped(this.origin + this.direction * step)] | 0;
  }

  private stepsTo(city: number, { places }: Position): number {
    return this.wrapped(this.direction * (places[this.offset + city] - this.origin));
  }

  private wrapped(place: number): number {
    if (place < 0) return place + this.size;
    return place < this.size ? place : place - this.size;
  }
}
serializable('TourMoves', TourMoves);

/** In units of the mean cost, with an infinite one as twice the largest. */
function normalized(cost: Float64Array): Float64Array {
  const finite = cost.filter(Number.isFinite);
  const unit = finite.reduce((mean, value) => mean + Math.abs(value) / finite.length, 0) || 1;
  const ceiling = 2 * finite.reduce((largest, value) => Math.max(largest, value), unit);
  return cost.map((value) => Math.min(value, ceiling) / unit);
}
