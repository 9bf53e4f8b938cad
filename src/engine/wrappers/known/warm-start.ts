import type { Progress } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { betterHalf, type Elites } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { Goals, Limits, Method, Model, Optimum } from '../../core/method.js';
import type { Space } from '../../core/space/space.js';
import { serializable } from '../../snapshot.js';
import type { Ending } from '../../stopping/endings.js';
import { Recall } from './recall.js';

/** A method that has asked for nothing new in this many batches, beyond one for each known point, never will. */
const MOST_EMPTY_BATCHES = 1000;

/**
 * Lets any method use evaluations that it did not ask for. It learns from them, and is told their values when it asks
 * for the same points, so a batch may be empty. Under noise a value is no answer to a new request, and only steers.
 */
export class WarmStart implements Method {
  readonly discardsInfeasible: boolean | undefined;
  /** While false, the known points may have constraints that nobody has seen, and only an evaluation can tell. */
  isConfirmed = true;
  private readonly space: Space;
  private inner: Method;
  private recall: Recall | undefined = undefined;
  /** What the method is to learn before its next batch, and the best that it has learnt so. */
  private untaught: Batch;
  private readonly taught: Best;
  private readonly queue: Batch;
  private hasBegun = false;
  private hasEvaluated = false;
  /** What the batch in progress is: a pause for the search to look at its limits, given points, or the method's. */
  private step: 'pause' | 'given' | 'direct' | 'recalled' = 'pause';
  private isPauseDue = false;
  private emptyBatches = 0;

  constructor(inner: Method, space: Space, tolerance: number) {
    this.inner = inner;
    this.space = space;
    this.discardsInfeasible = inner.discardsInfeasible;
    this.untaught = new Batch(space.dimension);
    this.taught = new Best(space.dimension, tolerance);
    this.queue = new Batch(space.dimension);
  }

  get phase(): string {
    return this.isMethodsTurn ? this.inner.phase : 'given points';
  }

  get namesBest(): boolean | undefined {
    return this.inner.namesBest;
  }

  get model(): Model | undefined {
    return this.inner.model;
  }

  get hasSettled(): boolean | undefined {
    return this.inner.hasSettled;
  }

  get standardError(): number | undefined {
    return this.inner.standardError;
  }

  private get isMethodsTurn(): boolean {
    return this.step === 'direct' || this.step === 'recalled';
  }

  /** Takes evaluated points at any time. Once the method has begun, only a model hears of those that do not beat the others. */
  add(known: Batch, progress: Progress): void {
    if (known.size === 0) return;
    this.avoidRepeats();
    this.recall?.store(known);
    if (this.hasBegun && this.inner.model) {
      this.taught.offerAll(known);
      this.inner.learn?.(known, progress);
      return;
    }
    for (let i = 0; i < known.size; i++) {
      const isBest = this.taught.offer(known, i);
      if (isBest && this.hasBegun) this.untaught.reset(0);
      if (isBest || !this.hasBegun) this.untaught.append(known, i);
    }
    this.isPauseDue ||= !this.hasBegun;
  }

  /** From the next batch on, the method gets the values of points that it asks for again. */
  avoidRepeats(): void {
    if (!this.namesBest) this.recall ??= new Recall(this.space);
  }

  /** These points are evaluated next, unless they are known. */
  enqueue(points: Batch): void {
    for (let i = 0; i < points.size; i++) this.queue.append(points, i);
  }

  /** Forgets all that it knew, and goes on with a new method once the batch in progress is told. */
  startOver(inner: Method): void {
    this.inner = inner;
    this.recall = undefined;
    this.untaught.reset(0);
    this.taught.held.reset(1);
    this.hasBegun = false;
    this.step = 'given';
  }

  ask(batch: Batch, progress: Progress): void {
    const { inner, recall, queue, untaught } = this;
    if (this.isPauseDue) {
      this.step = 'pause';
      this.isPauseDue = false;
      batch.reset(0);
    } else if (queue.size > 0) {
      this.step = 'given';
      if (recall) recall.gatherNew(queue, batch);
      else {
        batch.reset(0);
        batch.appendPoints(queue, 0, queue.size);
      }
      queue.reset(0);
    } else {
      if (untaught.size > 0) this.untaught = new Batch(untaught.dimension);
      if (untaught.countSucceeded() > 0) inner.learn?.(untaught, progress);
      this.hasBegun = true;
      this.step = recall ? 'recalled' : 'direct';
      inner.ask(recall?.trial ?? batch, progress);
      recall?.gatherNew(recall.trial, batch, !this.isConfirmed);
      this.emptyBatches = batch.size === 0 ? this.emptyBatches + 1 : 0;
    }
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    if (this.step === 'direct') return this.inner.tell(batch, progress);
    if (this.step === 'recalled') {
      const elites = this.inner.tell((this.recall as Recall).complete(batch), progress);
      this.hasEvaluated ||= batch.size > 0;
      // What it goes over again before its first new point is no part of this run's history.
      return this.hasEvaluated ? elites : undefined;
    }
    this.add(batch, progress);
    const elites = betterHalf(batch);
    return elites.count > 0 ? elites : undefined;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.inner.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.inner.inspect?.() ?? [];
  }

  optima(progress: Progress): Optimum[] | undefined {
    return this.inner.optima?.(progress);
  }

  leaveRoom(): void {
    this.inner.leaveRoom?.();
  }

  underNoise(goals: Goals): Method {
    this.inner = this.inner.underNoise?.(goals) ?? this.inner;
    this.recall = undefined;
    return this;
  }

  extend(limits: Limits): void {
    this.inner.extend?.(limits);
  }

  shrink(): void {
    this.inner.shrink?.();
  }

  ending(progress: Progress): Ending | undefined {
    if (!this.isMethodsTurn) return undefined;
    const isStuck = this.emptyBatches > MOST_EMPTY_BATCHES + (this.recall?.cache.size ?? 0);
    return this.inner.ending(progress) ?? (isStuck ? 'stalled' : undefined);
  }
}
serializable('WarmStart', WarmStart);
