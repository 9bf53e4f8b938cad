// Sizes a four-bar linkage so that a point on it traces a given curve.
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 5.
// The target is generated: a linkage's curve at crank angles 0°, 10°, …, 360°, scaled and with noise.
import { defineProblem, type Problem, real } from 'ceopt';
import { readTable } from 'ceopt/toolkit';
import { type Curve, trace } from './linkage.js';

const variables = {
  coupler: real(1.3, 2.5),
  ground: real(2, 3.5),
  couplerAngle: real(120, 150),
  groundAngle: real(-15, -5),
  startAngle: real(-50, -35),
};

function normalized(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const range = Math.max(...values) - Math.min(...values);
  return values.map((value) => (value - mean) / range);
}

/** Only the shape counts, not its place or size: equations 51 to 54. */
const shapeOf = ({ x, y }: Curve): Curve => ({ x: normalized(x), y: normalized(y) });

export function fourBar(file: URL): Problem<typeof variables> {
  const table = readTable(file);
  const target = shapeOf({ x: table.column('x'), y: table.column('y') });
  return defineProblem({
    name: 'Four-bar linkage',
    variables,
    objective(linkage) {
      const { x, y } = shapeOf(trace(linkage, target.x.length));
      return x.reduce((sum, _, k) => sum + Math.abs(x[k] - target.x[k]) + Math.abs(y[k] - target.y[k]), 0);
    },
    inequalities: ({ coupler, ground }) => [ground + 1 - 2 * coupler], // the crank can turn all the way
    plot: (linkage) => ({
      points: [{ ...target, label: 'target' }],
      lines: [{ ...shapeOf(trace(linkage, 181)), label: 'linkage' }],
    }),
  });
}

export default fourBar(new URL('four-bar-target.csv', import.meta.url));
