import type { Random } from './random.js';

/** A gamma variate of scale 1 (Marsaglia and Tsang, 2000). It is never zero, so its logarithm is finite. */
export function gamma(random: Random, shape: number): number {
  if (shape === 1) return random.exponential();
  if (shape < 1) return Math.max(1e-300, gamma(random, shape + 1) * Math.exp(-random.exponential() / shape));
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const z = random.normal();
    const root = 1 + c * z;
    if (root <= 0) continue;
    const cube = root * root * root;
    const u = random.uniform();
    if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < 0.5 * z * z + d * (1 - cube + Math.log(cube)))
      return d * cube;
  }
}
