import { Batch } from '../../engine/core/batch.js';
import type { Method } from '../../engine/core/method.js';
import { Random } from '../../engine/random/random.js';
import { pointKey } from '../../engine/wrappers/known/recall.js';
import { toBatch } from '../known/known-points.js';
import { planClassic } from '../methods/classic.js';
import { isSuccess, type Measurement } from '../outcome.js';
import type { Run } from '../run.js';
import type { Records, ToldPoint } from './records.js';

/** A small sample and little smoothing, since those who ask by count have few evaluations. */
const SAMPLING = { sampleSize: 16, eliteFraction: 0.25, alpha: 0.7, beta: 0.3, smoothing: 'fixed' } as const;
/** A sampler that gives this many samples in a row with nothing new has settled, and is started anew. */
const MOST_IDLE_SAMPLES = 3;
/** A small space may have no new point left, so the trying must end. */
const MOST_RESTARTS = 20;

/** Beyond this many, a model would only add a design. */
const MOST_FROM_MODEL = 1000;

/** Points for a caller who wants more than the method can use: its model's next best, or else those of a cross-entropy search of their own about the best. */
export class ExtraPoints {
  readonly #run: Run;
  readonly #random: Random;
  readonly #seen = new Set<number>();
  readonly #sample: Batch;
  #sampler: Method;
  #unlearnt: Pick<ToldPoint, 'point' | 'measured'>[];

  constructor(run: Run, records: Records) {
    this.#run = run;
    this.#random = Random.fromSeed(run.settings.Seed, 'extra points');
    this.#sample = new Batch(run.evaluable.dimension);
    this.#sampler = this.#newSampler();
    this.#unlearnt = records.kept.filter(({ measured }) => isSuccess(measured));
    for (const { point } of records.kept) this.#isNew(point);
  }

  /** The method's own points come in clusters, so of those only the best is learnt from. */
  note(point: Float64Array, measured: Measurement, isExtra: boolean): void {
    this.#isNew(point);
    if (isExtra && isSuccess(measured)) this.#unlearnt.push({ point, measured });
  }

  /** Points that have been neither told nor asked. There are fewer only where the space has hardly any left. */
  draw(count: number, asked: Float64Array[]): Float64Array[] {
    const { search, problem } = this.#run;
    const { dimension: n } = this.#sample;
    for (const point of asked) this.#isNew(point);
    this.#learn();
    const proposed = search.method.model?.propose(Math.min(count, MOST_FROM_MODEL), asked) ?? [];
    const drawn = proposed.filter((point) => this.#isNew(point) || problem.definition.noisy);
    for (let idle = 0; drawn.length < count && idle < MOST_IDLE_SAMPLES * MOST_RESTARTS; ) {
      const before = drawn.length;
      this.#sampler.ask(this.#sample, search.progress);
      for (let i = 0; i < this.#sample.size && drawn.length < count; i++) {
        const point = this.#sample.points.slice(i * n, (i + 1) * n);
        if (this.#isNew(point) || problem.definition.noisy) drawn.push(point);
      }
      idle = drawn.length > before ? 0 : idle + 1;
      if (idle > 0 && idle % MOST_IDLE_SAMPLES === 0) this.#sampler = this.#newSampler();
    }
    return drawn;
  }

  #learn(): void {
    if (this.#unlearnt.length < SAMPLING.sampleSize) return;
    const { search, problem, notes } = this.#run;
    const { best } = search.progress;
    const shape = notes.shape ?? notes.assumedShape;
    const fitting = this.#unlearnt.filter(
      ({ measured }) =>
        measured.inequalities.length === shape?.inequalities &&
        measured.equalities.length === shape.equalities,
    );
    const batch = toBatch(fitting, shape, { space: problem.layout.space, sign: search.settings.sign });
    if (best.exists) batch.append(best.held, 0);
    if (batch.size > 0) this.#sampler.learn?.(batch, search.progress);
    this.#unlearnt = [];
  }

  #isNew(point: Float64Array): boolean {
    const { size } = this.#seen;
    return this.#seen.add(pointKey(this.#run.problem.layout.space, point, 0)).size > size;
  }

  #newSampler(): Method {
    const { problem, settings } = this.#run;
    const request = { space: problem.layout.space, constraintTolerance: settings.TolCon, isNoisy: false };
    return planClassic({ ...request, options: SAMPLING, random: this.#random }).method;
  }
}
