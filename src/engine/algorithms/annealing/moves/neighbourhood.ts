import type { Random } from '../../../random/random.js';
import { serializable } from '../../../snapshot.js';

/** What a move does to a point's features, such as "bit 3" or "city 5 follows city 2". */
export class Change {
  count = 0;
  readonly features: number[] = [];
  readonly amounts: number[] = [];
  /** Added to each feature's number: where the features of the neighbourhood now speaking begin. */
  base = 0;

  add(feature: number, amount: number): void {
    this.features[this.count] = this.base + feature;
    this.amounts[this.count++] = amount;
  }
}
serializable('Change', Change);

/** A point at which a walk stands. */
export interface Position {
  readonly point: Float64Array;
  /** For each tour or permutation, at its block's offset plus an item: where that item is. */
  readonly places: Int32Array;
  /** For each subset, at its block's offset: what it costs. */
  readonly spent: Float64Array;
}

/** The local moves of some coordinates. Most are dropped on a forecast, so proposing one builds no point. */
export interface Neighbourhood {
  /** The coordinates it moves. */
  readonly size: number;
  readonly featureCount: number;
  /** For each kind of move, roughly how many there are for each coordinate. */
  readonly branching: readonly number[];
  /** Picks a move of this kind and describes it. Returns false where it would lead nowhere. */
  propose(kind: number, from: Position, random: Random, change: Change): boolean;
  /** Makes the move last proposed, in a copy of the point. Returns false where it turns out to be illegal. */
  apply(point: Float64Array): boolean;
  /** Where it pools several variables: from now on moves only the free coordinates, and returns their number. */
  restrict?(isFree: Uint8Array): number;
  /** Aims later moves by what has been learnt: feature f's effect on the objective is `effects[f · stride]`. */
  guide?(effects: Float64Array, stride: number): void;
  /** The feature that sums up what the user expects of a point, if any. */
  readonly priorFeature?: number;
}

/** A whole number below `count` that is not `taken`. */
export function another(taken: number, count: number, random: Random): number {
  const drawn = random.below(count - 1);
  return drawn < taken ? drawn : drawn + 1;
}
