import { Batch } from '../core/batch.js';
import { clamp } from '../math/vector.js';
import { type Bounds, LocalModel, type Slopes } from './local-model.js';

/** A function that is cheap and has exact slopes, such as a fitted model. */
export interface SmoothProblem extends Bounds {
  inequalityCount: number;
  constraintCount: number;
  /** Writes the value and the constraints of a batch of one. It returns the way to the slopes, which may not be needed. */
  evaluate(point: Batch): () => Slopes;
}

export interface Effort {
  /** The length of the first step. */
  reach: number;
  steps: number;
  /** A step that promises less is not taken. */
  leastGain: number;
}

export interface Minimum {
  /** A batch of one. */
  found: Batch;
  multipliers: Float64Array;
}

/** They shorten a step 4,000-fold. */
const MOST_BACKTRACKS = 7;

/** SQP with backtracking, run to its end at once. */
export function minimize(problem: SmoothProblem, start: Float64Array, effort: Effort): Minimum {
  const model = new LocalModel(problem, effort.reach, 1);
  let [current, trial] = [Batch.of(start), Batch.of(start)];
  for (const point of [current, trial])
    point.setConstraintCounts(problem.inequalityCount, problem.constraintCount);
  let slopes = problem.evaluate(current);
  let step: Float64Array | undefined;
  const gains = (direction: Float64Array, length: number): boolean => {
    for (let j = 0; j < start.length; j++)
      trial.points[j] = clamp(current.points[j] + length * direction[j], problem.lower[j], problem.upper[j]);
    slopes = problem.evaluate(trial);
    return model.merit(trial) < model.merit(current);
  };
  const search = (direction: Float64Array): boolean => {
    if (gains(direction, 1)) return true;
    const corrected = model.corrected(direction, trial);
    if (corrected && gains(corrected, 1)) return true;
    for (let tries = 0, length = 0.3; tries < MOST_BACKTRACKS; tries++, length *= 0.3)
      if (gains(direction, length)) return true;
    return false;
  };
  for (let steps = 0; steps < effort.steps && current.succeeded(0); steps++) {
    model.learn(current, slopes(), step);
    const descent = model.descent(current);
    if (!descent || !(-descent.slope > effort.leastGain) || !search(descent.direction)) break;
    step = trial.points.map((x, j) => x - current.points[j]);
    [current, trial] = [trial, current];
  }
  return { found: current, multipliers: model.multipliers };
}
