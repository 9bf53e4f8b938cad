import type { Past } from '../../engine/core/search.js';
import { InvalidInputError } from '../../problem/errors.js';
import { checkProblem } from '../../problem/problem.js';
import { appendRows, type Best, type Evaluation, type Resumption } from '../../protocol/index.js';
import type { GivenRow } from '../../solve/known/given.js';
import type { Run } from '../../solve/run.js';
import { silentJob } from '../child/jobs.js';
import type { AnyOptions } from '../child/own-options.js';
import type { EvaluationLog } from '../evaluation-log/reader.js';
import type { LogWriter } from '../evaluation-log/writer.js';
import { withOwnValues } from '../known/choices.js';
import { pointsOfRun } from '../known/run-points.js';
import type { TimedEvent } from '../store/event-lines.js';
import { replayEvents } from '../store/read.js';

interface Restarting {
  problem: unknown;
  options: AnyOptions;
  resume: Resumption;
  stored: EvaluationLog;
  log: LogWriter;
  /** Completes "The run cannot be replayed, as …". */
  why: string;
}

/** A new search that knows a stored run's evaluations, and goes on with its counts and its history. */
export async function restartFromLog({
  problem,
  options,
  resume,
  stored,
  log,
  why,
}: Restarting): Promise<{ run: Run; notices: string[] }> {
  const rows = await pointsOfRun(resume.folder, stored);
  const count = rows
    .filter(({ value }: GivenRow): boolean => value !== undefined)
    .length.toLocaleString('en-US');
  const known = stored.exists
    ? `its ${count} logged evaluations, and repeats none of them`
    : `the ${count} points that its history holds`;
  const notices = [`The run cannot be replayed, as ${why}. A new search goes on from ${known}.`];
  const { best, ...past } = await readPast(resume, stored);
  // A damaged log may have lost its line.
  const isBestLost =
    stored.exists && best && !rows.some(({ value }: GivenRow): boolean => value === best.value);
  const from = withOwnValues(
    isBestLost ? [...rows, { ...best, origin: 'the best point' }] : rows,
    checkProblem(problem).layout,
  );
  const run = silentJob(problem, { ...options, from }, undefined, notices) as Run;
  if (!run.search.progress.best.exists && run.settings.MaxFcount <= past.evaluations) {
    throw new InvalidInputError(
      `The run cannot be replayed, as ${why}. None of its points can be used as it is, and its budget is spent: raise maxEvaluations.`,
    );
  }
  run.search.follow(past);
  if (!stored.exists) log.addGiven(run.given);
  log.addEntry({ type: 'restart', evaluations: past.evaluations });
  return { run, notices };
}

async function readPast(
  { folder, evaluations }: Resumption,
  stored: EvaluationLog,
): Promise<Past & { best?: Best }> {
  const past: Past & { best?: Best } = { evaluations, failedEvaluations: 0, rows: [], stride: 1 };
  await replayEvents(folder, false, ({ event }: TimedEvent): void => {
    if (event.type === 'best') past.best = event.best;
    if (event.type === 'result') past.best = event.result;
    if (event.type !== 'rows') return;
    appendRows(past.rows, event.rows, event.stride);
    past.stride = event.stride;
  });
  const logged = stored.inOrder();
  const settled = logged.filter(({ endedRun }: Evaluation): boolean => !endedRun);
  // A throw that ended the run was counted, but is no evaluation to build on.
  const thrown = logged.find(({ endedRun, number }: Evaluation) => endedRun && number === evaluations);
  past.evaluations = Math.max(
    evaluations - (thrown ? 1 : 0),
    settled.at(-1)?.number ?? 0,
    stored.restartedAfter ?? 0,
  );
  const failed = settled.filter(
    ({ status }: Evaluation): boolean => status !== 'ok' && status !== 'rejected',
  );
  past.failedEvaluations = Math.max(past.best?.failedEvaluations ?? 0, failed.length);
  return past;
}
