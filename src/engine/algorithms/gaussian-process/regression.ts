import type { Batch } from '../../core/batch.js';
import { square } from '../../math/power.js';
import type { Slopes } from '../../quasi-newton/local-model.js';
import { minimize } from '../../quasi-newton/minimize.js';
import { serializable } from '../../snapshot.js';
import type { Features } from './features.js';
import { Kernel } from './kernel.js';
import { Posterior } from './posterior.js';
import { Warp, type WarpFamily } from './warp.js';

/** A model of one output. The posterior is of the warped values. */
export interface Fitted {
  posterior: Posterior;
  warp: Warp;
}

/** A normal prior on a logarithm, within bounds. */
interface Prior {
  median: number;
  deviation: number;
  least: number;
  most: number;
}

// The variances are of values whose own is 1. The priors are tuned on small budgets.
const MATERN: Prior = { median: 0.7, deviation: 1.5, least: 1e-6, most: 100 };
const TREND: Prior = { median: 0.5, deviation: 3, least: 1e-6, most: 100 };
const CROSS_TERMS: Prior = { ...TREND, median: 0.01 };
const NOISE: Record<'exact' | 'noisy', Prior> = {
  exact: { median: 3e-4, deviation: 4, least: 1e-9, most: 1 },
  noisy: { median: 1e-2, deviation: 3, least: 1e-9, most: 2 },
};
/** Distances grow as √n, and so must lengths: C. Hvarfner, E. Hellsten and L. Nardi (2024). */
const LENGTH: Prior = { median: 0.2, deviation: 0.8, least: 0.005, most: 100 };
const LABEL_LENGTH: Prior = { ...LENGTH, median: 1.2 };
/** Hyperparameters are fitted again when the count of points has grown by this factor. A fit is most of the cost. */
const REFIT_GROWTH = 1.15;
/** A likelihood that gains less than 5% changes no decision. */
const FIT_EFFORT = { reach: 1, steps: 12, leastGain: 0.05 };

/** The hyperparameters of one output, by maximum a posteriori. Each fit begins at the last. */
export class Regression {
  private readonly features: Features;
  private readonly family: WarpFamily;
  private readonly priors: Prior[];
  private hyperparameters: Float64Array;
  private warpIndex = 0;
  private fittedAt = 0;

  constructor(features: Features, family: WarpFamily, isNoisy: boolean) {
    const lengths = Array.from({ length: features.size }, (_, j) => {
      const prior = j < features.numbers ? LENGTH : LABEL_LENGTH;
      return { ...prior, median: prior.median * Math.sqrt(features.size) };
    });
    this.features = features;
    this.family = family;
    this.priors = [MATERN, NOISE[isNoisy ? 'noisy' : 'exact'], TREND, TREND, CROSS_TERMS, ...lengths];
    this.hyperparameters = this.logsOf('median');
  }

  /** `seen` counts all evaluations, of which `rows` may be a selection. */
  model(rows: Float64Array[], values: Float64Array, seen: number): Fitted {
    const warps = Warp.allFor(this.family, values);
    if (!Number.isFinite(warps[this.warpIndex].logSlope)) this.warpIndex = 0;
    if (seen >= REFIT_GROWTH * this.fittedAt) {
      this.fittedAt = seen;
      this.refit(rows, warps);
    }
    const warp = warps[this.warpIndex];
    return { warp, posterior: this.posteriorAt(this.hyperparameters, rows, warp) };
  }

  /** The last hyperparameters favour their own warp, so its likeliest rival gets a fit of its own. */
  private refit(rows: Float64Array[], warps: Warp[]): void {
    let best = this.fit(rows, warps[this.warpIndex], this.hyperparameters);
    const posterior = this.posteriorAt(best.points, rows, warps[0]);
    const surprises = warps.map(({ values, logSlope }, index) => {
      if (index === this.warpIndex || !Number.isFinite(logSlope)) return Infinity;
      posterior.setValues(values);
      return (rows.length / 2) * Math.log(posterior.misfit) - logSlope;
    });
    const likeliest = surprises.indexOf(Math.min(...surprises));
    if (surprises[likeliest] < Infinity) {
      const rival = this.fit(rows, warps[likeliest], best.points);
      if (rival.values[0] < best.values[0]) [best, this.warpIndex] = [rival, likeliest];
    }
    this.hyperparameters = best.points;
  }

  private fit(rows: Float64Array[], warp: Warp, start: Float64Array): Batch {
    const { priors } = this;
    const medians = this.logsOf('median');
    const evaluate = ({ points, values }: Batch): (() => Slopes) => {
      const posterior = this.posteriorAt(points, rows, warp);
      const gradient = points.map((x, j) => (x - medians[j]) / square(priors[j].deviation));
      values[0] = gradient.reduce(
        (sum, slope, j) => sum + (slope * (points[j] - medians[j])) / 2,
        posterior.surprise - warp.logSlope,
      );
      return () => {
        posterior.addSlopes(gradient);
        return { gradient, rows: [] };
      };
    };
    const bounds = { lower: this.logsOf('least'), upper: this.logsOf('most') };
    return minimize({ ...bounds, inequalityCount: 0, constraintCount: 0, evaluate }, start, FIT_EFFORT).found;
  }

  private posteriorAt(hyperparameters: Float64Array, rows: Float64Array[], warp: Warp): Posterior {
    return new Posterior(new Kernel(this.features, hyperparameters), rows, warp.values);
  }

  private logsOf(field: keyof Prior): Float64Array {
    return Float64Array.from(this.priors, (prior) => Math.log(prior[field]));
  }
}
serializable('Regression', Regression);
