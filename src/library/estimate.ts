import { InvalidInputError } from '../problem/errors.js';
import type { RareEvent } from '../problem/rare/event.js';
import { type EstimateOptions, parseEstimateOptions } from '../problem/rare/options.js';
import type { Variables } from '../problem/variables/variable.js';
import type { RunEvent } from '../protocol/index.js';
import { drive } from '../solve/drive.js';
import { EstimateRun } from '../solve/rare/estimate-run.js';
import type { Estimate } from '../solve/rare/report.js';
import { errorOf, isFile, loadFileRunner, stoppedEarly } from './from-file.js';

/**
 * Estimates P(performance ≥ level). It rejects with an `InvalidInputError` for a wrong event or option, and with
 * an `EvaluationError`, which holds the estimate so far, where the performance function fails. Given a file, it runs
 * it as the command does.
 */
export async function estimate<V extends Variables>(
  event: RareEvent<V> | string | URL,
  options?: EstimateOptions,
): Promise<Estimate> {
  if (isFile(event)) return estimateFile(event, options);
  const run = new EstimateRun(event, options);
  await drive(run);
  return run.result();
}

async function estimateFile(file: string | URL, given: unknown): Promise<Estimate> {
  const { signal, onLevel, ...options } = parseEstimateOptions(given);
  const { runFile } = await loadFileRunner();
  let announced = 0;
  const onEvent = (event: RunEvent): void => {
    if (event.type === 'start' && event.start.level === undefined)
      throw new InvalidInputError(`Rare event: ${file} holds a problem. Pass it to optimize.`);
    if (event.type !== 'estimating' && event.type !== 'estimate') return;
    const { levels } = event.estimate;
    while (announced < levels.length) {
      const level = { ...levels[announced++] };
      onLevel?.(level);
    }
  };
  const end = await runFile({ file, options, signal, onEvent });
  if (end.type === 'estimate') return end.estimate as Estimate;
  throw end.type === 'failure' ? errorOf(end.failure, end.estimate) : stoppedEarly(signal);
}
