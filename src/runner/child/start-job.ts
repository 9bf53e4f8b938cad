import { InvalidInputError } from '../../problem/errors.js';
import type { Evaluation } from '../../problem/evaluation.js';
import { checkProblem } from '../../problem/problem.js';
import { isRareEvent } from '../../problem/rare/event.js';
import type { RunEvent, RunRequest, Source } from '../../protocol/index.js';
import { LOG_VERSION } from '../../protocol/index.js';
import type { Job } from '../../solve/job.js';
import type { GivenRow } from '../../solve/known/given.js';
import { Run } from '../../solve/run.js';
import { LogWriter } from '../evaluation-log/writer.js';
import { withOwnValues } from '../known/choices.js';
import { loadPoints } from '../known/load-points.js';
import { type WatchedJob, watchedJob } from './jobs.js';
import { type AnyOptions, optionsToLog } from './own-options.js';

export interface StartJobSetup {
  exported: unknown;
  source: Source;
  options: AnyOptions;
  request: RunRequest;
  send(event: RunEvent): void;
}

/** The job of a new run, with the points that the request gives it to start from. */
export async function startJob({
  exported,
  source,
  options,
  request,
  send,
}: StartJobSetup): Promise<WatchedJob> {
  if (isRareEvent(exported) && request.from)
    throw new InvalidInputError(
      'An estimate cannot start from earlier points, which would bias it. Resume its run to extend it.',
    );
  if (isRareEvent(exported) || !(request.from || options.from || request.wantsEvaluations))
    return watchedJob(exported, options, send);
  const { layout, options: own } = checkProblem(exported);
  const loaded = request.from && (await loadPoints(request.from, layout, source));
  const given = (loaded?.rows ?? options.from) as GivenRow[] | undefined;
  const from = given && [...((loaded && own.from) ?? []), ...withOwnValues(given, layout)];
  function onEvaluation(evaluation: Evaluation): void {
    send({ type: 'evaluation', evaluation });
    own.onEvaluation?.(evaluation);
  }
  // A notice is stored only once the run has started.
  const sendWithNotice = (event: RunEvent): void => {
    send(event);
    if (event.type === 'start' && loaded) send({ type: 'notice', text: loaded.notice });
  };
  return watchedJob(
    exported,
    { ...options, from, ...(request.wantsEvaluations && { onEvaluation }) },
    sendWithNotice,
  );
}

/** Starts a new run's log with all that it takes to repeat the run. */
export function beginLog(folder: string, exported: unknown, given: AnyOptions, job: Job): LogWriter {
  const log = new LogWriter(folder, exported);
  const options = { ...optionsToLog(exported, given), seed: job.settings.Seed };
  log.addEntry({ type: 'begin', version: LOG_VERSION, options });
  if (job instanceof Run) log.addGiven(job.given);
  log.flush();
  return log;
}
