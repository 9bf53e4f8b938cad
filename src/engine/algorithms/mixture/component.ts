import { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import type { ScaledBox } from '../../core/space/scaled-box.js';
import { MOST_REFITTED_VARIABLES } from '../../distributions/covariance/covariance.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { CmaEs } from '../cma-es/cma-es.js';
import { defaultSampleSize } from '../cma-es/parameters.js';
import type { MixtureSettings } from './settings.js';

export interface Seed {
  mean: Float64Array;
  spread: number;
}

/** One normal of the mixture, refitted to the elites among its own draws (Kroese et al., 2006, Example 3.2). */
export class Component {
  readonly trial: Batch;
  /** Its best draw. A better one elsewhere must not discourage it. */
  readonly best: Best;
  readonly cmaEs: CmaEs;
  age = 0;

  constructor(box: ScaledBox, seed: Seed, settings: MixtureSettings, isConstrained: boolean, random: Random) {
    this.trial = new Batch(box.size);
    this.best = new Best(box.size, settings.constraintTolerance);
    this.cmaEs = new CmaEs(
      { box, random, best: this.best, rival: this.best },
      {
        mean: seed.mean,
        deviations: new Float64Array(box.size).fill(seed.spread),
        sampleSize: Math.max(defaultSampleSize(1), Math.round(settings.sampleSize / settings.components)),
        eliteFraction: settings.eliteFraction,
        isDiagonal: box.size > MOST_REFITTED_VARIABLES,
        goal: isConstrained ? 'lagrangian' : 'value',
        phase: 'sampling',
      },
    );
  }

  /** Learns from the results in `trial`. */
  learn(): void {
    this.best.offerAll(this.trial);
    this.cmaEs.tell(this.trial);
    this.age++;
  }

  /** Whether the point is within `reach` of its centre, or within its sample, on every axis. */
  covers(point: Float64Array, reach: number): boolean {
    const { centre, spread } = this.cmaEs;
    return point.every((x, j) => Math.abs(x - centre[j]) <= Math.max(reach, 3 * spread[j]));
  }
}
serializable('Component', Component);
