import { Batch } from '../../core/batch.js';
import { betterHalf, type Elites } from '../../core/elites.js';
import { square } from '../../math/power.js';
import { serializable } from '../../snapshot.js';
import type { CmaDistribution } from './distribution.js';
import { fullTermCount, QuadraticModel } from './quadratic-model.js';

/** The rank correlation with recent evaluations at which the model may rank a sample. As in Hansen (2019). */
const TRUSTED_AGREEMENT = 0.85;
/** A model with a least point that agrees this well for so long shows a smooth bowl. Tuned on BBOB. */
const BOWL = { agreement: 0.9, generations: 3 };
const AGREEMENT_POINTS = 15; // As in Hansen (2019).
/** Fitting costs the cube of the number of terms. */
const MOST_TERMS = 160;
const BEST_POINT_WEIGHT = 20; // Against the worst point's, as in Hansen (2019).

interface Observation {
  point: Float64Array;
  value: number;
}

/**
 * Saves evaluations by ranking a sample with a quadratic model (after Hansen, 2019). The most promising points are
 * evaluated, in growing batches, until the model agrees with what came back.
 */
export class LqSurrogate {
  /** The model's optimum, for the next sample. */
  suggestion: Float64Array | undefined = undefined;
  /** The model knows nothing of where the objective fails, and would lead there again and again. */
  hasMetFailure = false;
  private readonly normal: CmaDistribution;
  /** Recent evaluations, oldest first. */
  private readonly archive: Observation[] = [];
  private readonly capacity: number;
  /** This sample's evaluated points, and their places in it. */
  private readonly evaluated: Batch;
  private places: number[] = [];
  private chosen: number[] = [];
  private model: QuadraticModel | undefined = undefined;
  /** The share of the last sample that had to be evaluated. */
  private lastShare = 0;
  private generationsInBowl = 0;

  constructor(normal: CmaDistribution) {
    const terms = fullTermCount(normal.n) <= MOST_TERMS ? fullTermCount(normal.n) : 2 * normal.n + 1;
    this.normal = normal;
    this.capacity = Math.max(normal.parameters.lambda, Math.ceil(2 * terms));
    this.evaluated = new Batch(normal.n);
  }

  get isUnderWay(): boolean {
    return this.places.length > 0;
  }

  get isInBowl(): boolean {
    return this.generationsInBowl >= BOWL.generations;
  }

  /** Which points of the sample to evaluate next: a multiple of `width`, or all that are left. */
  choose(width: number): number[] {
    const { lambda } = this.normal.parameters;
    if (!this.isUnderWay) {
      this.evaluated.reset(0);
      this.model = this.fit();
    }
    const waiting = Array.from({ length: lambda }, (_, k) => k).filter((k) => !this.places.includes(k));
    const { model } = this;
    if (model) {
      const predicted = this.predictSample(model);
      waiting.sort((a, b) => predicted[a] - predicted[b]);
      const first = 1 + Math.floor(lambda * Math.max(0.02, this.lastShare / 3));
      const wanted = this.isUnderWay ? Math.ceil(this.places.length * 0.5) : first;
      waiting.length = Math.min(waiting.length, width * Math.ceil(wanted / width));
    }
    this.chosen = waiting;
    return waiting;
  }

  /** Takes the chosen points' results. Returns true, with keys for the whole sample, once it can be ranked. */
  learn(trial: Batch, keys: Float64Array): boolean {
    const { normal, evaluated } = this;
    for (const [i, k] of this.chosen.entries()) {
      evaluated.append(trial, i);
      this.places.push(k);
      if (!trial.succeeded(i)) this.hasMetFailure = true;
      else
        this.archive.push({
          point: normal.mean.map((_, j) => normal.coordinate(k, j)),
          value: trial.values[i],
        });
    }
    this.archive.splice(0, this.archive.length - this.capacity);
    const isComplete = this.places.length === normal.parameters.lambda;
    const model = this.hasMetFailure ? undefined : this.fit();
    const agreement = model ? this.agreement(model) : 0;
    this.model = model;
    if (isComplete) for (const [i, k] of this.places.entries()) keys[k] = evaluated.values[i];
    else if (model && agreement >= TRUSTED_AGREEMENT) this.writePredictions(model, keys);
    else return false;
    this.suggestion = this.optimumOf(model);
    this.generationsInBowl = this.suggestion && agreement >= BOWL.agreement ? this.generationsInBowl + 1 : 0;
    this.lastShare = this.places.length / normal.parameters.lambda;
    this.places = [];
    return true;
  }

  /** The better half of the points that were evaluated. */
  elites(): Elites {
    return betterHalf(this.evaluated);
  }

  /** Fits in the distribution's own coordinates, where the problem is well scaled, to the best of the archive. */
  private fit(): QuadraticModel | undefined {
    const { normal, archive } = this;
    if (archive.length < normal.n + 2) return undefined;
    const terms = QuadraticModel.termCount(normal.n, archive.length, MOST_TERMS);
    const count = Math.min(
      archive.length,
      Math.max(Math.ceil(1.1 * terms) + 1, Math.floor(0.75 * archive.length)),
    );
    const kept = archive.toSorted((a, b) => a.value - b.value).slice(0, count);
    return QuadraticModel.fit(
      kept.map(({ point }) => normal.whiten(point)),
      kept.map(({ value }) => value - kept[0].value),
      Float64Array.from(kept, (_, rank) =>
        square(BEST_POINT_WEIGHT - ((BEST_POINT_WEIGHT - 1) * rank) / count),
      ),
      terms,
    );
  }

  private predictSample(model: QuadraticModel): number[] {
    const { n, normals, parameters } = this.normal;
    return Array.from({ length: parameters.lambda }, (_, k) =>
      model.predict(normals.subarray(k * n, k * n + n)),
    );
  }

  /** Predictions for the whole sample, shifted so that the best is the best value measured. */
  private writePredictions(model: QuadraticModel, keys: Float64Array): void {
    const predicted = this.predictSample(model);
    const lowest = Math.min(...predicted);
    const measured = Math.min(...this.evaluated.values.subarray(0, this.evaluated.size));
    for (const [k, value] of predicted.entries()) keys[k] = measured + (value - lowest);
  }

  /** Kendall's τ between the model and the latest evaluations. */
  private agreement(model: QuadraticModel): number {
    const wanted = Math.min(1.2 * this.places.length, 0.75 * this.normal.parameters.lambda);
    const recent = this.archive.slice(-Math.max(AGREEMENT_POINTS, Math.floor(wanted)));
    const predicted = recent.map(({ point }) => model.predict(this.normal.whiten(point)));
    let concordance = 0;
    for (let i = 1; i < recent.length; i++) {
      for (let j = 0; j < i; j++) {
        concordance += Math.sign(recent[i].value - recent[j].value) * Math.sign(predicted[i] - predicted[j]);
      }
    }
    return (2 * concordance) / (recent.length * (recent.length - 1));
  }

  private optimumOf(model: QuadraticModel | undefined): Float64Array | undefined {
    const { normal } = this;
    const whitened = model?.minimum();
    if (!whitened) return undefined;
    const step = new Float64Array(normal.n);
    normal.covariance.colour(whitened, step, 1);
    return normal.mean.map((mean, j) => mean + normal.sigma * step[j]);
  }
}
serializable('LqSurrogate', LqSurrogate);
