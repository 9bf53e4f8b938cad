import type { Progress } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { Elites } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { Goals, Limits, Method, Model, Optimum } from '../../core/method.js';
import { type Axis, realAxes } from '../../core/space/axis.js';
import type { Space } from '../../core/space/space.js';
import { average, repeat, varianceOf } from '../../core/statistics.js';
import { clamp } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { Ending } from '../../stopping/endings.js';
import type { Candidate } from './candidate.js';
import { FeasibilitySteps, MOST_FEASIBILITY_STEPS } from './feasibility-steps.js';
import { FinalSelection } from './final-selection.js';
import { Repeats } from './repeats.js';
import { Shortlist } from './shortlist.js';

export interface NoisySettings extends Goals {
  maxEvaluations: number;
  /** The budget while the run has none, where the search does not know of one. */
  usualBudget?: number;
}

/** Evaluations kept for the final selection. By judgement. */
const RESERVE = { share: 0.1, least: 4, most: 10_000, unlimited: 1000 };
/** Evaluations of the recommended point in each batch. By judgement. */
const CHECKS = { share: 0.08, least: 3 };
/** Under a model: the evaluations at the first check, and the factor by which they grow to the next. By judgement. */
const MODEL_CHECKS = { first: 10, growth: 1.3 };

function reserveOf(budget: number): number {
  const share = budget === Infinity ? RESERVE.unlimited : Math.round(RESERVE.share * budget);
  return Math.min(budget - 1, clamp(share, RESERVE.least, RESERVE.most));
}

/** Lets any method search under noise. It sees means of repeated evaluations, and the answer is measured afresh. */
export class Noisy implements Method {
  readonly namesBest = true;
  readonly discardsInfeasible: boolean | undefined;
  standardError = NaN;
  private readonly inner: Method;
  private readonly settings: NoisySettings;
  /** The search as the inner method sees it. */
  private readonly seen: Progress;
  private readonly trial: Batch;
  private readonly shortlist: Shortlist;
  private readonly repeats = new Repeats();
  private reserve: number;
  private readonly axes: Axis[];
  private repair: FeasibilitySteps | undefined = undefined;
  private selection: FinalSelection | undefined = undefined;
  /** Why the search is over, though the final selection may be yet to come. */
  private reason: Ending | undefined = undefined;
  /** Set where a model chose the last batch. It averages the noise itself, so nothing is repeated until the end. */
  private leading: Model | undefined = undefined;
  private nextModelCheck = MODEL_CHECKS.first;
  private each = 1;
  private checks = 0;

  constructor(inner: Method, space: Space, settings: NoisySettings) {
    const { maxEvaluations, constraintTolerance } = settings;
    this.inner = inner;
    this.settings = settings;
    this.discardsInfeasible = inner.discardsInfeasible;
    const best = new Best(space.dimension, constraintTolerance);
    this.seen = { best, evaluations: 0, failedEvaluations: 0, iterations: 0, stall: 0, spreadChange: NaN };
    this.axes = realAxes(space);
    this.trial = new Batch(space.dimension);
    this.shortlist = new Shortlist(space, constraintTolerance);
    this.reserve = reserveOf(maxEvaluations);
  }

  get phase(): string {
    return this.selection ? 're-evaluation' : this.inner.phase;
  }

  get model(): Model | undefined {
    return this.inner.model;
  }

  /** Only with an answer that has been measured afresh. */
  get hasSettled(): boolean {
    return this.inner.hasSettled === true && this.shortlist.incumbent !== undefined && !this.reason;
  }

  ask(batch: Batch, progress: Progress): void {
    if (this.selection) this.selection.ask(batch);
    else if (this.repair) this.repair.ask(batch);
    else this.askInner(batch, progress);
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    const { selection, repair } = this;
    if (repair) {
      repair.tell(batch);
      if (repair.isOver) this.startSelection(progress, [repair.point]);
      return undefined;
    }
    if (!selection) return this.tellInner(batch, progress);
    selection.tell(batch);
    if (!selection.isMade) return undefined;
    const { answer } = selection;
    if (answer.count > 0) this.name(answer, progress);
    const isFalseAlarm = this.reason === 'target' && !this.meetsTarget(answer, 0);
    if (isFalseAlarm || this.hasLimitMoved(progress)) {
      this.selection = this.reason = undefined;
      this.concludeIfDue(progress, progress.iterations + 1);
    }
    return new Elites(answer.held).select(answer.held, answer.held.values, 1);
  }

  /** The best known point is a candidate, to be measured like any other. */
  learn(known: Batch): void {
    for (let i = 0; i < known.size; i++) this.seen.best.offer(known, i, this.seen.evaluations++);
    this.inner.learn?.(known, this.seen);
    if (!this.shortlist.next) this.shortlist.nominate(known);
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.inner.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.inner.inspect?.() ?? [];
  }

  /** Only those that have been measured afresh. */
  optima({ best }: Progress): Optimum[] | undefined {
    if (!this.inner.optima) return undefined;
    const { selection, standardError, settings } = this;
    const others = (selection?.isMade ? selection.others : [])
      .filter((other) => other.excess(settings.constraintTolerance) === 0)
      .sort((a, b) => a.value - b.value)
      .map((other) => ({ point: other.point, value: other.value, standardError: other.standardError }));
    return best.feasible ? [{ point: best.point, value: best.value, standardError }, ...others] : [];
  }

  extend(limits: Limits): void {
    const budget = (limits.isOpenEnded && this.settings.usualBudget) || limits.budget;
    this.settings.maxEvaluations = budget;
    this.settings.maxIterations = limits.maxIterations;
    this.reserve = reserveOf(budget);
    this.inner.extend?.({ ...limits, budget });
  }

  ending(progress: Progress): Ending | undefined {
    // A run that is extended from its final state has had its last batch told under the old limits.
    if (this.selection?.isMade && this.hasLimitMoved(progress)) {
      this.selection = this.reason = undefined;
      this.concludeIfDue(progress, progress.iterations);
    }
    return this.repair || this.selection?.isMade === false ? undefined : this.reason;
  }

  private askInner(batch: Batch, progress: Progress): void {
    const { trial, shortlist } = this;
    const { model } = this.inner;
    if (this.leading && !model) shortlist.recommend(this.leading.recommend());
    this.leading = model;
    const modelChecks = model && this.checksFor(model);
    this.inner.ask(trial, this.seen);
    const room = Math.max(1, this.settings.maxEvaluations - progress.evaluations - this.reserve);
    this.each = model ? 1 : this.repeats.within(room, trial);
    const searching = Math.min(room, trial.size * this.each);
    const checks = modelChecks ?? Math.max(CHECKS.least, Math.round(CHECKS.share * searching));
    this.checks = shortlist.next && searching + checks <= room ? checks : 0;
    batch.reset(searching + this.checks);
    for (let i = 0; i * this.each < searching; i++) repeat(trial, i, batch, i * this.each, this.each);
    shortlist.next?.ask(batch, searching, this.checks);
  }

  private tellInner(batch: Batch, progress: Progress): Elites | undefined {
    const { trial, shortlist, seen, inner, each } = this;
    const evaluated = (batch.size - this.checks) / each;
    const before = seen.best.serial;
    for (let i = 0; i < evaluated; i++) {
      average(batch, i * each, each, trial, i);
      seen.best.offer(trial, i, seen.evaluations++);
    }
    const measured = this.checks > 0 ? shortlist.next : undefined;
    if (measured) this.check(measured, batch, progress);
    let elites: Elites | undefined;
    // A sample that the budget cut short is not for the method to learn from.
    if (evaluated < trial.size) {
      shortlist.nominate(trial);
      trial.size = evaluated;
      if (this.leading) inner.learn?.(trial, seen);
    } else {
      inner.noteRepeats?.(each);
      elites = inner.tell(trial, seen);
      if (!this.leading)
        this.repeats.adapt(inner.contrast?.() ?? varianceOf(trial), measured?.variance ?? NaN, each);
      shortlist.nominate(trial, inner, each > 1 && !inner.optima);
      seen.iterations += Number(elites !== undefined);
      seen.stall = seen.best.serial === before ? seen.stall + 1 : 0;
      seen.spreadChange = progress.spreadChange;
      this.reason ??= inner.ending(seen);
    }
    // The final selection is an iteration too, and must fit in the limit.
    if (progress.iterations + 1 >= this.settings.maxIterations) elites = undefined;
    this.concludeIfDue(progress, progress.iterations + Number(elites !== undefined));
    return elites;
  }

  /** Now and then the model's best point is evaluated once, so that a run that is cut short has a fresh value to report. */
  private checksFor(model: Model): number {
    const { evaluations } = this.seen;
    if (evaluations < this.nextModelCheck || !this.shortlist.next) return 0;
    this.nextModelCheck = MODEL_CHECKS.growth * evaluations;
    this.shortlist.recommend(model.recommend());
    this.inner.leaveRoom?.();
    return 1;
  }

  private check(candidate: Candidate, batch: Batch, progress: Progress): void {
    candidate.read(batch);
    if (this.leading) this.inner.learn?.(candidate.held.single(0), this.seen);
    // Of single evaluations the lowest is the luckiest, so the latest stands.
    if (this.leading && candidate.count > 0) this.shortlist.incumbent = candidate;
    else this.shortlist.judge(candidate);
    if (this.shortlist.incumbent === candidate) this.name(candidate, progress);
    if (this.meetsTarget(candidate, this.leading ? 0 : 2)) this.reason = 'target';
  }

  /** Whether the limit that called for the final selection has since been raised, by enough for more search and another. */
  private hasLimitMoved({ evaluations, iterations }: Progress): boolean {
    const { reason, settings, reserve } = this;
    const hasRoom =
      settings.maxEvaluations - evaluations > reserve && iterations + 2 < settings.maxIterations;
    return hasRoom && (reason === 'maxEvaluations' || reason === 'maxIterations');
  }

  private concludeIfDue(progress: Progress, iterations: number): void {
    const { settings, shortlist, reserve } = this;
    const left = settings.maxEvaluations - progress.evaluations;
    if (left <= reserve) this.reason ??= 'maxEvaluations';
    if (iterations + 1 >= settings.maxIterations) this.reason ??= 'maxIterations';
    if (!this.reason || left === 0 || !shortlist.next) return;
    if (this.leading) shortlist.recommend(this.leading.recommend());
    const isTried = this.leading !== undefined && this.seen.best.feasible;
    const canRepair =
      !isTried && this.trial.constraintCount > 0 && shortlist.hasReals && left >= 2 * MOST_FEASIBILITY_STEPS;
    if (canRepair && shortlist.recommended)
      this.repair = new FeasibilitySteps(
        shortlist.recommended,
        this.trial,
        this.axes,
        settings.constraintTolerance,
      );
    else this.startSelection(progress, []);
  }

  private startSelection(progress: Progress, repaired: Float64Array[]): void {
    const { settings, shortlist, reserve } = this;
    const left = settings.maxEvaluations - progress.evaluations;
    this.repair = undefined;
    const optima = this.inner.optima?.(this.seen)?.map(({ point }) => point) ?? [];
    const areApart = shortlist.hasReals && optima.length > 0;
    const forTarget = this.leading ? RESERVE.least : Math.max(30, 4 * this.checks);
    const finalists = this.leading ? shortlist.finalists.slice(0, 1) : shortlist.finalists;
    const evaluations = Math.min(left, this.reason === 'target' ? forTarget : reserve);
    const margin = shortlist.hasReals && !areApart ? 2 : 0;
    this.selection = new FinalSelection(
      areApart ? optima : [...repaired, ...finalists],
      areApart ? optima : [],
      { evaluations, margin, tolerance: settings.constraintTolerance },
    );
  }

  private meetsTarget(candidate: Candidate, margin: number): boolean {
    const { target, constraintTolerance } = this.settings;
    return (
      candidate.excess(constraintTolerance) === 0 &&
      candidate.value + (margin && margin * candidate.standardError) <= target
    );
  }

  private name(candidate: Candidate, { best, evaluations }: Progress): void {
    best.held.copy(0, candidate.held, 0);
    best.serial = evaluations;
    this.standardError = candidate.standardError;
  }
}
serializable('Noisy', Noisy);
