import type { Batch } from '../../core/batch.js';
import type { Method } from '../../core/method.js';
import { realAxes } from '../../core/space/axis.js';
import type { Space } from '../../core/space/space.js';
import { serializable } from '../../snapshot.js';
import { Candidate, withoutRepeats } from './candidate.js';

const LEADERS = 4; // With the next: few, since the finalists share the last evaluations.
const VETERANS = 4;
/** A newer candidate has more behind it, so it replaces the incumbent unless worse by this many standard errors. */
const BENEFIT_OF_DOUBT = 3; // By judgement.
/** Where noise makes the method's mean jitter, a recommendation keeps this share of the last. By judgement. */
const INERTIA = 0.7;

/** The points of a noisy search that may become its answer. */
export class Shortlist {
  /** What the search recommends now, to be measured in the next batch. */
  next: Candidate | undefined = undefined;
  /** The answer if the run were cut short. */
  incumbent: Candidate | undefined = undefined;
  /** The same, even where it has proved infeasible. */
  recommended: Float64Array | undefined = undefined;
  readonly hasReals: boolean;
  private readonly realIndices: number[];
  private readonly tolerance: number;
  /** The best of the latest sample, and the best that were ever measured. */
  private leaders: Candidate[] = [];
  private veterans: Candidate[] = [];
  private hasMeanFailed = false;

  constructor(space: Space, tolerance: number) {
    this.realIndices = realAxes(space).map(({ index }) => index);
    this.hasReals = this.realIndices.length > 0;
    this.tolerance = tolerance;
  }

  /** Likeliest first. */
  get finalists(): Float64Array[] {
    return [this.next, this.incumbent, ...this.veterans, ...this.leaders].flatMap(
      (candidate) => candidate?.point ?? [],
    );
  }

  /** Takes the results of `next`, which has read them. */
  judge(measured: Candidate): void {
    const { incumbent, tolerance } = this;
    this.hasMeanFailed = measured.excess(tolerance) > 0 && !this.hasMeanFailed;
    if (measured.count === 0) return;
    if (!incumbent?.beats(measured, BENEFIT_OF_DOUBT, tolerance) || incumbent.isAt(measured.point))
      this.incumbent = measured;
    const pessimistic = ({ value, standardError }: Candidate): number => value + (2 * standardError || 0);
    this.veterans = withoutRepeats([measured, ...this.veterans])
      .sort((a, b) => a.excess(tolerance) - b.excess(tolerance) || pessimistic(a) - pessimistic(b))
      .slice(0, VETERANS);
  }

  recommend(point: Float64Array | undefined): void {
    if (!point) return;
    this.next = new Candidate(point);
    this.recommended = point.slice();
  }

  /** Recommends the sample's best point. Its reals are the method's mean, which averages the noise of many points. */
  nominate(sample: Batch, method?: Method, isJittering = false): void {
    const n = sample.dimension;
    const ranked = sample.ranked(this.tolerance);
    if (ranked.length === 0) return;
    const leading = ranked.slice(0, 4 * LEADERS).map((i) => new Candidate(sample.pointAt(i)));
    this.leaders = withoutRepeats(leading).slice(0, LEADERS);
    this.next = new Candidate(this.leaders[0].point);
    if (!method) return;
    const mean = new Float64Array(n);
    method.describe(mean, new Float64Array(n));
    const earlier = isJittering ? this.recommended : undefined;
    this.recommended = this.next.point.slice();
    for (const j of this.realIndices)
      this.recommended[j] = earlier ? mean[j] + INERTIA * (earlier[j] - mean[j]) : mean[j];
    if (!this.hasMeanFailed) this.next.point.set(this.recommended);
  }
}
serializable('Shortlist', Shortlist);
