import { cholesky, solveFactored } from '../../math/cholesky.js';
import { rankUpdate } from '../../math/tiled-products.js';
import { addScaled, dot } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';

/** A model needs this many points for each coefficient. As in Hansen (2019). */
const POINTS_PER_TERM = 1.1;
const RELATIVE_RIDGE = 1e-11; // It keeps the normal equations definite through rounding.

export function fullTermCount(n: number): number {
  return ((n + 1) * (n + 2)) / 2;
}

/** A polynomial whose terms are 1, each z, each z², then each product, cut off at the richest form it can fit. */
export class QuadraticModel {
  private readonly n: number;
  private readonly coefficients: Float64Array;
  private readonly terms: Float64Array;

  private constructor(n: number, coefficients: Float64Array) {
    this.n = n;
    this.coefficients = coefficients;
    this.terms = new Float64Array(coefficients.length);
  }

  static termCount(n: number, pointCount: number, mostTerms: number): number {
    const affordable = (terms: number): boolean =>
      terms <= mostTerms && POINTS_PER_TERM * terms <= pointCount;
    return [fullTermCount(n), 2 * n + 1].find(affordable) ?? n + 1;
  }

  /** Weighted least squares. */
  static fit(
    points: Float64Array[],
    values: number[],
    weights: Float64Array,
    size: number,
  ): QuadraticModel | undefined {
    const n = points[0].length;
    const rows = new Float64Array(points.length * size);
    const moments = new Float64Array(size);
    for (const [k, point] of points.entries()) {
      writeTerms(point, rows, k * size, size);
      addScaled(moments, weights[k] * values[k], rows, k * size);
    }
    const gram = new Float64Array(size * size);
    rankUpdate(gram, size, 0, rows, weights, points.length);
    for (let i = 0; i < size; i++) gram[i * size + i] *= 1 + RELATIVE_RIDGE;
    if (!cholesky(gram, size, gram)) return undefined;
    solveFactored(gram, size, moments);
    return moments.every(Number.isFinite) ? new QuadraticModel(n, moments) : undefined;
  }

  predict(point: Float64Array): number {
    writeTerms(point, this.terms, 0, this.terms.length);
    return dot(this.terms, this.coefficients);
  }

  /** Where the model is least, if it has such a point. */
  minimum(): Float64Array | undefined {
    const { n, coefficients } = this;
    if (coefficients.length <= n + 1) return undefined;
    const hessian = new Float64Array(n * n);
    let next = 2 * n + 1;
    for (let i = 0; i < n; i++) {
      hessian[i * n + i] = 2 * coefficients[n + 1 + i];
      for (let j = 0; j < i && next < coefficients.length; j++) hessian[i * n + j] = coefficients[next++];
    }
    if (!cholesky(hessian, n, hessian)) return undefined;
    const point = coefficients.slice(1, n + 1).map((slope) => -slope);
    solveFactored(hessian, n, point);
    return point;
  }
}
serializable('QuadraticModel', QuadraticModel);

function writeTerms(point: Float64Array, out: Float64Array, from: number, count: number): void {
  const n = point.length;
  let next = from;
  out[next++] = 1;
  for (let i = 0; i < n; i++) out[next++] = point[i];
  if (count > n + 1) for (let i = 0; i < n; i++) out[next++] = point[i] * point[i];
  if (count > 2 * n + 1)
    for (let i = 1; i < n; i++) for (let j = 0; j < i; j++) out[next++] = point[i] * point[j];
}
