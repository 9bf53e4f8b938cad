import type { Past } from '../../engine/search.js';
import { checkProblem } from '../../problem/problem.js';
import { appendRows, type Evaluation, type Resumption } from '../../protocol/index.js';
import type { GivenRow } from '../../solve/known/given.js';
import type { Run } from '../../solve/run.js';
import type { EvaluationLog } from '../evaluation-log/reader.js';
import type { LogWriter } from '../evaluation-log/writer.js';
import { withOwnValues } from '../known/choices.js';
import { pointsOfRun } from '../known/run-points.js';
import type { TimedEvent } from '../store/event-lines.js';
import { replayEvents } from '../store/read.js';
import { silentJob } from './jobs.js';
import type { AnyOptions } from './own-options.js';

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
  const from = withOwnValues(rows, checkProblem(problem).layout);
  const run = silentJob(problem, { ...options, from }, undefined, notices) as Run;
  const past = await readPast(resume, stored);
  run.search.follow(past);
  if (!stored.exists) log.addGiven(run.given);
  log.addEntry({ type: 'restart', evaluations: past.evaluations });
  return { run, notices };
}

async function readPast({ folder, evaluations }: Resumption, stored: EvaluationLog): Promise<Past> {
  const past: Past = { evaluations, failedEvaluations: 0, rows: [], stride: 1 };
  await replayEvents(folder, false, ({ event }: TimedEvent): void => {
    if (event.type === 'best') past.failedEvaluations = event.best.failedEvaluations;
    if (event.type === 'result') past.failedEvaluations = event.result.failedEvaluations;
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
  past.failedEvaluations = Math.max(past.failedEvaluations, failed.length);
  return past;
}
