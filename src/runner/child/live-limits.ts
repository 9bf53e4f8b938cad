import { checkSample } from '../../problem/limits.js';
import { parseOptions } from '../../problem/options.js';
import { formatCount, formatSeconds } from '../../protocol/format.js';
import type { Budget, RunEvent, RunRequest } from '../../protocol/index.js';
import type { Limiter } from '../../solve/drive.js';
import type { Job } from '../../solve/job.js';
import { Run } from '../../solve/run.js';
import type { Supervisor } from '../../solve/supervisor.js';
import type { LogWriter } from '../evaluation-log/writer.js';
import { canWiden, limitsToLog } from '../resume/resumed-options.js';
import { type AnyOptions, pickOptions } from './own-options.js';

type Change = NonNullable<RunRequest['limitChanges']>[number];

function describeBudget({ maxEvaluations, maxSeconds, sampleSize }: Budget): string {
  const limits = [
    maxEvaluations && formatCount(maxEvaluations, 'evaluation'),
    maxSeconds && formatSeconds(maxSeconds),
  ].filter(Boolean);
  return `${limits.join(' or ')} in all${sampleSize ? `, with batches for ${sampleSize} workers` : ''}`;
}

/**
 * The limits of a job, which may change while it runs. The search takes new ones only when its batch has all its
 * answers. So no evaluation is given up, and a replay of the log takes them at the very same place.
 */
export class LiveLimits implements Limiter {
  maxEvaluations: number;
  maxSeconds: number;
  readonly #job: Job;
  readonly #log: LogWriter | undefined;
  readonly #send: (event: RunEvent) => void;
  readonly #startedAt: number;
  /** Those of the run that this one repeats, until their time has come. */
  readonly #planned: Change[];
  /** The request's options, with every change so far. */
  #given: AnyOptions;
  #isNew = false;
  #supervisor: Pick<Supervisor, 'endIn'> | undefined;

  constructor(job: Job, request: RunRequest, log: LogWriter | undefined, send: (event: RunEvent) => void) {
    this.#job = job;
    this.#log = log;
    this.#send = send;
    this.#given = request.options;
    this.#planned = [...(request.limitChanges ?? [])];
    this.#startedAt = performance.now() - 1000 * (request.resume?.seconds ?? 0);
    this.maxEvaluations = job.settings.MaxFcount;
    this.maxSeconds = job.options.maxSeconds ?? Infinity;
  }

  /** How much of `maxSeconds` is gone. */
  get seconds(): number {
    return (performance.now() - this.#startedAt) / 1000;
  }

  /** Whether a `sampleSize` would widen its batches, and would not overrule the user's own. */
  get canWiden(): boolean {
    const job = this.#job;
    return (
      job instanceof Run && canWiden(job) && (this.#given.sampleSize ?? job.options.sampleSize) === undefined
    );
  }

  attach(supervisor: Pick<Supervisor, 'endIn'>): void {
    this.#supervisor = supervisor;
    // The run that this one repeats may have been given limits before its first evaluation ended.
    this.beforeTell();
  }

  /** A budget that is refused leaves the run as it was. */
  setBudget(budget: Budget): void {
    const job = this.#job;
    if (!(job instanceof Run) || job.done) return;
    const options: Budget = pickOptions(
      budget,
      (name: string): boolean => name !== 'sampleSize' || this.canWiden,
    );
    try {
      parseOptions(options);
      checkSample(options.sampleSize ?? 0, job.evaluable.dimension);
      if (!options.maxEvaluations && !options.maxSeconds)
        throw new Error('It has neither evaluations nor time.');
    } catch (error) {
      this.#send({ type: 'notice', text: `The budget was not applied. ${(error as Error).message}` });
      return;
    }
    const begun = job.search.firstSerial + job.search.wanted;
    if (options.maxEvaluations) options.maxEvaluations = Math.max(options.maxEvaluations, begun);
    this.#planned.length = 0;
    this.#take(job, { evaluations: begun, options });
    this.#send({ type: 'notice', text: `The run has been given a budget of ${describeBudget(options)}.` });
  }

  beforeTell(): void {
    if (!this.#isNew && this.#planned.length === 0) return;
    const job = this.#job as Run;
    const { evaluations } = job.search.progress;
    while (this.#planned[0]?.evaluations <= evaluations) this.#take(job, this.#planned.shift() as Change);
    if (this.#isNew) job.extend(this.#given);
    this.#isNew = false;
  }

  #take(run: Run, { evaluations, options }: Change): void {
    this.#given = { ...this.#given, ...options };
    this.#isNew = true;
    const limits = limitsToLog({ ...run.problem.options, ...this.#given });
    this.#log?.addEntry({ type: 'limits', evaluations, options: limits });
    this.#log?.flush();
    this.#send({ type: 'limits', options });
    this.maxEvaluations = Number(limits.maxEvaluations ?? Infinity);
    this.maxSeconds = Number(limits.maxSeconds ?? Infinity);
    this.#supervisor?.endIn(this.maxSeconds - this.seconds);
  }
}
