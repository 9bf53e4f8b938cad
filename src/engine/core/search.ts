import { copyWith, restore, save, serializable } from '../snapshot.js';
import type { Ending } from '../stopping/endings.js';
import { limitReached, outrightEnding, truthfulEnding } from '../stopping/limits.js';
import type { Progress } from './algorithm.js';
import { AskTellLoop } from './ask-tell-loop.js';
import { Batch, violationOf } from './batch.js';
import { Best } from './best.js';
import type { Elites } from './elites.js';
import { History, type Iteration } from './history.js';
import { LatestGains } from './latest-gains.js';
import type { Limits, Method } from './method.js';
import { elitesOfUnfinished, Summary, type SummarySettings } from './summary.js';

export interface SearchSettings extends SummarySettings {
  maxEvaluations: number;
  maxIterations: number;
  /** In the user's sign. */
  target: number;
  constraintTolerance: number;
}

/** What is left of a search whose own state is lost. */
export interface Past extends Pick<Progress, 'evaluations' | 'failedEvaluations'> {
  rows: Iteration[];
  stride: number;
}

/** Drives a method: ask, record each result, tell. It keeps the limits, the best point and the history. */
export class Search extends AskTellLoop<Ending> {
  readonly settings: SearchSettings;
  readonly method: Method;
  readonly batch: Batch;
  readonly progress: Progress;
  readonly history: History;
  readonly summary: Summary;
  readonly gains = new LatestGains();
  /** The evaluations at which the method first settled, and at which it last did. Unset while it has not. */
  firstSettledAt: number | undefined = undefined;
  settledAt: number | undefined = undefined;
  /** Set by the first evaluation that succeeds. */
  areConstraintsCounted = false;
  /** Once it has ended: the search as it was just before, which can be extended. The two share the method. */
  beforeEnd: Search | undefined = undefined;
  /** Set where the method has had the batch already, so that `tell` has only to look for an ending. */
  private told: { ownEnding: Ending | undefined } | undefined = undefined;
  private isBestNamed: boolean;
  private lowestValue = Infinity;
  private highestValue = -Infinity;
  private bestSerialAtLastRow = -1;
  private evaluationsAtLastRow = 0;

  constructor(dimension: number, method: Method, settings: SearchSettings) {
    super();
    this.settings = settings;
    this.method = method;
    this.isBestNamed = method.namesBest === true;
    this.batch = new Batch(dimension);
    this.history = new History(dimension);
    this.summary = new Summary(dimension, settings, method);
    this.progress = {
      best: new Best(dimension, settings.constraintTolerance),
      evaluations: 0,
      failedEvaluations: 0,
      iterations: 0,
      stall: 0,
      spreadChange: NaN,
    };
  }

  get hasResult(): boolean {
    return this.progress.best.exists;
  }

  get isOnTarget(): boolean {
    const { best } = this.progress;
    return !this.isBestNamed && best.value <= this.settings.sign * this.settings.target && best.feasible;
  }

  get points(): Float64Array {
    return this.batch.points;
  }

  /** Fills `batch`. Its first `wanted` points are to be evaluated and recorded, in any order. */
  ask(): void {
    this.method.ask(this.batch, this.progress);
    this.openBatch(this.batch.size);
    const isDiscarding = this.method.discardsInfeasible === true && this.progress.best.feasible;
    this.usefulViolation = isDiscarding ? this.settings.constraintTolerance : Infinity;
  }

  /** Takes new limits before it has ended. A batch that the old budget cut short is made whole. */
  extend(limits: Limits): void {
    this.settings.maxEvaluations = limits.budget;
    this.settings.maxIterations = limits.maxIterations;
    this.method.extend?.(limits);
    this.noteSettling();
    if (this.isAsked && !this.told) this.fitToBudget(this.batch.size);
  }

  /** Records an objective value, in the user's sign. Returns whether the point is the best so far. */
  record(
    index: number,
    value: number,
    inequalities: ArrayLike<number>,
    equalities: ArrayLike<number>,
  ): boolean {
    const violation = violationOf(inequalities, equalities);
    if (!Number.isFinite(value) || !Number.isFinite(violation)) {
      this.recordFailure();
      return false;
    }
    const { batch } = this;
    if (!this.areConstraintsCounted) {
      batch.setConstraintCounts(inequalities.length, inequalities.length + equalities.length);
      this.areConstraintsCounted = true;
    }
    let place = index * batch.constraintCount;
    for (let k = 0; k < inequalities.length; k++) batch.constraints[place++] = inequalities[k];
    for (let k = 0; k < equalities.length; k++) batch.constraints[place++] = equalities[k];
    const minimized = this.settings.sign * value;
    batch.values[index] = minimized;
    batch.violations[index] = violation;
    if (value < this.lowestValue) this.lowestValue = value;
    if (value > this.highestValue) this.highestValue = value;
    const { progress } = this;
    const { best } = progress;
    progress.evaluations++;
    if (this.isBestNamed ? !this.replacesPlaceholder(index) : minimized > best.value && best.feasible)
      return false;
    const isBest = best.offer(batch, index, this.firstSerial + index);
    if (isBest) this.gains.add(best, best.serial + 1);
    return isBest;
  }

  /**
   * Takes evaluated points that are no part of a batch. `areNew` counts them as evaluations of this run. Returns the
   * index of the one that is now the best, or −1.
   */
  adopt(points: Batch, areNew: boolean): number {
    const { progress, settings } = this;
    const { best } = progress;
    // Under noise the last is no luckier than any other, and stands in until the method names a best point.
    const isPlaceholderDue = !best.exists;
    let bestIndex = -1;
    for (let i = 0; i < points.size; i++) {
      if (!points.succeeded(i)) continue;
      this.lowestValue = Math.min(this.lowestValue, settings.sign * points.values[i]);
      this.highestValue = Math.max(this.highestValue, settings.sign * points.values[i]);
      if (this.isBestNamed && !isPlaceholderDue) continue;
      if (this.isBestNamed) best.held.values[0] = NaN;
      // A serial of −1 stands for no point.
      if (!best.offer(points, i, areNew ? progress.evaluations + i : i - points.size - 1)) continue;
      bestIndex = i;
      this.gains.add(best, areNew ? progress.evaluations + i + 1 : 0);
    }
    if (!areNew) return bestIndex;
    progress.evaluations += points.size;
    progress.failedEvaluations += points.size - points.countSucceeded();
    this.firstSerial += points.size;
    return bestIndex;
  }

  /** Makes a search that has not begun the sequel of an earlier one: the counts and the history go on. */
  follow({ evaluations, failedEvaluations, rows, stride }: Past): void {
    Object.assign(this.progress, { evaluations, failedEvaluations, iterations: rows.at(-1)?.iteration ?? 0 });
    this.firstSerial = this.evaluationsAtLastRow = evaluations;
    this.history.stride = stride;
    this.history.rows = rows.filter(({ iteration }) => (iteration - 1) % stride === 0);
  }

  recordFailure(): void {
    this.countFailure();
  }

  /** Counts an infeasible point at which the objective was not called. */
  recordDiscarded(): void {
    this.progress.evaluations++;
  }

  tell(): void {
    const { batch, method, progress, told } = this;
    this.isAsked = false;
    this.told = undefined;
    const isWhole = told !== undefined || this.wanted === batch.size;
    const { serial } = progress.best;
    const elites = isWhole && !told ? method.tell(batch, progress) : undefined;
    this.isBestNamed = method.namesBest === true;
    if (progress.best.serial !== serial) this.gains.add(progress.best, progress.evaluations);
    this.noteSettling();
    if (elites) this.closeIteration(elites);
    const outright = outrightEnding(this);
    // A method counts its checks, so it is asked again only whether new limits have lifted its ending.
    const isOwnDue = isWhole && !outright && (!told || told.ownEnding);
    const ownEnding = isOwnDue ? method.ending(progress) : undefined;
    const ending = outright ?? ownEnding ?? limitReached(this);
    if (!ending) return;
    this.end(ending);
    Object.assign(this.beforeEnd as Search, { isAsked: true, told: isWhole ? { ownEnding } : undefined });
  }

  /** Ends the run, in mid-batch too. */
  end(ending: Ending): void {
    const { progress, history } = this;
    this.beforeEnd ??= copyWith<Search>(this, {
      progress: { ...progress },
      history: copyWith(history, { rows: [...history.rows] }),
      summary: restore(save(this.summary)),
    });
    if (progress.evaluations > this.evaluationsAtLastRow) this.closeIteration(elitesOfUnfinished(this.batch));
    if (progress.iterations > 0) this.history.offer(progress.iterations, true, this.summary);
    const isConstant = this.lowestValue === this.highestValue;
    this.ending = truthfulEnding(ending, this, {
      isFeasible: progress.best.feasible,
      isConstant,
      isNoisy: this.isBestNamed,
    });
  }

  /** Why it should end without waiting for the rest of its batch, which points from outside may never let it have. */
  endingInMidBatch(): Ending | undefined {
    return outrightEnding(this) ?? limitReached(this);
  }

  /** Until the method names a best point, the first that succeeded stands in: it was not picked for its luck. */
  private replacesPlaceholder(index: number): boolean {
    const { best } = this.progress;
    if (best.exists && best.serial <= this.firstSerial + index) return false;
    best.held.values[0] = NaN;
    return true;
  }

  private noteSettling(): void {
    this.settledAt = this.method.hasSettled ? (this.settledAt ?? this.progress.evaluations) : undefined;
    this.firstSettledAt ??= this.settledAt;
  }

  private closeIteration(elites: Elites): void {
    const { progress } = this;
    progress.iterations++;
    progress.stall = progress.best.serial === this.bestSerialAtLastRow ? progress.stall + 1 : 0;
    this.bestSerialAtLastRow = progress.best.serial;
    this.evaluationsAtLastRow = progress.evaluations;
    this.summary.update(this.method, elites, progress);
    progress.spreadChange = this.summary.spreadChange;
    this.history.offer(progress.iterations, false, this.summary);
  }
}
serializable('Search', Search);
