import type { Elites } from '../../core/elites.js';
import { logSumExp } from '../../math/logarithms.js';
import { addScaled, clamp, dotAt, sumOf } from '../../math/vector.js';
import type { Random } from '../../random/random.js';

export interface BitComponent {
  weight: number;
  probabilities: Float64Array;
}

const BIT_EM_STEPS = 8; // By judgement.
/** How far a component starts from a fair coin, toward its elite. By judgement. */
const START_LEAN = 0.1;
/** A point differs from its component's fixed bits in this many places on average, so that no bit is lost for good. */
const STRAY_BITS = 0.3;

/** A Bernoulli mixture for the elites by EM, started from elites drawn at random (Botev et al., 2013, section 3.2). */
export function fitBits(elites: Elites, count: number, random: Random): BitComponent[] {
  const { points, dimension: n } = elites.sample;
  let components = Array.from({ length: Math.min(count, elites.count) }, (): BitComponent => {
    const row = elites.order[random.below(elites.count)] * n;
    return {
      weight: 1,
      probabilities: points.slice(row, row + n).map((bit) => 0.5 + START_LEAN * (2 * bit - 1)),
    };
  });
  for (let step = 0; step < BIT_EM_STEPS; step++) components = emStep(components, elites);
  return components;
}

function emStep(components: BitComponent[], { sample, order, count }: Elites): BitComponent[] {
  const { points, dimension: n } = sample;
  const logOdds = components.map(({ probabilities }) => probabilities.map((p) => Math.log(p / (1 - p))));
  const logBases = components.map(({ weight, probabilities }) =>
    probabilities.reduce((sum, p) => sum + Math.log1p(-p), Math.log(weight)),
  );
  const sums = components.map(() => new Float64Array(n));
  const claimed = new Float64Array(components.length);
  const terms = new Float64Array(components.length);
  for (let rank = 0; rank < count; rank++) {
    const row = order[rank] * n;
    for (let k = 0; k < terms.length; k++) terms[k] = logBases[k] + dotAt(logOdds[k], 0, points, row, n);
    const total = logSumExp(terms);
    for (let k = 0; k < terms.length; k++) {
      const claim = Math.exp(terms[k] - total);
      if (claim < 1e-6) continue;
      claimed[k] += claim;
      addScaled(sums[k], claim, points, row);
    }
  }
  const floor = Math.min(0.02, STRAY_BITS / n);
  const fitted = sums.map((sum, k) => ({
    weight: claimed[k] / sumOf(claimed),
    probabilities: sum.map((ones) => clamp(ones / claimed[k], floor, 1 - floor)),
  }));
  return fitted.filter((_, k) => claimed[k] > 0);
}
