import { LIMIT_OPTIONS } from '../../protocol/exit-flags.js';
import { encodeJson, type Resumption } from '../../protocol/index.js';
import type { Run } from '../../solve/run.js';
import { type AnyOptions, optionsToLog, ownOptions, pickOptions, withOptions } from '../child/own-options.js';
import type { EvaluationLog, LimitChange } from '../evaluation-log/reader.js';
import { CHANGEABLE, withoutSpentCheck } from '../store/resume.js';

const isLimit = (name: string): boolean => LIMIT_OPTIONS.some((limit: string): boolean => limit === name);
const isFree = (name: string, value: unknown): boolean =>
  typeof value === 'function' || [...CHANGEABLE, 'verbose', 'signal'].includes(name);
const isKept = (name: string, value: unknown): boolean => !isFree(name, value);

/** What a `limits` line of the log holds: the limits, and the sample size, which can widen a run's batches. */
export function limitsToLog(options: object): AnyOptions {
  return pickOptions(options, (name: string): boolean => isLimit(name) || name === 'sampleSize');
}

/** Whether a run that has begun can take a new `sampleSize`. */
export function canWiden({ settings, notes }: Run): boolean {
  return ['auto', 'bayes'].includes(settings.Method) && !notes.isDeclaredNoisy;
}

/** A run keeps the options that decide where it searches, whatever its file now says. The others may change. */
export class ResumedOptions {
  /** All that it began with. */
  readonly first: AnyOptions;
  /** The problem, with the kept options in place of its own. */
  readonly problem: unknown;
  /** Those from now on. */
  readonly limits: AnyOptions;
  readonly areLimitsNew: boolean;
  readonly isSampleSizeNew: boolean;
  /** A sentence, where the file's options are not those in force. */
  readonly notices: string[] = [];

  /** The resumption's options were given for the run until now, and `given` are now. */
  constructor(exported: unknown, log: EvaluationLog, resume: Resumption, given: AnyOptions) {
    const { options: earlier, checksFurther } = resume;
    this.first = { ...(log.options ?? optionsToLog(exported, earlier)), seed: earlier.seed };
    const kept = pickOptions(this.first, isKept);
    const free = pickOptions(ownOptions(exported), isFree);
    this.problem = withOptions(exported, { ...kept, ...(checksFurther ? withoutSpentCheck(free) : free) });
    this.limits = limitsToLog(optionsToLog(this.problem, given));
    const before = this.after(log.limitChanges.at(-1));
    this.isSampleSizeNew = this.limits.sampleSize !== before.sampleSize;
    this.areLimitsNew =
      this.isSampleSizeNew ||
      LIMIT_OPTIONS.some((name: string): boolean => this.limits[name] !== before[name]);
    const now = pickOptions(optionsToLog(exported, {}), isKept);
    const overruled = Object.keys({ ...kept, ...now }).filter(
      (name: string): boolean => !(name in given) && encodeJson([kept[name]]) !== encodeJson([now[name]]),
    );
    if (overruled.length > 0)
      this.notices.push(
        `The run keeps the ${overruled.join(' and ')} that it began with, and not what its file now says.`,
      );
  }

  /** Those that held after a change of limits or, with none, at first. */
  after(change: LimitChange | undefined): AnyOptions {
    if (!change) return this.first;
    return { ...pickOptions(this.first, (name: string): boolean => !isLimit(name)), ...change.options };
  }
}
