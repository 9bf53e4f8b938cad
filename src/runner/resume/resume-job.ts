import { InvalidInputError } from '../../problem/errors.js';
import { checkProblem, type Definition } from '../../problem/problem.js';
import { isRareEvent } from '../../problem/rare/event.js';
import { LOG_VERSION, type Resumption, type RunEvent, type Source } from '../../protocol/index.js';
import { AnswerCollector } from '../../solve/evaluators/answer-collector.js';
import type { Job, JobState } from '../../solve/job.js';
import { Run } from '../../solve/run.js';
import { shellWord } from '../../system/shell-word.js';
import { cutJournal, type Recovered, recover } from '../checkpoint/replay.js';
import { readState, writeState } from '../checkpoint/state-file.js';
import { silentJob, type WatchedJob, watchedJob } from '../child/jobs.js';
import { type AnyOptions, withOptions } from '../child/own-options.js';
import { EvaluationLog, type LimitChange } from '../evaluation-log/reader.js';
import { LogWriter } from '../evaluation-log/writer.js';
import { withOwnValues } from '../known/choices.js';
import { haveSameVariables } from '../store/changes.js';
import { restartFromLog } from './restart.js';
import { canWiden, ResumedOptions } from './resumed-options.js';

export interface ResumedJob extends WatchedJob {
  collector: AnswerCollector;
  log: LogWriter;
}

export interface ResumeJobSetup {
  exported: unknown;
  source: Source;
  /** Those given for the run, now or before. */
  options: AnyOptions;
  resume: Resumption;
  send(event: RunEvent): void;
}

/** Where a run stands. Nothing has been written yet: the lines for the log wait in `log`. */
interface ResumePoint extends Recovered {
  log: LogWriter;
  notices: string[];
}

/** The job of a stored run under new options: as it was at its last finished evaluation or, failing that, anew from there. */
export async function resumeJob(setup: ResumeJobSetup): Promise<ResumedJob> {
  const { exported, options: given, resume, send } = setup;
  const stored = await readLog(resume);
  const options = new ResumedOptions(exported, stored, resume, given);
  const replayed = replay(setup, stored, options);
  const { state, early, log, notices } = replayed ?? (await restart(setup, stored, options));
  const begun = state.search.firstSerial + state.search.wanted;
  const { limits, areLimitsNew } = options;
  if (typeof limits.maxEvaluations === 'number' && limits.maxEvaluations < begun) {
    throw new InvalidInputError(
      `Options: maxEvaluations is the total for the run, which has made or begun ${begun}, but is ${limits.maxEvaluations}.`,
    );
  }
  if (options.isSampleSizeNew && !(state instanceof Run && canWiden(state))) {
    throw new InvalidInputError(
      "Options: sampleSize can change in mid-run only for method 'auto' or 'bayes', and not for a noisy problem. Leave it out, or start a new run.",
    );
  }
  // A batch that was asked for under the old limits must be so again in a replay, even if none of it has ended.
  const evaluations = Math.min(begun, Math.max(begun - state.search.pending, state.search.firstSerial + 1));
  const watched = watchedJob(options.problem, given, send, state);
  if (areLimitsNew) log.addEntry({ type: 'limits', evaluations, options: limits });
  log.flush();
  if (!replayed) cutJournal(resume.folder, 0);
  if (!replayed || areLimitsNew) saveState(resume.folder, watched.job);
  for (const text of [...options.notices, ...notices]) send({ type: 'notice', text });
  return { ...watched, collector: new AnswerCollector(watched.job, early), log };
}

async function readLog({ folder, isTrusted }: Resumption): Promise<EvaluationLog> {
  const log = await EvaluationLog.read(folder).catch((error: Error): never => {
    throw new InvalidInputError(`The run cannot be resumed. ${error.message}`);
  });
  if (!log.doubt || isTrusted) return log;
  throw new InvalidInputError(
    `The run cannot be resumed, as its values may be wrong. ${log.doubt}\nTo use them all the same: ceopt resume ${shellWord(folder)} --trust-values`,
  );
}

function newWriter(
  { exported, resume }: ResumeJobSetup,
  stored: EvaluationLog,
  { first }: ResumedOptions,
): LogWriter {
  const writer = new LogWriter(resume.folder, exported);
  if (!stored.options) writer.addEntry({ type: 'begin', version: LOG_VERSION, options: first });
  if (stored.doubt) writer.addEntry({ type: 'doubt' });
  return writer;
}

/** The first release did not record the variables. There only the replay can show a change. */
function haveVariablesChanged({ resume, source }: ResumeJobSetup): boolean {
  return resume.source.variables !== undefined && !haveSameVariables(resume.source, source);
}

function replay(
  setup: ResumeJobSetup,
  stored: EvaluationLog,
  options: ResumedOptions,
): ResumePoint | undefined {
  const { exported, resume } = setup;
  const state = usableState(setup, stored);
  if (haveVariablesChanged(setup) || (!state && stored.restartedAfter !== undefined)) return undefined;
  const log = newWriter(setup, stored, options);
  const from =
    stored.given.length > 0 ? withOwnValues(stored.given, checkProblem(exported).layout) : undefined;
  const recovered = recover({
    folder: resume.folder,
    log: stored,
    state,
    hasBegun: resume.evaluations > 0,
    makeJob: (saved: JobState | undefined, change: LimitChange | undefined): Job =>
      silentJob(withOptions(exported, {}), { ...options.after(change), from }, saved),
    asData: (x: unknown): unknown => log.asData(x),
    // The replay gives a run of the first release the log that it never had.
    onCollector: stored.exists ? undefined : (collector: AnswerCollector): void => log.listenTo(collector),
  });
  return recovered && { ...recovered, log, notices: [] };
}

async function restart(
  setup: ResumeJobSetup,
  stored: EvaluationLog,
  options: ResumedOptions,
): Promise<ResumePoint> {
  const { exported, resume, options: given } = setup;
  const why = haveVariablesChanged(setup)
    ? 'its variables have changed'
    : 'its checkpoint is damaged, or from a release that searches differently';
  if (isRareEvent(exported))
    throw new InvalidInputError(
      `The estimate cannot be resumed: ${why}. Points drawn for another would bias it, so start a new one.`,
    );
  const log = newWriter(setup, stored, options);
  const { run, notices } = await restartFromLog({
    problem: options.problem,
    options: given,
    resume,
    stored,
    log,
    why,
  });
  return { state: run, early: new Map(), log, notices };
}

/** The problem's code may have changed, and with it the sense or the noise. */
function usableState(
  { exported, resume, source }: ResumeJobSetup,
  { restartedAfter = 0 }: EvaluationLog,
): JobState | undefined {
  const state = haveSameVariables(resume.source, source) ? readState(resume.folder) : undefined;
  if (!state || isRareEvent(exported)) return state;
  const {
    search: { settings, progress },
    notes,
  } = state as Run;
  const { sense, noisy = false } = exported as Definition;
  const fits = settings.sign === (sense === 'maximize' ? -1 : 1) && notes.isDeclaredNoisy === noisy;
  return fits && progress.evaluations >= restartedAfter ? state : undefined;
}

function saveState(folder: string, job: Job): void {
  try {
    writeState(folder, job);
  } catch (error) {
    throw new Error(`The run cannot go on, as its checkpoint cannot be written: ${(error as Error).message}`);
  }
}
