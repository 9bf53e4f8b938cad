// Finds both of two equal maxima in one run, by sampling from a mixture.
// From Kroese, Porotsky and Rubinstein (2006), example 3.2. They are 200, at ±14.1421, with a lesser one at 0.
import { defineProblem, real } from 'ceopt';

const height = (x: number): number => 150 * Math.exp(-(x ** 2) / 5) + 2 * x ** 2 - x ** 4 / 200;
const grid = Array.from({ length: 201 }, (_, i) => i / 5 - 20);

export default defineProblem({
  name: 'Two maxima',
  variables: { x: real(-25, 25) },
  sense: 'maximize',
  objective: ({ x }) => height(x),
  options: { method: 'mixture' }, // the result lists them under `optima`
  plot: ({ x }) => ({
    xLabel: 'x',
    lines: [{ x: grid, y: grid.map(height), label: 'objective' }],
    points: [{ x: [x], y: [height(x)], label: 'best' }],
  }),
});
