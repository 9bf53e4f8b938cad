import { Batch } from '../../core/batch.js';
import { EvaluationCache, fingerprint } from '../../core/evaluation-cache.js';
import { serializable } from '../../core/snapshot.js';
import { canonicalize } from '../../core/space/conditions.js';
import type { Space } from '../../core/space/space.js';

/** Stands between a method and the evaluations, so that no point is evaluated twice. */
export class Recall {
  /** What the method asked for, known points and all. */
  readonly trial: Batch;
  private readonly space: Space;
  private readonly memory = new EvaluationCache();
  /** For each point of the trial, its row in the batch; −1 where it was known. */
  private rows: number[] = [];

  constructor(space: Space) {
    this.space = space;
    this.trial = new Batch(space.dimension);
  }

  get size(): number {
    return this.memory.size;
  }

  store(evaluated: Batch): void {
    for (let i = 0; i < evaluated.size; i++) {
      const key = pointKey(this.space, evaluated.points, i);
      if (!this.memory.has(key)) this.memory.store(key, evaluated, i);
    }
  }

  /** Fills in the trial's known results, and copies its other points to the batch, once each. */
  gatherNew(trial: Batch, batch: Batch, mustEvaluate = false): void {
    const n = trial.dimension;
    const rowsByKey = new Map<number, number>();
    this.rows = [];
    batch.reset(trial.size);
    batch.size = 0;
    for (let i = 0; i < trial.size; i++) {
      const key = pointKey(this.space, trial.points, i);
      const isLastChance = mustEvaluate && batch.size === 0 && i === trial.size - 1;
      const isKnown = !isLastChance && this.memory.recall(key, trial, i);
      this.rows[i] = isKnown ? -1 : (rowsByKey.get(key) ?? batch.size);
      if (this.rows[i] < batch.size) continue;
      rowsByKey.set(key, batch.size);
      batch.points.set(trial.points.subarray(i * n, (i + 1) * n), n * batch.size++);
    }
  }

  /** The trial, with the results of the batch that was gathered from it. */
  complete(batch: Batch): Batch {
    const { trial, rows } = this;
    this.store(batch);
    for (let i = 0; i < trial.size; i++) if (rows[i] >= 0) trial.copy(i, batch, rows[i]);
    return trial;
  }
}
serializable('Recall', Recall);

/** The same for two points that differ only in inactive variables. */
export function pointKey(space: Space, all: Float64Array, index: number): number {
  const { dimension } = space;
  const points = all.slice(index * dimension, (index + 1) * dimension);
  canonicalize(space, points, 0);
  return fingerprint({ points, dimension } as Batch, 0);
}
