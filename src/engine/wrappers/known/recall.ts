import { Batch } from '../../core/batch.js';
import { EvaluationCache, fingerprint } from '../../core/evaluation-cache.js';
import { canonicalize, hasConditions } from '../../core/space/conditions.js';
import type { Space } from '../../core/space/space.js';
import { serializable } from '../../snapshot.js';

/** Stands between an algorithm and the evaluations, so that no point is evaluated twice. */
export class Recall {
  /** What the algorithm asked for, known points and all. */
  readonly trial: Batch;
  readonly cache = new EvaluationCache();
  /** Set where points must be made canonical before they are compared. */
  private readonly conditional: Space | undefined;
  /** For each point of the trial, its row in the batch; −1 where it was known. */
  private readonly rows: number[] = [];
  private readonly batchKeys: number[] = [];

  constructor(space: Space) {
    this.conditional = hasConditions(space) ? space : undefined;
    this.trial = new Batch(space.dimension);
  }

  store(evaluated: Batch, keys?: number[]): void {
    for (let i = 0; i < evaluated.size; i++) {
      const key = keys?.[i] ?? this.keyOf(evaluated, i);
      if (!this.cache.has(key)) this.cache.store(key, evaluated, i);
    }
  }

  /** Fills in the trial's known results, and copies its other points to the batch, once each. */
  gatherNew(trial: Batch, batch: Batch, mustEvaluate = false): void {
    const { rows } = this;
    const n = trial.dimension;
    const rowsByKey = new Map<number, number>();
    batch.reset(trial.size);
    batch.size = 0;
    for (let i = 0; i < trial.size; i++) {
      const key = this.keyOf(trial, i);
      const isLastChance = mustEvaluate && batch.size === 0 && i === trial.size - 1;
      const isKnown = !isLastChance && this.cache.recall(key, trial, i);
      rows[i] = isKnown ? -1 : (rowsByKey.get(key) ?? batch.size);
      if (rows[i] < batch.size) continue;
      rowsByKey.set(key, batch.size);
      this.batchKeys[batch.size] = key;
      for (let j = 0; j < n; j++) batch.points[batch.size * n + j] = trial.points[i * n + j];
      batch.size++;
    }
  }

  /** The trial, with the results of the batch that was gathered from it. */
  complete(batch: Batch): Batch {
    const { trial, rows } = this;
    this.store(batch, this.batchKeys);
    for (let i = 0; i < trial.size; i++) if (rows[i] >= 0) trial.copy(i, batch, rows[i]);
    return trial;
  }

  private keyOf(batch: Batch, index: number): number {
    return this.conditional ? pointKey(this.conditional, batch.points, index) : fingerprint(batch, index);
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
