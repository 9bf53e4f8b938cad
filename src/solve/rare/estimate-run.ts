import { clamp } from '../../engine/math/vector.js';
import { Random } from '../../engine/random/random.js';
import { Estimation, type EstimationEnding } from '../../engine/rare/estimation.js';
import { checkSample } from '../../problem/limits.js';
import { type CheckedEvent, checkRareEvent } from '../../problem/rare/event.js';
import { type EstimateOptions, parseEstimateOptions } from '../../problem/rare/options.js';
import { type Evaluable, evaluableOfEvent } from '../evaluable.js';
import { Failures } from '../failures.js';
import type { Job, JobState } from '../job.js';
import { BadOutcome, type Measurement } from '../outcome.js';
import { buildEstimate, type Estimate } from './report.js';

const MOST_NUMBERS_IN_SAMPLE = 2_000_000;

/** An estimation with its event and its watchers. */
export class EstimateRun implements Job {
  readonly event: CheckedEvent;
  readonly options: EstimateOptions;
  readonly evaluable: Evaluable;
  readonly settings: { Seed: number; MaxFcount: number; Nsamp: number; EliteFactor: number };
  readonly search: Estimation;
  /** Called after each batch, for the runner. */
  onBatch: (() => void) | undefined;
  readonly failures: Failures<Estimate>;

  constructor(rawEvent: unknown, rawOptions: unknown, resumed?: JobState) {
    this.event = checkRareEvent(rawEvent);
    this.options = { ...this.event.options, ...parseEstimateOptions(rawOptions) };
    const { definition, inputs } = this.event;
    const {
      seed = crypto.getRandomValues(new Uint32Array(1))[0],
      maxEvaluations = 100_000,
      sampleSize = defaultSampleSize(maxEvaluations, inputs.width),
      eliteFraction = 0.1,
    } = this.options;
    checkSample(sampleSize, inputs.families.length);
    this.evaluable = evaluableOfEvent(this.event);
    const planned = { Seed: seed, Nsamp: sampleSize, EliteFactor: eliteFraction };
    this.settings = { ...planned, ...resumed?.settings, MaxFcount: maxEvaluations };
    const settings = { level: definition.level, maxEvaluations, sampleSize, eliteFraction };
    this.search = (resumed?.search as Estimation) ?? new Estimation(inputs, settings, Random.fromSeed(seed));
    if (resumed) this.search.extend({ budget: maxEvaluations, maxIterations: Infinity, isOpenEnded: false });
    this.failures = new Failures(this.options.onError, (index) => this.x(index));
  }

  get done(): boolean {
    return this.search.ending !== undefined;
  }

  x(index: number): unknown {
    return this.event.decode(this.search.draws.points, index);
  }

  record(index: number, { value }: Measurement): void {
    this.search.record(index, value);
    if (Number.isNaN(value)) this.failures.note(index, 'The performance function returned NaN');
  }

  recordThrow(index: number, thrown: unknown): void {
    if (!(thrown instanceof BadOutcome)) this.search.recordFailure(index);
    const error = this.failures.judge(
      index,
      thrown,
      this.search.progress.evaluations - this.search.progress.failedEvaluations,
    );
    if (!error) return;
    this.end('error');
    if (this.search.progress.failedEvaluations < this.search.progress.evaluations)
      error.result = this.result();
    throw error;
  }

  tell(): void {
    const { levels } = this.search;
    const known = levels.length;
    this.search.tell();
    for (const level of levels.slice(known)) this.options.onLevel?.({ ...level });
    if (!this.done) this.onBatch?.();
  }

  end(ending: EstimationEnding): void {
    this.search.end(ending);
  }

  /** The estimate so far. It throws where every evaluation failed. */
  result(): Estimate {
    if (this.search.ending === 'allFailed') this.failures.throwIfAny(this.search.progress.evaluations);
    return buildEstimate(this.search, this.settings.Seed);
  }
}

/** Enough rounds for a ladder to 1e-15 within a third of the budget, unless that leaves too few draws for a fit. */
function defaultSampleSize(budget: number, width: number): number {
  const wanted = Math.max(budget / 30, Math.min(300, budget / 12));
  return Math.round(clamp(wanted, 30, Math.max(300, Math.min(20_000, MOST_NUMBERS_IN_SAMPLE / width))));
}
