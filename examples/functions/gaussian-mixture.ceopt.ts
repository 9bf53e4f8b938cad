// The deeper of two Gaussian wells on a line: the smallest problem with a false minimum.
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 1. The minimum is 0.2, at x = 2.
import { defineProblem, real } from 'ceopt';

export function twoWells(x: number): number {
  return 1 - 0.8 * Math.exp(-((x - 2) ** 2)) - 0.5 * Math.exp(-((x + 2) ** 2));
}

const grid = Array.from({ length: 201 }, (_, i) => i / 20 - 5);

export default defineProblem({
  name: 'Gaussian mixture',
  variables: { x: real(-5, 5) },
  objective: ({ x }) => twoWells(x),
  plot: ({ x }) => ({
    xLabel: 'x',
    lines: [{ x: grid, y: grid.map(twoWells), label: 'objective' }],
    points: [{ x: [x], y: [twoWells(x)], label: 'solution' }],
  }),
});
