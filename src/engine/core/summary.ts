import { square } from '../math/power.js';
import { medianInPlace } from '../math/select.js';
import { serializable } from '../snapshot.js';
import type { Progress } from './algorithm.js';
import { Batch } from './batch.js';
import { Elites } from './elites.js';
import type { Iteration } from './history.js';
import type { Method } from './method.js';

export interface SummarySettings {
  /** −1 where the user maximizes. */
  sign: 1 | -1;
  absoluteTolerance: number | number[];
  relativeTolerance: number;
  /** The coordinates searched as logarithms, whose absolute tolerance is on that scale too. */
  logIndices: number[];
}

/** The latest iteration. Most are never read in a long run, so a row is made only on request. */
export class Summary {
  spreadChange = NaN;
  private readonly sign: number;
  private readonly absoluteTolerance: Float64Array;
  private readonly relativeTolerance: number;
  private readonly isLog: Uint8Array;
  private readonly mean: Float64Array;
  private readonly best: Batch;
  readonly elites: Batch;
  private sigma: Float64Array;
  private previousSigma: Float64Array;
  private iteration = 0;
  private evaluations = 0;
  private phase = '';

  constructor(dimension: number, settings: SummarySettings, method: Method) {
    const { absoluteTolerance } = settings;
    this.sign = settings.sign;
    this.absoluteTolerance =
      typeof absoluteTolerance === 'number'
        ? new Float64Array(dimension).fill(absoluteTolerance)
        : Float64Array.from(absoluteTolerance);
    this.relativeTolerance = settings.relativeTolerance;
    this.isLog = new Uint8Array(dimension);
    for (const index of settings.logIndices) this.isLog[index] = 1;
    this.mean = new Float64Array(dimension);
    this.sigma = new Float64Array(dimension);
    this.previousSigma = new Float64Array(dimension);
    this.best = new Batch(dimension, 1);
    this.elites = new Batch(dimension);
    method.describe(this.mean, this.sigma);
  }

  update(method: Method, elites: Elites, progress: Progress): void {
    const recycled = this.previousSigma;
    this.previousSigma = this.sigma;
    this.sigma = recycled;
    method.describe(this.mean, this.sigma);
    this.spreadChange = this.weightedRmsChange();
    this.iteration = progress.iterations;
    this.evaluations = progress.evaluations;
    this.phase = method.phase;
    if (progress.stall === 0 || progress.iterations === 1) this.best.copy(0, progress.best.held, 0);
    this.elites.reset(elites.count);
    for (let rank = 0; rank < elites.count; rank++) this.elites.copy(rank, elites.sample, elites.order[rank]);
  }

  toRow(): Iteration {
    const { size, dimension, points, values } = this.elites;
    const column = new Float64Array(size);
    const xmedian: number[] = [];
    for (let j = 0; j < dimension; j++) {
      for (let i = 0; i < size; i++) column[i] = points[i * dimension + j];
      xmedian.push(medianInPlace(column, size));
    }
    let mean = size > 0 ? 0 : NaN;
    let level = size > 0 ? -Infinity : NaN;
    for (let i = 0; i < size; i++) {
      column[i] = values[i];
      mean += (values[i] - mean) / (i + 1);
      level = Math.max(level, values[i]);
    }
    return {
      iteration: this.iteration,
      evaluations: this.evaluations,
      phase: this.phase,
      xmean: toArray(this.mean),
      xmedian,
      xbest: toArray(this.best.points),
      sigma: toArray(this.sigma),
      Fmean: this.sign * mean,
      Fmedian: this.sign * medianInPlace(column, size),
      Fbest: this.sign * this.best.values[0],
      gamma: this.sign * level,
      ErrorS: this.spreadChange,
      ErrorC: this.best.violations[0],
    };
  }

  /** Equations 36 to 38, with weights from σ. */
  private weightedRmsChange(): number {
    const { sigma, previousSigma, absoluteTolerance, relativeTolerance } = this;
    let sum = 0;
    for (let j = 0; j < sigma.length; j++) {
      const change = sigma[j] - previousSigma[j];
      const unit = this.isLog[j] ? this.mean[j] : 1;
      if (change !== 0) sum += square(change / (unit * absoluteTolerance[j] + relativeTolerance * sigma[j]));
    }
    return Math.sqrt(sum / sigma.length);
  }
}
serializable('Summary', Summary);

/** The better half of a batch that the method never saw, because the run ended first. */
export function elitesOfUnfinished(batch: Batch): Elites {
  return new Elites(batch).select(batch, batch.values, Math.ceil(batch.countSucceeded() / 2));
}

function toArray(values: Float64Array): number[] {
  const array = new Array<number>(values.length);
  for (let j = 0; j < values.length; j++) array[j] = values[j];
  return array;
}
