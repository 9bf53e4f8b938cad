import { type Stage, single } from '../algorithms/annealing/context.js';
import { Batch } from '../core/batch.js';
import { serializable } from '../core/snapshot.js';

/** Evaluates one point, from which a local search is to begin. */
export class TrialPoint implements Stage {
  readonly phase = 'tuning';
  /** A batch of one. */
  evaluated: Batch;
  done = false;

  constructor(point: Float64Array) {
    this.evaluated = new Batch(point.length);
    this.evaluated.reset(1);
    this.evaluated.points.set(point);
  }

  ask(trial: Batch): void {
    trial.reset(1);
    trial.points.set(this.evaluated.points);
  }

  tell(trial: Batch): undefined {
    this.evaluated = single(trial, 0);
    this.done = true;
  }
}
serializable('TrialPoint', TrialPoint);
