import type { Progress } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import type { Elites } from '../../core/elites.js';
import type { Inspection } from '../../core/inspection.js';
import type { Goals, Limits, Method, Model } from '../../core/method.js';
import { serializable } from '../../snapshot.js';
import type { Ending } from '../../stopping/endings.js';

/** The first repeat comes after so many evaluations, or half of the budget: few are then wasted on noise. By judgement. */
const FIRST = { least: 20, each: 2, share: 0.5 };
/** A second costs at most a hundredth of a budget, and leaves this share of it for measuring the answer. */
const SECOND = { leastBudget: 100, share: 0.85 };
/** A difference below this share of the value and of the gain so far changes no answer; nor does the rounding of a sum. */
const NEGLIGIBLE = { share: 1e-6, rounding: 1e-12 };
/** The usual value is the median of so many first ones. */
const FIRST_VALUES = 15;

/**
 * Notices noise that the problem did not declare. It evaluates the best point again, once early and once before the
 * end. If the results differ, the method goes on as it would under `noisy`.
 */
export class NoiseCheck implements Method {
  unequalRepeat: [number, number] | undefined = undefined;
  /** Cleared for a caller who must get only new points. */
  isOn = true;
  inner: Method;
  private readonly goals: Goals;
  private budget: number;
  /** The best point that this run has evaluated itself, and whether that has been repeated. */
  private readonly best: Best;
  private isBestRepeated = false;
  private readonly firstValues: number[] = [];
  private repeats = 0;
  /** Whether the batch in progress ends with a repeat, and whether that is all of it. */
  private isRepeating = false;
  private isAlone = false;

  constructor(inner: Method, dimension: number, goals: Goals, budget: number) {
    this.inner = inner;
    this.goals = goals;
    this.budget = budget;
    this.best = new Best(dimension, goals.constraintTolerance);
  }

  get phase(): string {
    return this.isAlone ? 're-evaluation' : this.inner.phase;
  }

  get namesBest(): boolean | undefined {
    return this.inner.namesBest;
  }

  get standardError(): number | undefined {
    return this.inner.standardError;
  }

  get model(): Model | undefined {
    return this.inner.model;
  }

  get hasSettled(): boolean {
    return this.inner.hasSettled === true && !this.canRepeat;
  }

  private get canRepeat(): boolean {
    return this.repeats < 2 && this.isOn && this.best.exists && !this.isBestRepeated && !this.unequalRepeat;
  }

  ask(batch: Batch, progress: Progress): void {
    const { inner, canRepeat } = this;
    this.isAlone = canRepeat && inner.ending(progress) !== undefined;
    this.isRepeating =
      this.isAlone || (canRepeat && (inner.hasSettled === true || progress.evaluations >= this.dueAt()));
    if (this.isAlone) batch.reset(0);
    else {
      if (this.isRepeating) inner.leaveRoom?.();
      inner.ask(batch, progress);
    }
    if (!this.isRepeating) return;
    batch.appendPoints(this.best.held, 0, 1);
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    const { inner, best, firstValues } = this;
    const repeat = this.isRepeating ? batch.single(--batch.size) : undefined;
    const isNoisy = repeat !== undefined && this.differs(repeat);
    if (isNoisy) this.unequalRepeat = [best.value, repeat.values[0]];
    if (repeat) this.repeats++;
    this.isBestRepeated ||= repeat !== undefined;
    if (this.repeats < 2 && best.offerAll(batch)) this.isBestRepeated = false;
    for (let i = 0; i < batch.size && firstValues.length < FIRST_VALUES; i++)
      if (batch.succeeded(i)) firstValues.push(batch.values[i]);
    const elites = this.isAlone ? undefined : inner.tell(batch, progress);
    if (!isNoisy || !inner.underNoise) return elites;
    this.inner = inner.underNoise(this.goals);
    // The best point so far was picked for its luck. Its repeat was not.
    progress.best.held.copy(0, repeat, 0);
    progress.best.serial = progress.evaluations;
    return elites;
  }

  ending(progress: Progress): Ending | undefined {
    const ending = this.inner.ending(progress);
    return this.canRepeat && progress.evaluations < this.budget ? undefined : ending;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.inner.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.inner.inspect?.() ?? [];
  }

  extend(limits: Limits): void {
    this.budget = limits.budget;
    this.goals.maxIterations = limits.maxIterations;
    this.inner.extend?.(limits);
  }

  shrink(): void {
    this.inner.shrink?.();
  }

  private dueAt(): number {
    const { budget, best } = this;
    if (this.repeats === 0)
      return Math.min(FIRST.share * budget, FIRST.least + FIRST.each * best.point.length);
    return budget >= SECOND.leastBudget ? SECOND.share * budget : Infinity;
  }

  /** A repeat that failed says nothing of the values. */
  private differs(repeat: Batch): boolean {
    const { held, value, tolerance } = this.best;
    if (!repeat.succeeded(0)) return false;
    const gain = Math.abs(this.firstValues.toSorted((a, b) => a - b)[this.firstValues.length >> 1] - value);
    const size = Math.abs(value);
    const negligible = Math.max(NEGLIGIBLE.share * Math.min(size, gain), NEGLIGIBLE.rounding * (size + gain));
    return (
      Math.abs(repeat.values[0] - value) > negligible ||
      held.constraints.some(
        (was, k) => Math.abs(repeat.constraints[k] - was) > tolerance + NEGLIGIBLE.share * Math.abs(was),
      )
    );
  }
}
serializable('NoiseCheck', NoiseCheck);
