import { LIMIT_OPTIONS } from '../../protocol/exit-flags.js';
import type { RunRequest } from '../../protocol/index.js';
import { EvaluationLog, type LimitChange } from '../evaluation-log/reader.js';
import type { StoredRun } from './read.js';

type Options = Record<string, unknown>;

function isLimited(limit: unknown): boolean {
  return typeof limit === 'number' && limit < Infinity;
}

/** The options with the limits that the run began with, and the changes that it took later. */
function withFirstLimits(options: Options, log: EvaluationLog): Omit<RunRequest, 'file'> {
  const first = { ...options };
  for (const name of [...LIMIT_OPTIONS, 'sampleSize']) {
    if (log.options?.[name] === undefined) delete first[name];
    else first[name] = log.options[name];
  }
  // The search knows only whether there is a time limit, and an earlier one might now end it too soon.
  const { maxSeconds } = (log.limitChanges.at(-1) as LimitChange).options;
  const withLastTime = (limits: Options): Options =>
    isLimited(limits.maxSeconds) && isLimited(maxSeconds) ? { ...limits, maxSeconds } : limits;
  return {
    options: withLastTime(first),
    limitChanges: log.limitChanges.map(({ evaluations, options: limits }: LimitChange) => ({
      evaluations,
      options: withLastTime(limits),
    })),
  };
}

/** A new run that repeats a stored one. Its check ends by the count, so the objective's speed does not matter. */
export async function rerunRequest({ folder, file, header }: StoredRun): Promise<RunRequest> {
  const options: Options = { ...header.options, seed: header.seed };
  if (header.method === 'estimate') return { file, options };
  // A log that cannot be read leaves what the header says.
  const log = await EvaluationLog.read(folder).catch((): undefined => undefined);
  const { maxEvaluations, maxSeconds } = log?.options ?? options;
  if (header.state === 'ended' && !isLimited(maxEvaluations) && !isLimited(maxSeconds))
    options.checkEvaluations = header.headline.checkEvaluations ?? Infinity;
  const hasChanged = log && log.limitChanges.length > 0 && log.restartedAfter === undefined;
  return { file, ...(hasChanged ? withFirstLimits(options, log) : { options }) };
}
