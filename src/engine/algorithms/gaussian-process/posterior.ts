// Gaussian process regression: C. Rasmussen and C. Williams (2006), algorithm 2.1 and equation 5.9.
import { cholesky, solveLower, solveUpper } from '../../math/cholesky.js';
import { dot, dotAt } from '../../math/vector.js';
import { type Kernel, NOISE } from './kernel.js';

/** Keeps the matrix positive definite where points nearly coincide, as a share of its diagonal. */
const JITTER = 1e-10;

/** A kernel, given some points and their values. It is made for one decision, and is never saved. */
export class Posterior {
  /** Those of the last `predict`. The deviation leaves out the noise. */
  mean = 0;
  deviation = 0;
  readonly kernel: Kernel;
  private rows: Float64Array[];
  private factor: Float64Array;
  /** L⁻¹y and K⁻¹y. */
  private whitened = new Float64Array(0);
  private weights = new Float64Array(0);
  private work: Float64Array;

  constructor(kernel: Kernel, rows: Float64Array[], values: Float64Array) {
    const n = rows.length;
    this.kernel = kernel;
    this.rows = rows;
    this.factor = new Float64Array(n * n);
    this.work = new Float64Array(n);
    for (let jitter = JITTER, isFactored = false; !isFactored && jitter < 10; jitter *= 100) {
      for (let i = 0; i < n; i++) {
        for (let j = 0; j <= i; j++) this.factor[i * n + j] = kernel.between(rows[i], rows[j]);
        this.factor[i * n + i] += kernel.noise + jitter * this.factor[i * n + i];
      }
      isFactored = cholesky(this.factor, n, this.factor);
    }
    this.setValues(values);
  }

  setValues(values: Float64Array): void {
    this.whitened = values.slice();
    solveLower(this.factor, values.length, this.whitened);
    this.weights = this.whitened.slice();
    solveUpper(this.factor, values.length, this.weights);
  }

  /** yᵀK⁻¹y. */
  get misfit(): number {
    return dot(this.whitened, this.whitened);
  }

  /** The negative logarithm of the marginal likelihood, less a constant. */
  get surprise(): number {
    const n = this.rows.length;
    let sum = this.misfit / 2;
    for (let i = 0; i < n; i++) sum += Math.log(this.factor[i * n + i]);
    return sum;
  }

  /** Adds the slopes of `surprise` with respect to the hyperparameters. */
  addSlopes(slopes: Float64Array): void {
    const { rows, weights, kernel, factor } = this;
    const n = rows.length;
    // Row i is column i of L⁻¹, which is zero before place i.
    const inverse = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      inverse[i * n + i] = 1 / factor[i * n + i];
      for (let k = i + 1; k < n; k++)
        inverse[i * n + k] = -dotAt(factor, k * n + i, inverse, i * n + i, k - i) / factor[k * n + k];
      for (let j = 0; j <= i; j++) {
        const weight = dotAt(inverse, i * n + i, inverse, j * n + i, n - i) - weights[i] * weights[j];
        kernel.between(rows[i], rows[j], i === j ? weight / 2 : weight, slopes);
        if (i === j) slopes[NOISE] += (weight * kernel.noise) / 2;
      }
    }
  }

  meanAt(features: Float64Array): number {
    const { rows, kernel, work } = this;
    for (let i = 0; i < rows.length; i++) work[i] = kernel.between(rows[i], features);
    return dot(work, this.weights);
  }

  predict(features: Float64Array): this {
    const { work } = this;
    this.mean = this.meanAt(features);
    solveLower(this.factor, work.length, work);
    const prior = this.kernel.between(features, features);
    this.deviation = Math.sqrt(Math.max(prior - dot(work, work), JITTER * prior));
    return this;
  }

  /** Takes a point as evaluated, with its predicted value: the kriging believer of Ginsbourger et al. (2010). */
  believe(features: Float64Array): void {
    const { deviation, work, factor, kernel } = this.predict(features);
    const n = work.length;
    const pivot = Math.sqrt(deviation * deviation + kernel.noise);
    this.factor = new Float64Array((n + 1) * (n + 1));
    for (let i = 0; i < n; i++) this.factor.set(factor.subarray(i * n, i * n + i + 1), i * (n + 1));
    this.factor.set([...work, pivot], n * (n + 1));
    this.rows = [...this.rows, features];
    this.whitened = Float64Array.of(...this.whitened, 0);
    this.weights = Float64Array.of(...this.weights, 0);
    this.work = new Float64Array(n + 1);
  }
}
