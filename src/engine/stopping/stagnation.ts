import type { Ground } from '../algorithms/annealing/context.js';
import { serializable } from '../core/snapshot.js';
import { isContinuous } from '../core/space/space.js';

const FRUITLESS_ROUNDS = 3;
const EVALUATIONS_PER_COORDINATE = 500;
/** A real that moves by less than this share of its first spread is only being polished. */
const SAME_PLACE = 1e-3;
const ROUNDING = 1e-13;

/** Tells when restarts have stopped finding better places. */
export class Stagnation {
  private readonly patience: number;
  /** For each coordinate, the largest move that does not count. */
  private readonly resolution: Float64Array;
  private readonly place: Float64Array;
  private record = { value: Infinity, violation: Infinity };
  private gainedAt = 0;
  private fruitlessRounds = 0;

  constructor({ space, distribution }: Ground, patience: number) {
    const n = space.dimension;
    const spread = new Float64Array(n);
    distribution.describe(new Float64Array(n), spread);
    this.patience = patience;
    this.place = new Float64Array(n).fill(NaN);
    this.resolution = new Float64Array(n);
    for (const { offset, size } of space.blocks.filter(isContinuous)) {
      for (let j = offset; j < offset + size; j++) this.resolution[j] = SAME_PLACE * spread[j];
    }
  }

  /** Call after each round. */
  isOver({ best, evaluations, space }: Ground): boolean {
    const hasMoved = best.point.some((x, j) => !(Math.abs(x - this.place[j]) <= this.resolution[j]));
    const gain = best.compare(this.record.value, this.record.violation);
    const isGain = hasMoved && gain > ROUNDING * Math.abs(best.feasible ? best.value : best.violation);
    this.place.set(best.point);
    this.record = { value: best.value, violation: best.violation };
    this.fruitlessRounds = isGain ? 0 : this.fruitlessRounds + 1;
    if (isGain) this.gainedAt = evaluations;
    const wait = this.patience * Math.max(this.gainedAt, EVALUATIONS_PER_COORDINATE * space.dimension);
    return this.fruitlessRounds >= FRUITLESS_ROUNDS && evaluations - this.gainedAt >= wait;
  }
}
serializable('Stagnation', Stagnation);
