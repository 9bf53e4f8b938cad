// The standard normal distribution, as logarithms that keep their digits far into the lower tail.

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** From here the continued fraction is right to 1e-9 with this many terms. Below it, the series needs 30 at most. */
const TAIL = { from: 3, terms: 24 };

function logDensity(z: number): number {
  return -0.5 * z * z - LOG_ROOT_TWO_PI;
}

/** Φ(z) = ½ + φ(z)·(z + z³/3 + z⁵/15 + …): Abramowitz and Stegun, 26.2.11. */
function centralProbability(z: number): number {
  let sum = z;
  for (let term = z, k = 3; Math.abs(term) > 1e-13; k += 2) {
    term *= (z * z) / k;
    sum += term;
  }
  return 0.5 + Math.exp(logDensity(z)) * sum;
}

/** The r for which Φ(−x) = φ(x) / (x + r): Laplace's continued fraction, 26.2.14. */
function tailRemainder(x: number): number {
  let remainder = 0;
  for (let k = TAIL.terms; k >= 1; k--) remainder = k / (x + remainder);
  return remainder;
}

/** log Φ(z). */
export function logProbabilityBelow(z: number): number {
  if (!(Math.abs(z) >= TAIL.from)) return Math.log(centralProbability(z));
  const logTail = logDensity(z) - Math.log(Math.abs(z) + tailRemainder(Math.abs(z)));
  return z < 0 ? logTail : Math.log1p(-Math.exp(logTail));
}

/** log E[max(0, z − Z)] = log(φ(z) + z·Φ(z)). */
export function logExpectedExcess(z: number): number {
  if (z > -TAIL.from) return Math.log(Math.exp(logDensity(z)) + z * Math.exp(logProbabilityBelow(z)));
  const remainder = tailRemainder(-z);
  return logDensity(z) + Math.log(remainder / (remainder - z));
}
