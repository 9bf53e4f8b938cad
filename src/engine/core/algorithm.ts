import type { Random } from '../random/random.js';
import type { Batch } from './batch.js';
import type { Best } from './best.js';
import type { Elites } from './elites.js';
import type { ScaledBox } from './space/scaled-box.js';

/** What all strategies share. Points are scaled. */
export interface Ground {
  readonly box: ScaledBox;
  readonly random: Random;
  /** The best point of the whole search. It has seen a batch before the strategy is told. */
  readonly best: Best;
  /** Batches are filled up to a multiple of this: above 1 where the user has sized the sample for many workers. */
  readonly width: number;
}

/** One episode of one way to search. It ends itself when it has converged or no longer pays. */
export interface Strategy {
  readonly phase: string;
  readonly done: boolean;
  /** Where it is searching, and how widely. */
  readonly centre: Float64Array;
  readonly spread: Float64Array;
  /** True where the last batch came near no bound, which spares a check of each coordinate. */
  readonly isClearOfBounds?: boolean;
  /** True where chance chose the last batch, and the strategy would take other points as well. */
  readonly isDrawn?: boolean;
  ask(trial: Batch): void;
  /** Returns the elites where the batch completes an iteration. */
  tell(trial: Batch): Elites | undefined;
}

/** Differences below this share of a value are rounding. */
export const VALUE_RESOLUTION = 4 * Number.EPSILON;
