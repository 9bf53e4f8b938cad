import { isRareEvent } from '../../problem/rare/event.js';
import type { RunEnd, RunEvent } from '../../protocol/index.js';
import type { Job, JobState } from '../../solve/job.js';
import type { BestSoFar, Observer, RunStart } from '../../solve/observer.js';
import { EstimateRun } from '../../solve/rare/estimate-run.js';
import type { Iteration } from '../../solve/result.js';
import { Run } from '../../solve/run.js';
import { ownOptions, withOptions, withoutCallbacks } from './own-options.js';
import { withPictures } from './pictures/observer.js';
import { summarize } from './summary.js';

type Send = (event: RunEvent) => void;

/** A job that sends its events as it goes. A resumed one begins by sending its past. */
export interface WatchedJob {
  job: Job;
  /** The iterations that it had made before. */
  iterations: number;
  /** The last event, once the job is done. */
  end(): RunEnd;
}

export function watchedJob(exported: unknown, options: object, send: Send, resumed?: JobState): WatchedJob {
  return (isRareEvent(exported) ? watchedEstimate : watchedRun)(exported, options, send, resumed);
}

/** For a replay: it sends and prints nothing, and calls none of the problem's callbacks. */
export function silentJob(
  exported: unknown,
  options: object,
  resumed?: JobState,
  notices: string[] = [],
): Job {
  const silent = withOptions(exported, withoutCallbacks(ownOptions(exported)));
  const given = withoutCallbacks(options);
  if (isRareEvent(exported)) return new EstimateRun(silent, given, resumed);
  return new Run(
    silent,
    { ...given, verbose: false },
    { onNotice: (text: string): unknown => notices.push(text) },
    resumed,
  );
}

function watchedRun(problem: unknown, options: object, send: Send, resumed?: JobState): WatchedJob {
  const onRow = (row: Iteration, stride: number): void => send({ type: 'rows', rows: [row], stride });
  const observer: Observer = {
    onStart: (start: RunStart): void =>
      send({ type: 'start', start: { ...start, settings: { ...start.settings } } }),
    onRow,
    onPast(rows: Iteration[], stride: number): void {
      for (const row of rows) onRow(row, stride);
    },
    onNotice: (text: string): void => send({ type: 'notice', text }),
    onBest: (best: BestSoFar): void => send({ type: 'best', best: { ...best } }),
  };
  const run = new Run(problem, options, withPictures(observer, send), resumed);
  return {
    job: run,
    iterations: run.search.progress.iterations,
    end: (): RunEnd => ({ type: 'result', result: summarize(run.result()) }),
  };
}

function watchedEstimate(event: unknown, options: object, send: Send, resumed?: JobState): WatchedJob {
  const run = new EstimateRun(event, options, resumed);
  const { name, level } = run.event.definition;
  send({
    type: 'start',
    start: { name, level, sense: 'maximize', labels: [], settings: { Method: 'estimate', ...run.settings } },
  });
  run.onBatch = (): void => send({ type: 'estimating', estimate: { ...run.result() } });
  if (run.search.firstSerial > 0) run.onBatch();
  return {
    job: run,
    iterations: 0,
    end: (): RunEnd => ({
      type: 'estimate',
      estimate: { ...run.result() },
      isStopped: run.search.ending === 'stopped',
    }),
  };
}
