import type { Method } from '../engine/core/method.js';
import { Search } from '../engine/core/search.js';
import { hasConditions } from '../engine/core/space/conditions.js';
import type { Space } from '../engine/core/space/space.js';
import type { Ending } from '../engine/stopping/endings.js';
import { WarmStart } from '../engine/wrappers/known/warm-start.js';
import { NoiseCheck } from '../engine/wrappers/noise/noise-check.js';
import type { EvaluationError } from '../problem/errors.js';
import type { Evaluation } from '../problem/evaluation.js';
import type { Options } from '../problem/options.js';
import { type CheckedProblem, checkProblem } from '../problem/problem.js';
import { warn } from '../system/printable.js';
import { BestOutputs } from './best-outputs.js';
import { CheckLimit } from './check-limit.js';
import { misfitError, shapeOf } from './constraint-shape.js';
import { type Evaluable, evaluableOfProblem } from './evaluable.js';
import { Failures, whatIsNotFinite } from './failures.js';
import type { Job, JobState } from './job.js';
import type { GivenRow } from './known/given.js';
import { addOutside, beginWith, confirmKnown } from './known/start-from.js';
import type { Observer } from './observer.js';
import { BadOutcome, isSuccess, type Measurement } from './outcome.js';
import { createPlan, type Plan } from './plan.js';
import { bestSoFar, buildResult } from './report.js';
import type { CEstrSettings, Result } from './result.js';
import type { RunNotes, RunState } from './run-state.js';
import { VerboseTable } from './verbose-table.js';

/** A search with its problem and its watchers. Every entry point drives one: ask, record each result, tell. */
export class Run implements Job, RunState {
  readonly problem: CheckedProblem;
  readonly evaluable: Evaluable;
  readonly options: Options;
  readonly settings: CEstrSettings;
  readonly search: Search;
  readonly notes: RunNotes;
  readonly onEvaluation: ((evaluation: Evaluation) => void) | undefined;
  readonly failures: Failures<Result>;
  /** The usable points of the `from` option. */
  readonly given: GivenRow[] = [];
  readonly check: CheckLimit;
  /** Set once the check has been cut short, also where the ending says something more pressing, such as 'stalled'. */
  checkEvaluations: number | undefined;
  private readonly observer: Observer;
  private readonly table: VerboseTable | undefined;
  private announcedIteration = 0;
  private announcedRow = 0;

  constructor(rawProblem: unknown, rawOptions: unknown, observer: Observer = {}, resumed?: JobState) {
    this.problem = checkProblem(rawProblem);
    const { definition, layout } = this.problem;
    const plan = createPlan(this.problem, rawOptions);
    this.evaluable = evaluableOfProblem(this.problem);
    this.options = plan.options;
    const { MaxFcount, MaxIter } = plan.reported;
    this.settings = { ...plan.reported, ...resumed?.settings, MaxFcount, MaxIter };
    const { from } = plan.options;
    this.search =
      (resumed?.search as Search) ??
      new Search(layout.space.dimension, methodOf(plan, layout.space), plan.search);
    if (resumed) this.search.extend(plan.limits);
    this.notes = (resumed?.notes as RunNotes) ?? {
      isDeclaredNoisy: definition.noisy === true,
      shape: undefined,
      outputs: new BestOutputs(),
    };
    this.onEvaluation = plan.options.onEvaluation;
    this.observer = observer;
    this.failures = new Failures(plan.options.onError, (index) => this.x(index));
    this.check = new CheckLimit(plan.options);
    this.table = plan.options.verbose ? new VerboseTable() : undefined;
    const starting = from && !resumed ? beginWith(this, from) : undefined;
    if (starting) this.given = starting.rows;
    observer.onRun?.(this);
    observer.onStart?.({
      name: definition.name,
      sense: definition.sense ?? 'minimize',
      labels: layout.labels,
      settings: this.settings,
    });
    for (const notice of starting?.notices ?? []) this.notify(notice);
    if (resumed || starting) this.announcePast();
  }

  get done(): boolean {
    return this.search.ending !== undefined;
  }

  /** A fresh copy of the batch's point `index`, as the problem's functions get it. */
  x(index: number): unknown {
    return this.problem.layout.decode(this.search.batch.points, index);
  }

  misfit(measured: Measurement): BadOutcome | undefined {
    const { shape } = this.notes;
    return shape && misfitError(measured, shape);
  }

  record(index: number, measured: Measurement): void {
    const { search, notes } = this;
    const { value, outputs } = measured;
    const { shape } = notes;
    // The usual case, in which a call would show beside a cheap objective.
    const isAsBefore =
      shape !== undefined &&
      measured.names === undefined &&
      measured.inequalities.length === shape.inequalities &&
      measured.equalities.length === shape.equalities;
    if (!isAsBefore) this.checkShape(measured);
    const { inequalities, equalities } = measured;
    const isBest = search.record(index, value, inequalities, equalities);
    if (isBest || outputs) notes.outputs.note(index, outputs, isBest);
    if (isBest) this.observer.onBest?.(bestSoFar(this));
    else if (!this.failures.first && !search.batch.succeeded(index))
      this.failures.note(index, whatIsNotFinite(measured));
  }

  /** Records an evaluation that is no part of the batch. The run must have been given a `from`, if an empty one. */
  recordOutside(point: Float64Array, measured: Measurement): void {
    this.checkShape(measured);
    if (addOutside(this, point, measured)) this.observer.onBest?.(bestSoFar(this));
  }

  /** Takes what the problem's code threw at point `index`: a failed evaluation, or the end of the run. */
  recordThrow(index: number, thrown: unknown): void {
    if (!(thrown instanceof BadOutcome)) this.search.recordFailure();
    const { evaluations, failedEvaluations } = this.search.progress;
    const error = this.failures.judge(index, thrown, evaluations - failedEvaluations);
    if (error) throw this.abandon(error);
  }

  tell(): void {
    const { best } = this.search.progress;
    const { serial } = best;
    this.search.tell();
    this.notes.outputs.closeBatch(this.search, best.serial !== serial);
    if (best.serial !== serial) this.observer.onBest?.(bestSoFar(this));
    this.announce();
  }

  endIfChecked(): boolean {
    const { search } = this;
    if (!this.check.isReached(search)) return this.done;
    this.checkEvaluations = search.progress.evaluations - (search.firstSettledAt ?? 0);
    this.end('checkCutShort');
    return true;
  }

  /** Takes the limits of these options in mid-run, just as a resumed run does. */
  extend(rawOptions: unknown): void {
    const { limits, reported } = createPlan(this.problem, rawOptions);
    Object.assign(this.settings, { MaxFcount: reported.MaxFcount, MaxIter: reported.MaxIter });
    this.search.extend(limits);
  }

  end(ending: Ending): void {
    this.search.end(ending);
    this.announce();
  }

  /** The result so far. It throws where every evaluation failed. */
  result(): Result {
    const { ending, progress } = this.search;
    if (ending === 'allFailed') this.failures.throwIfAny(progress.evaluations);
    const { checkEvaluations } = this;
    return { ...buildResult(this), ...(checkEvaluations !== undefined && { checkEvaluations }) };
  }

  private checkShape(measured: Measurement): void {
    const { notes } = this;
    const misfit = this.misfit(measured);
    if (misfit) throw misfit;
    if (notes.shape || !isSuccess(measured)) return;
    notes.shape = shapeOf(measured);
    if (!notes.known) return;
    const options = { ...this.options, seed: this.settings.Seed };
    const notice = confirmKnown(this, measured, () => createPlan(this.problem, options).method);
    if (notice) this.notify(notice);
    if (this.search.progress.best.exists) this.observer.onBest?.(bestSoFar(this));
  }

  private notify(text: string): void {
    (this.observer.onNotice ?? warn)(text);
  }

  private abandon(error: EvaluationError<Result>): EvaluationError<Result> {
    this.end('error');
    if (this.search.progress.best.exists) error.result = buildResult(this);
    return error;
  }

  private announcePast(): void {
    const { history, progress } = this.search;
    this.announcedIteration = progress.iterations;
    this.announcedRow = history.rows.at(-1)?.iteration ?? 0;
    if (progress.best.exists) this.observer.onBest?.(bestSoFar(this));
    this.observer.onPast?.(history.rows, history.stride);
  }

  private announce(): void {
    const { history, summary, progress, ending } = this.search;
    const row = history.rows.at(-1);
    if (row && row.iteration > this.announcedRow) {
      this.announcedRow = row.iteration;
      this.observer.onRow?.(row, history.stride);
    }
    if (progress.iterations > this.announcedIteration) {
      this.announcedIteration = progress.iterations;
      this.table?.printRow(summary.toRow(), progress.stall);
      this.options.onIteration?.(summary.toRow());
    }
    if (ending) this.observer.onEnd?.();
    if (ending) this.table?.printEnd(buildResult(this));
  }
}

function methodOf(plan: Plan, space: Space): Method {
  const { method, goals, limits } = plan;
  const warm = withKnownPoints(plan, space);
  return method.underNoise ? new NoiseCheck(warm, space.dimension, goals, limits.budget) : warm;
}

function withKnownPoints({ method, options, reported }: Plan, space: Space): Method {
  // Points that differ only in inactive variables are one point. The portfolio sees to that itself.
  const mergesPoints = hasConditions(space) && reported.Method !== 'auto' && reported.Method !== 'bayes';
  if (!options.from && !mergesPoints) return method;
  const warmStart = new WarmStart(method, space, reported.TolCon);
  if (mergesPoints) warmStart.avoidRepeats();
  return warmStart;
}
