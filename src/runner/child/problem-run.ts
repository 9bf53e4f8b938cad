import { InvalidInputError } from '../../problem/errors.js';
import type { Budget, Failure, RunEnd, RunEvent, RunRequest, Scene, Source } from '../../protocol/index.js';
import { drive } from '../../solve/drive.js';
import { AnswerCollector } from '../../solve/evaluators/answer-collector.js';
import type { Evaluator } from '../../solve/evaluators/evaluator.js';
import { Checkpoints, DEFAULT_CHECKPOINT_POLICY } from '../checkpoint/checkpoints.js';
import type { Compiler } from '../load/compiler.js';
import { openProblem } from '../load/open-problem.js';
import { UserSources } from '../load/user-sources.js';
import { parseQueueAddress } from '../queue/address.js';
import { connect } from '../queue/connection.js';
import { resumeJob } from '../resume/resume-job.js';
import { changesBetween } from '../store/changes.js';
import { staleRefusal } from '../store/resume.js';
import { suggest } from '../suggest/suggest.js';
import { announcePoints } from './announce-points.js';
import { withStandIns } from './choice-stand-ins.js';
import { chooseEvaluator, type EvaluatorSetup, workerCount } from './choose-evaluator.js';
import { describeFailure } from './failure.js';
import { reportFailures } from './failure-reporter.js';
import { LiveLimits } from './live-limits.js';
import { evaluateProbe } from './pictures/probe.js';
import { ProgressReporter } from './progress-reporter.js';
import { replacePoints } from './replace-points.js';
import { beginLog, startJob } from './start-job.js';

/** Takes one problem file from its source to the end of its run. */
export class ProblemRun {
  readonly #request: RunRequest;
  readonly #client: (event: RunEvent) => void;
  readonly #finish: (end: RunEnd) => void;
  readonly #sources: UserSources;
  readonly #stopper = new AbortController();
  #onProceed: ((folder: string | undefined) => void) | undefined;
  /** Set once the search has begun. */
  #collector: AnswerCollector | undefined;
  #onBudget: ((budget: Budget) => void) | undefined;
  /** The problem's, once it has loaded. */
  #variables: unknown;
  #source: Source | undefined;
  #hasPoint = false;

  constructor(request: RunRequest, send: (event: RunEvent) => void, finish: (end: RunEnd) => void) {
    this.#request = request;
    this.#client = send;
    this.#finish = finish;
    this.#sources = new UserSources(request.file);
  }

  async execute(compiler: Compiler): Promise<void> {
    try {
      this.#finish(this.#sendable(await this.#loadAndRun(compiler)));
    } catch (error) {
      this.#finish(this.failure(error));
    }
  }

  proceed(folder: string | undefined): void {
    this.#onProceed?.(folder);
  }

  setBudget(budget: Budget): void {
    this.#onBudget?.(budget);
  }

  stop(): void {
    this.#stopper.abort();
    if (!this.#collector) this.#finish({ type: 'cancelled' });
  }

  failure(error: unknown, kind?: Failure['kind']): RunEnd {
    return this.#sendable(describeFailure(error, this.#sources, kind));
  }

  async #loadAndRun(compiler: Compiler): Promise<RunEnd> {
    const { file, probe, resume } = this.#request;
    const { exported, ...opened } = await openProblem(compiler, this.#sources, file);
    this.#source = opened.source;
    if (this.#request.isLoadOnly) {
      this.#send({ type: 'loaded', source: opened.source });
      return { type: 'cancelled' };
    }
    const changes = resume && !resume.isTrusted ? changesBetween(resume.source, opened.source) : [];
    if (resume && changes.length > 0)
      throw new InvalidInputError(staleRefusal({ folder: resume.folder, file }, changes));
    this.#variables = (exported as { variables?: unknown }).variables;
    if (probe) {
      this.#send({ type: 'readings', readings: await evaluateProbe(exported, probe, this.#stopper.signal) });
      return { type: 'cancelled' };
    }
    if (this.#request.suggest) {
      const suggestions = await suggest(exported, this.#request.suggest, this.#request, opened.source);
      this.#send({ type: 'suggested', suggestions });
      return { type: 'cancelled' };
    }
    const address = this.#request.queue === undefined ? undefined : parseQueueAddress(this.#request.queue);
    return this.#search(exported, {
      ...opened,
      queue: address && { address, connection: await connect(address) },
      onWaiting: (reason: string | undefined): void => this.#send({ type: 'waiting', reason }),
    });
  }

  async #search(exported: unknown, setup: EvaluatorSetup): Promise<RunEnd> {
    const { resume, isStored } = this.#request;
    const options = { ...this.#request.options, signal: this.#stopper.signal };
    const send = (event: RunEvent): void => this.#send(event);
    const setting = { exported, source: setup.source, options, send };
    const resumed = resume && (await resumeJob({ ...setting, resume }));
    const { job, iterations, end } = resumed ?? (await startJob({ ...setting, request: this.#request }));
    const collector = resumed?.collector ?? new AnswerCollector(job);
    const folder = isStored ? await this.#awaitFolder(iterations) : undefined;
    const log =
      folder === undefined
        ? undefined
        : (resumed?.log ?? beginLog(folder, exported, this.#request.options, job));
    log?.listenTo(collector);
    const limits = new LiveLimits(job, this.#request, log, send);
    // The workers of a queue are not this machine's cores.
    const progress = new ProgressReporter(collector, limits, setup.queue ? 1 : workerCount(job), send);
    reportFailures(collector, (event: RunEvent): void => {
      send(event);
      progress.hurry();
    });
    this.#onBudget = (budget: Budget): void => {
      limits.setBudget(budget);
      progress.report();
    };
    const makeEvaluator = (_: AnswerCollector, signal: AbortSignal): Evaluator => {
      const evaluator = progress.around(
        announcePoints(chooseEvaluator(collector, signal, setup), collector, send),
      );
      return folder === undefined
        ? evaluator
        : new Checkpoints(folder, collector, DEFAULT_CHECKPOINT_POLICY, resume?.seconds).around(evaluator);
    };
    this.#collector = collector;
    try {
      await drive(job, { collector, makeEvaluator, secondsSpent: resume?.seconds, limiter: limits });
    } catch (error) {
      const { name, message } = ((error as Error | undefined)?.cause ?? {}) as Error;
      if (name === 'MispairedAnswers') log?.addEntry({ type: 'doubt', reason: message.split('\n')[0] });
      throw error;
    } finally {
      log?.close();
    }
    return this.#stopper.signal.aborted && !this.#hasPoint ? { type: 'cancelled' } : end();
  }

  /** No evaluation is made until the run is on disk, so that none can be lost. */
  async #awaitFolder(iterations: number): Promise<string | undefined> {
    // The event loop must not run dry.
    const timer = setInterval((): void => {}, 60_000);
    const folder = await new Promise((resolve: (folder: string | undefined) => void): void => {
      this.#onProceed = resolve;
      this.#send({ type: 'ready', iterations });
    });
    clearInterval(timer);
    return folder;
  }

  #send(event: RunEvent): void {
    this.#hasPoint ||= event.type === 'best' || event.type === 'estimating';
    if (event.type === 'start') event.source = this.#source;
    else if (event.type === 'scene') this.#addTimes(event.scene);
    this.#client(this.#sendable(event));
  }

  #sendable<Event extends RunEvent>(event: Event): Event {
    return replacePoints(event, (x: unknown): unknown => withStandIns(x, this.#variables));
  }

  #addTimes(scene: Scene): void {
    const work = this.#collector?.dispatched;
    scene.seconds += this.#request.resume?.seconds ?? 0;
    if (work?.evaluations) scene.workerSeconds = work.milliseconds / 1000 / work.evaluations;
  }
}
