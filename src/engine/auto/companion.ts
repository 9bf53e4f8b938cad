import { CmaEs } from '../algorithms/cma-es/cma-es.js';
import type { Ground } from '../core/algorithm.js';
import { Batch } from '../core/batch.js';
import { Best } from '../core/best.js';
import { serializable } from '../core/snapshot.js';
import { MOST_FULL_VARIABLES, PULL_TO_BEST, WIDE_SPREAD } from './episodes.js';
import { anywhere, nearBest } from './starts.js';

const LARGEST_SHAKE = 0.3;

/**
 * A second search, which takes the places that a strategy leaves free in a wide batch, where workers would idle.
 * It is a sampling run whose generations are evaluated piecemeal, with points near the best in any gap.
 */
export class Companion {
  /** Its part of the batch. */
  readonly trial: Batch;
  /** Kept apart until an episode ends, as a strategy that is overtaken gives up. */
  readonly best: Best;
  private readonly ground: Ground;
  private readonly generation: Batch;
  private run: CmaEs | undefined = undefined;
  /** How many points of the generation have their results, and how many more are in `trial`. */
  private evaluated = 0;
  private lent = 0;

  constructor(ground: Ground) {
    this.ground = ground;
    this.trial = new Batch(ground.box.size);
    this.generation = new Batch(ground.box.size);
    this.best = new Best(ground.box.size, ground.best.tolerance);
  }

  /** `ground.best` must hold a point, unless `count` is 0. */
  ask(count: number): void {
    const { ground, trial, generation, best } = this;
    const n = trial.dimension;
    trial.reset(count);
    if (count === 0) return;
    if (this.evaluated === generation.size) this.drawGeneration();
    this.lent = Math.min(count, generation.size - this.evaluated);
    trial.points.set(generation.points.subarray(this.evaluated * n, (this.evaluated + this.lent) * n));
    const leading =
      best.exists && ground.best.compare(best.value, best.violation) < 0 ? { ...ground, best } : ground;
    for (let i = this.lent; i < count; i++) trial.points.set(nearBest(leading, LARGEST_SHAKE), i * n);
  }

  /** Its results are the batch's from row `from` on. */
  tell(batch: Batch, from: number): void {
    const { trial, generation } = this;
    if (trial.size === 0) return;
    trial.copyResults(batch, from);
    for (let i = 0; i < trial.size; i++) this.best.offer(trial, i);
    for (let i = 0; i < this.lent; i++) generation.copy(this.evaluated++, trial, i);
    if (this.evaluated === generation.size) this.run?.tell(generation);
  }

  private drawGeneration(): void {
    if (this.run?.isPaused) this.run.resume();
    if (!this.run || this.run.done) this.run = this.newRun();
    this.run.ask(this.generation);
    this.evaluated = 0;
  }

  private newRun(): CmaEs {
    const { ground } = this;
    const { box, best, width } = ground;
    const mean = this.run
      ? anywhere(ground).map((x, j) => x + PULL_TO_BEST * (best.point[j] - x))
      : best.point;
    return new CmaEs(ground, {
      mean,
      deviations: box.spreads(WIDE_SPREAD).map((spread, j) => spread * box.rangeAt(j, mean[j])),
      sampleSize: Math.max(width, 6),
      eliteFraction: 0.5,
      goal: best.held.constraintCount > 0 ? 'lagrangian' : 'value',
      phase: 'sampling',
      isDiagonal: box.size > MOST_FULL_VARIABLES,
      hasSurrogate: false,
    });
  }
}
serializable('Companion', Companion);
