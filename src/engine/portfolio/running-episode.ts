import type { Algorithm, Progress } from '../core/algorithm.js';
import { Batch } from '../core/batch.js';
import { Best } from '../core/best.js';
import type { Elites } from '../core/elites.js';
import { serializable } from '../snapshot.js';
import type { Episode, StepResult } from './episode.js';

/** An episode under way. It can have its points evaluated a few at a time, in the free places of others' batches. */
export class RunningEpisode {
  /** Its row of the table, and whether that row is charged for it. */
  readonly name: string;
  readonly isCharged: boolean;
  readonly episode: Episode;
  /** Nothing once it is over. */
  algorithm: Algorithm | undefined;
  last: StepResult | undefined = undefined;
  /** The best point and the count of all that it has asked for. */
  readonly found: Best;
  evaluations = 0;
  private stepFound: Best;
  /** What the algorithm has asked for, and how many of those points have their results. */
  private readonly request: Batch;
  private answered = 0;
  /** Its rows of the batch in progress. */
  private from = 0;
  private count = 0;

  constructor(name: string, isCharged: boolean, episode: Episode, { point, tolerance }: Best) {
    this.name = name;
    this.isCharged = isCharged;
    this.episode = episode;
    this.algorithm = episode.next();
    this.found = new Best(point.length, tolerance);
    this.stepFound = new Best(point.length, tolerance);
    this.request = new Batch(point.length);
  }

  /** Begins a batch with all the points that it is waiting for. */
  lead(batch: Batch, progress: Progress, width: number): void {
    batch.reset(0);
    if (this.request.size > 0) {
      this.fill(batch, Infinity, progress);
      return;
    }
    // Most batches are made here, so they are spared the copy through `request`.
    this.algorithm?.ask(batch, progress, width);
    this.count = batch.size;
  }

  /** Adds points to a batch until that has `size`, or it has no more. */
  fill(batch: Batch, size: number, progress: Progress): void {
    const { request, answered } = this;
    if (request.size === 0) this.algorithm?.ask(request, progress);
    this.from = batch.size;
    this.count = Math.min(size - batch.size, request.size - answered);
    batch.appendPoints(request, answered, answered + this.count);
  }

  /** Takes its results. The leader comes last, since it may cut the batch down to its own points. */
  receive(batch: Batch, progress: Progress): Elites | undefined {
    const { request, from, count } = this;
    this.evaluations += count;
    if (request.size === 0) {
      batch.size = count;
      return this.tell(batch, progress);
    }
    for (let i = 0; i < count; i++) request.copy(this.answered++, batch, from + i);
    if (this.answered < request.size) return undefined;
    const elites = this.tell(request, progress);
    request.size = this.answered = 0;
    return elites;
  }

  private tell(trial: Batch, progress: Progress): Elites | undefined {
    const { algorithm, stepFound: found } = this;
    if (found.offerAll(trial)) this.found.offer(found.held, 0);
    const elites = algorithm?.tell(trial, progress);
    const ending = algorithm?.ending(progress);
    if (!ending) return elites;
    this.last = { ending, found, evaluations: this.evaluations, centre: new Float64Array(trial.dimension) };
    algorithm?.describe(this.last.centre, new Float64Array(trial.dimension));
    this.stepFound = new Best(trial.dimension, found.tolerance);
    this.algorithm = this.episode.next(this.last);
    return elites;
  }
}
serializable('RunningEpisode', RunningEpisode);
