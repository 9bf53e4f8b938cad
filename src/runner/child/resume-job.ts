import { InvalidInputError } from '../../problem/errors.js';
import { checkProblem, type Definition } from '../../problem/problem.js';
import { isRareEvent } from '../../problem/rare/event.js';
import {
  encodeJson,
  LOG_VERSION,
  type Resumption,
  type RunEvent,
  type Source,
} from '../../protocol/index.js';
import { Intake } from '../../solve/evaluators/intake.js';
import type { Job, JobState } from '../../solve/job.js';
import type { Run } from '../../solve/run.js';
import { shellWord } from '../../system/shell-word.js';
import { cutJournal, type Recovered, recover } from '../checkpoint/replay.js';
import { readState, writeState } from '../checkpoint/state-file.js';
import { EvaluationLog, type LimitChange } from '../evaluation-log/reader.js';
import { LogWriter } from '../evaluation-log/writer.js';
import { withOwnValues } from '../known/choices.js';
import { haveSameVariables } from '../store/changes.js';
import { CHANGEABLE, LIMITS } from '../store/resume.js';
import { silentJob, type WatchedJob, watchedJob } from './jobs.js';
import {
  type AnyOptions,
  optionsToLog,
  ownOptions,
  pickOptions,
  withOptions,
  withoutCallbacks,
} from './own-options.js';
import { restartFromLog } from './restart.js';

export interface ResumedJob extends WatchedJob {
  intake: Intake;
  log: LogWriter;
}

export interface Resuming {
  exported: unknown;
  source: Source;
  /** Those given for the run, now or before. */
  options: AnyOptions;
  resume: Resumption;
  send(event: RunEvent): void;
}

const isLimit = (name: string): boolean => LIMITS.some((limit: string): boolean => limit === name);
/** The others decide where a run searches, so it keeps those that it began with, whatever its file now says. */
const isFree = (name: string, value: unknown): boolean =>
  typeof value === 'function' || [...CHANGEABLE, 'verbose', 'signal'].includes(name);

/** The job of a stored run under new options: as it was at its last finished evaluation or, failing that, anew from there. */
export async function resumeJob({
  exported,
  source,
  options: given,
  resume,
  send,
}: Resuming): Promise<ResumedJob> {
  const { folder, isTrusted } = resume;
  const stored = await EvaluationLog.read(folder).catch((error: Error): never => {
    throw new InvalidInputError(`The run cannot be resumed. ${error.message}`);
  });
  if (stored.doubt && !isTrusted) throw doubtRefusal(folder, stored.doubt);
  const first: AnyOptions = {
    ...(stored.options ?? optionsToLog(exported, resume.options)),
    seed: resume.options.seed,
  };
  const kept = pickOptions(first, (name: string, value: unknown): boolean => !isFree(name, value));
  const problem = withOptions(exported, { ...kept, ...pickOptions(ownOptions(exported), isFree) });
  const limits = pickOptions(optionsToLog(problem, given), isLimit);
  const newWriter = (): LogWriter => {
    const writer = new LogWriter(folder, exported);
    if (!stored.options) writer.addEntry({ type: 'begin', version: LOG_VERSION, options: first });
    if (stored.doubt) writer.addEntry({ type: 'doubt' });
    return writer;
  };

  let log = newWriter();
  const hasSameVariables = haveSameVariables(resume.source, source) || !resume.source.variables;
  const state = haveSameVariables(resume.source, source) ? usableState(folder, stored, exported) : undefined;
  const canReplay = hasSameVariables && (state !== undefined || stored.restartedAfter === undefined);
  let recovered: Recovered | undefined;
  if (canReplay) {
    const from =
      stored.given.length > 0 ? withOwnValues(stored.given, checkProblem(problem).layout) : undefined;
    const earlier = pickOptions(first, (name: string): boolean => !isLimit(name));
    recovered = recover({
      folder,
      log: stored,
      state,
      hasBegun: resume.evaluations > 0,
      makeJob: (saved: JobState | undefined, change: LimitChange | undefined): Job =>
        silentJob(
          withOptions(exported, {}),
          { ...(change ? { ...earlier, ...change.options } : first), from },
          saved,
        ),
      asData: (x: unknown): unknown => log.asData(x),
      // The replay gives a run of the first release the log that it never had.
      onIntake: stored.exists ? undefined : (intake: Intake): void => log.listenTo(intake),
    });
  }
  const notices = keptOptionsNotice(kept, ownOptions(exported), given);
  const isRestart = !recovered;
  if (!recovered) {
    log = newWriter();
    const why = hasSameVariables
      ? 'its checkpoint is damaged, or from a release that searches differently'
      : 'its variables have changed';
    if (isRareEvent(exported))
      throw new InvalidInputError(
        `The estimate cannot be resumed: ${why}. Points drawn for another would bias it, so start a new one.`,
      );
    const restart = await restartFromLog({
      problem,
      options: withoutCallbacks(given),
      resume,
      stored,
      log,
      why,
    });
    notices.push(...restart.notices);
    recovered = { state: restart.run, early: new Map() };
  }

  const { search } = recovered.state;
  const begun = search.firstSerial + search.wanted;
  if (typeof limits.maxEvaluations === 'number' && limits.maxEvaluations < begun) {
    throw new InvalidInputError(
      `Options: maxEvaluations is the total for the run, which has made or begun ${begun}, but is ${limits.maxEvaluations}.`,
    );
  }
  const watched = watchedJob(problem, given, send, recovered.state);
  const intake = new Intake(watched.job, recovered.early);
  const before = stored.limitChanges.at(-1)?.options ?? first;
  const areLimitsNew = LIMITS.some((name: string): boolean => limits[name] !== before[name]);
  if (areLimitsNew) log.addEntry({ type: 'limits', evaluations: begun - search.pending, options: limits });
  log.flush();
  if (isRestart) cutJournal(folder, 0);
  if (isRestart || areLimitsNew) saveState(folder, watched.job);
  for (const text of notices) send({ type: 'notice', text });
  return { ...watched, intake, log };
}

/** The problem's code may have changed, and with it the sense or the noise. */
function usableState(
  folder: string,
  { restartedAfter = 0 }: EvaluationLog,
  exported: unknown,
): JobState | undefined {
  const state = readState(folder);
  if (!state || isRareEvent(exported)) return state;
  const { settings, method, progress } = (state as Run).search;
  const { sense, noisy = false } = exported as Definition;
  const fits = settings.sign === (sense === 'maximize' ? -1 : 1) && Boolean(method.namesBest) === noisy;
  return fits && progress.evaluations >= restartedAfter ? state : undefined;
}

function saveState(folder: string, job: Job): void {
  try {
    writeState(folder, job);
  } catch (error) {
    throw new Error(`The run cannot go on, as its checkpoint cannot be written: ${(error as Error).message}`);
  }
}

function keptOptionsNotice(kept: AnyOptions, own: AnyOptions, given: AnyOptions): string[] {
  const now = pickOptions(
    optionsToLog({ options: own }, {}),
    (name: string, value: unknown): boolean => !isFree(name, value),
  );
  const changed = Object.keys({ ...kept, ...now }).filter(
    (name: string): boolean => !(name in given) && encodeJson([kept[name]]) !== encodeJson([now[name]]),
  );
  return changed.length > 0
    ? [`The run keeps the ${changed.join(' and ')} that it began with, and not what its file now says.`]
    : [];
}

function doubtRefusal(folder: string, doubt: string): InvalidInputError {
  return new InvalidInputError(
    `The run cannot be resumed, as its values may be wrong. ${doubt}\nTo use them all the same: ceopt resume ${shellWord(folder)} --trust-values`,
  );
}
