import type { RunEnd, RunEvent } from '../../protocol/index.js';
import { EstimateRun } from '../../solve/rare/estimate-run.js';
import { drive } from '../../solve/solve.js';

/** Estimates a rare event, and sends the estimate so far after each batch. */
export async function estimateFile(
  event: unknown,
  options: unknown,
  send: (event: RunEvent) => void,
): Promise<RunEnd> {
  const run = new EstimateRun(event, options);
  const { name, level } = run.event.definition;
  send({
    type: 'start',
    start: { name, level, sense: 'maximize', labels: [], settings: { Method: 'estimate', ...run.settings } },
  });
  run.onBatch = (): void => send({ type: 'estimating', estimate: { ...run.result() } });
  await drive(run, run.options);
  return { type: 'estimate', estimate: { ...run.result() }, isStopped: run.search.ending === 'stopped' };
}
