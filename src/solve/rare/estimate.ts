import type { RareEvent } from '../../problem/rare/event.js';
import type { EstimateOptions } from '../../problem/rare/options.js';
import type { Variables } from '../../problem/variables/variable.js';
import { drive } from '../solve.js';
import { EstimateRun } from './estimate-run.js';
import type { Estimate } from './report.js';

/**
 * Estimates P(performance ≥ level). It rejects with an `InvalidInputError` for a wrong event or option, and with
 * an `EvaluationError`, which holds the estimate so far, where the performance function fails.
 */
export async function estimate<V extends Variables>(
  event: RareEvent<V>,
  options?: EstimateOptions,
): Promise<Estimate> {
  const run = new EstimateRun(event, options);
  await drive(run, run.options);
  return run.result();
}
