import { InvalidInputError } from '../../problem/errors.js';
import { show } from '../../problem/show.js';
import { misfitError, shapeOf } from '../constraint-shape.js';
import {
  BadOutcome,
  callConstraints,
  isSuccess,
  type Measurement,
  measurementOf,
  readBatch,
  readOutcome,
  UNCONSTRAINED,
} from '../outcome.js';
import type { Run } from '../run.js';

/** Checks every result before any is recorded, so that a mistake can be corrected and told again. */
export function measureAll(run: Run, points: Float64Array[], results: unknown): Measurement[] {
  let { shape } = run.notes;
  let x: (() => unknown) | undefined;
  try {
    return Array.from(readBatch(results, points.length, 'the caller'), (result, index) => {
      x = () => run.problem.layout.decode(points[index], 0);
      const measured = measure(run, x, result);
      const misfit = shape && misfitError(measured, shape);
      if (misfit) throw misfit;
      if (isSuccess(measured)) shape ??= shapeOf(measured);
      return measured;
    });
  } catch (thrown) {
    if (!(thrown instanceof BadOutcome)) throw thrown;
    throw new InvalidInputError(`tell: ${thrown.message}${x ? ` at x = ${show(x())}` : ''}`);
  }
}

function measure(run: Run, x: () => unknown, result: unknown): Measurement {
  try {
    return readOutcome(result, callConstraints(run.problem.definition, x));
  } catch (thrown) {
    if (thrown instanceof BadOutcome || run.options.onError !== 'skip') throw thrown;
    return measurementOf(NaN, UNCONSTRAINED, undefined);
  }
}
