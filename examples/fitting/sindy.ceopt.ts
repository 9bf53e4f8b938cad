// Discovers the equations of a chaotic system from noisy data, as the fewest terms that explain it (SINDy).
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 9. The search chooses the terms, and least
// squares gives their coefficients. The data is generated, with noise of deviation 0.01, by Duffing's oscillator:
//   x1′ = x2,   x2′ = x1 − 0.3 x2 − x1³ + 0.65 cos x3,   x3′ = 1
import { binary, defineProblem } from 'ceopt';
import { readTable } from 'ceopt/toolkit';
import { type Fit, regression } from './regression.js';

const COST_OF_A_TERM = 0.25;
const NAMES = ['x1', 'x2', 'x3'];

const table = readTable(new URL('duffing.csv', import.meta.url));
const time = table.column('time');
const step = time[1] - time[0];

// Five-point differences, which lose two rows at each end.
const slopes = (x: number[]): number[] =>
  x.slice(4).map((_, i) => (x[i] - 8 * x[i + 1] + 8 * x[i + 3] - x[i + 4]) / (12 * step));

const dictionary: Record<string, number[]> = { 1: time.slice(2, -2).fill(1) };
for (const name of NAMES) {
  const x = table.column(name).slice(2, -2);
  dictionary[name] = x;
  dictionary[`${name}³`] = x.map((value) => value ** 3);
  dictionary[`cos ${name}`] = x.map(Math.cos);
}
const terms = Object.keys(dictionary);
const equations = NAMES.map((name) => regression(Object.values(dictionary), slopes(table.column(name))));

const fits = (isUsed: number[]): Fit[] =>
  equations.map((fitWith, k) => fitWith(isUsed.slice(k * terms.length, (k + 1) * terms.length)));

export default defineProblem({
  name: 'SINDy on the Duffing oscillator',
  variables: binary(NAMES.length * terms.length),
  objective(isUsed) {
    const squares = fits(isUsed).reduce((sum, fit) => sum + fit.squares, 0);
    return Math.sqrt(squares) + COST_OF_A_TERM * isUsed.filter(Boolean).length; // equation 68
  },
  plot: (isUsed) => ({
    yLabel: 'coefficient',
    bars: fits(isUsed)
      .flatMap(({ coefficients }, k) =>
        coefficients.map((value, j) => ({ label: `${NAMES[k]}′: ${terms[j]}`, value })),
      )
      .filter(({ value }) => value !== 0),
  }),
});
