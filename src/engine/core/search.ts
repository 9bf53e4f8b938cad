import { type Ending, endings } from '../stopping/endings.js';
import { Batch } from './batch.js';
import { Best } from './best.js';
import type { Elites } from './elites.js';
import { History, type Iteration } from './history.js';
import type { Limits, Method, Progress } from './method.js';
import { copyWith, restore, save, serializable } from './snapshot.js';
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

/** Where 1% of the box gives a number, this many failures in a row have a chance of 2 in a billion. */
const FAILURES_BEFORE_GIVING_UP = 2000;
/** Fewer equal values than this say little about the objective. */
const EVIDENCE_OF_FLATNESS = 20;

/** Drives a method: ask, record each result, tell. It keeps the limits, the best point and the history. */
export class Search {
  readonly settings: SearchSettings;
  readonly method: Method;
  readonly batch: Batch;
  readonly progress: Progress;
  readonly history: History;
  readonly summary: Summary;
  ending: Ending | undefined = undefined;
  /** True from `ask` until `tell`. */
  isAsked = false;
  /** How many points of the batch the budget allows. */
  wanted = 0;
  /** The number of the batch's first evaluation, counted from 0. */
  firstSerial = 0;
  /** Set by the first evaluation that succeeds. */
  areConstraintsCounted = false;
  /** The objective is left out at a larger violation, but only once a feasible point is there to report. */
  usefulViolation = Infinity;
  /** Once it has ended: the search as it was just before, which can be extended. The two share the method. */
  beforeEnd: Search | undefined = undefined;
  /** Set where the method has had the batch already, so that `tell` has only to look for an ending. */
  private told: { ownEnding: Ending | undefined } | undefined = undefined;
  private readonly isBestNamed: boolean;
  private lowestValue = Infinity;
  private highestValue = -Infinity;
  private bestSerialAtLastRow = -1;
  private evaluationsAtLastRow = 0;

  constructor(dimension: number, method: Method, settings: SearchSettings) {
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

  /** How many results the batch still lacks. */
  get pending(): number {
    return this.firstSerial + this.wanted - this.progress.evaluations;
  }

  get points(): Float64Array {
    return this.batch.points;
  }

  /** Fills `batch`. Its first `wanted` points are to be evaluated and recorded, in any order. */
  ask(): void {
    this.method.ask(this.batch, this.progress);
    this.isAsked = true;
    this.firstSerial = this.progress.evaluations;
    const isDiscarding = this.method.discardsInfeasible === true && this.progress.best.feasible;
    this.usefulViolation = isDiscarding ? this.settings.constraintTolerance : Infinity;
    this.fitBatchToBudget();
  }

  /** Takes new limits before it has ended. A batch that the old budget cut short is made whole. */
  extend(limits: Limits): void {
    this.settings.maxEvaluations = limits.budget;
    this.settings.maxIterations = limits.maxIterations;
    this.method.extend?.(limits);
    if (this.isAsked && !this.told) this.fitBatchToBudget();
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
    this.progress.evaluations++;
    const { best } = this.progress;
    if (this.isBestNamed ? !this.replacesPlaceholder(index) : minimized > best.value && best.feasible)
      return false;
    return best.offer(batch, index, this.firstSerial + index);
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
      if (best.offer(points, i, areNew ? progress.evaluations + i : i - points.size - 1)) bestIndex = i;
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
    this.progress.evaluations++;
    this.progress.failedEvaluations++;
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
    const elites = isWhole && !told ? method.tell(batch, progress) : undefined;
    if (elites) this.closeIteration(elites);
    const outright = this.outrightEnding();
    // A method counts its checks, so it is asked again only whether new limits have lifted its ending.
    const isOwnDue = isWhole && !outright && (!told || told.ownEnding);
    const ownEnding = isOwnDue ? method.ending(progress) : undefined;
    const ending = outright ?? ownEnding ?? this.limitReached();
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
    this.ending = this.truthfulEnding(ending);
  }

  /** Why it should end without waiting for the rest of its batch, which points from outside may never let it have. */
  endingInMidBatch(): Ending | undefined {
    return this.outrightEnding() ?? this.limitReached();
  }

  private fitBatchToBudget(): void {
    this.wanted = Math.min(this.batch.size, this.settings.maxEvaluations - this.firstSerial);
  }

  /** Until the method names a best point, the first that succeeded stands in: it was not picked for its luck. */
  private replacesPlaceholder(index: number): boolean {
    const { best } = this.progress;
    if (best.exists && best.serial <= this.firstSerial + index) return false;
    best.held.values[0] = NaN;
    return true;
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

  private outrightEnding(): Ending | undefined {
    const { best, evaluations } = this.progress;
    if (!this.isBestNamed && best.feasible && best.value <= this.settings.sign * this.settings.target)
      return 'target';
    return !best.exists && evaluations >= FAILURES_BEFORE_GIVING_UP ? 'allFailed' : undefined;
  }

  private limitReached(): Ending | undefined {
    if (this.progress.evaluations >= this.settings.maxEvaluations) return 'maxEvaluations';
    return this.progress.iterations >= this.settings.maxIterations ? 'maxIterations' : undefined;
  }

  private truthfulEnding(ending: Ending): Ending {
    const { best, evaluations, failedEvaluations } = this.progress;
    if (ending === 'stopped' || ending === 'error' || ending === 'target') return ending;
    if (!best.exists) return evaluations > 0 ? 'allFailed' : ending;
    if (!best.feasible) return endings[ending].converged ? 'stalled' : ending;
    const isFlat =
      this.lowestValue === this.highestValue && evaluations - failedEvaluations >= EVIDENCE_OF_FLATNESS;
    return isFlat && ending !== 'onlyPoint' ? 'flat' : ending;
  }
}
serializable('Search', Search);

/** The largest violation; not finite where any constraint is not. */
export function violationOf(inequalities: ArrayLike<number>, equalities: ArrayLike<number>): number {
  let violation = 0;
  for (let k = 0; k < inequalities.length; k++) {
    violation = Math.max(violation, inequalities[k] === -Infinity ? NaN : inequalities[k]);
  }
  for (let k = 0; k < equalities.length; k++) violation = Math.max(violation, Math.abs(equalities[k]));
  return violation;
}
