import { cholesky, solveLower } from '../math/cholesky.js';
import { logGamma } from '../math/logarithms.js';
import { square } from '../math/power.js';
import { dot, dotAt } from '../math/vector.js';
import { gamma } from '../random/gamma.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import { type ContinuousFamily, isContinuous } from './families/family.js';
import type { Inputs } from './inputs.js';
import type { Density, Tilt } from './tilt.js';
import type { Cloud } from './weighing.js';

const DEGREES = 8; // Of Student's t, whose heavy tails bound the weights. By judgement.
const MOST_CORRELATED = 40; // Inputs. A larger matrix would be mostly noise.
const POINTS_PER_INPUT = 3; // The fewest to fit a matrix to. By judgement.

/**
 * A tilt whose continuous inputs follow Student's t with a full covariance. Where several sums must all be large,
 * as on the paths of a network, the event is a thin oblique slab that independent inputs seldom hit.
 */
export class CorrelatedTilt implements Density {
  private readonly inputs: Inputs;
  /** The law of the other inputs. */
  private readonly rest: Tilt;
  /** The continuous inputs that are tilted, and the feature of each that is modelled. */
  private readonly members: number[];
  private readonly families: ContinuousFamily[];
  private readonly axes: number[];
  private readonly mean: Float64Array;
  private readonly factor: Float64Array;
  private readonly work: Float64Array;
  private logPeak = 0;

  private constructor(inputs: Inputs, base: Tilt, members: number[]) {
    this.inputs = inputs;
    this.rest = base.without(members);
    this.members = members;
    this.families = members.map((j) => inputs.families[j]).filter(isContinuous);
    this.axes = members.map((j, i) => inputs.offsets[j] + this.families[i].axis(base.locationOf(j)));
    this.mean = new Float64Array(members.length);
    this.factor = new Float64Array(square(members.length));
    this.work = new Float64Array(members.length);
  }

  /** Fits points that are worth `count` equal ones, by `weights` that sum to 1. Undefined where they are too few. */
  static fit(inputs: Inputs, base: Tilt, cloud: Cloud, count: number): CorrelatedTilt | undefined {
    const members = [...inputs.families.keys()].filter(
      (j) => isContinuous(inputs.families[j]) && base.isTilted(j),
    );
    const n = members.length;
    if (n < 2 || n > MOST_CORRELATED || count < POINTS_PER_INPUT * n) return undefined;
    const tilt = new CorrelatedTilt(inputs, base, members);
    return tilt.fitMoments(cloud, 1.1 + (2 * n) / count) ? tilt : undefined;
  }

  /** The number of parameters that were fitted. */
  get freedom(): number {
    return (this.mean.length * (this.mean.length + 3)) / 2;
  }

  draw(random: Random, features: Float64Array, row: number): boolean {
    const { members, axes, mean, factor, work } = this;
    const { families, offsets, width } = this.inputs;
    const n = work.length;
    if (n < families.length) this.rest.draw(random, features, row);
    random.fillNormal(work, n);
    const scale = Math.sqrt(DEGREES / (2 * gamma(random, DEGREES / 2)));
    return members.every((j, i) => {
      const position = mean[i] + scale * dotAt(factor, i * n, work, 0, i + 1);
      return this.families[i].place(position, axes[i] - offsets[j], features, row * width + offsets[j]);
    });
  }

  logRatio(features: Float64Array, row: number): number {
    const { families, axes, mean, work } = this;
    const { width } = this.inputs;
    let ratio = this.logPeak + this.rest.logRatio(features, row);
    for (let i = 0; i < work.length; i++) {
      const position = features[row * width + axes[i]];
      work[i] = position - mean[i];
      ratio -= families[i].logDensity(position);
    }
    solveLower(this.factor, work.length, work);
    return ratio - 0.5 * (DEGREES + work.length) * Math.log1p(dot(work, work) / DEGREES);
  }

  private fitMoments({ features, rows, weights }: Cloud, inflation: number): boolean {
    const { axes, mean, factor, work } = this;
    const { width } = this.inputs;
    const n = work.length;
    for (const [i, row] of rows.entries())
      for (let a = 0; a < n; a++) mean[a] += weights[i] * features[row * width + axes[a]];
    for (const [i, row] of rows.entries()) {
      for (let a = 0; a < n; a++) {
        work[a] = features[row * width + axes[a]] - mean[a];
        for (let b = 0; b <= a; b++) factor[a * n + b] += inflation * weights[i] * work[a] * work[b];
      }
    }
    if (!cholesky(factor, n, factor)) return false;
    this.logPeak =
      logGamma((DEGREES + n) / 2) - logGamma(DEGREES / 2) - (n / 2) * Math.log(DEGREES * Math.PI);
    for (let a = 0; a < n; a++) this.logPeak -= Math.log(factor[a * n + a]);
    return true;
  }
}
serializable('CorrelatedTilt', CorrelatedTilt);

/** A correlated tilt for a region's points, where it explains them clearly better than its rival. */
export function correlate(
  inputs: Inputs,
  cloud: Cloud,
  claims: Float64Array,
  base: Tilt,
  rival: Density,
): Density | undefined {
  const own = [...claims.keys()].filter((i) => claims[i] > 0.01);
  const raw = Float64Array.from(own, (i) => claims[i] * cloud.weights[i]);
  const count = raw.reduce((sum, weight) => sum + weight, 0);
  const { features } = cloud;
  const rows = own.map((i) => cloud.rows[i]);
  const weights = raw.map((weight) => weight / count);
  const tilt = CorrelatedTilt.fit(inputs, base, { features, rows, weights }, count);
  if (!tilt) return undefined;
  const gain = rows.reduce(
    (sum, row, i) => sum + weights[i] * (tilt.logRatio(features, row) - rival.logRatio(features, row)),
    0,
  );
  return gain > 0.2 + (0.6 * tilt.freedom) / count ? tilt : undefined;
}
