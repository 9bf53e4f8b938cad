/** Functions with many optima. Levy's is separable, and Ackley's and Griewank's nearly so. */
import { griewank } from '../../../examples/functions/formulas.js';
import { shekel, sum } from '../functions.js';
import { planeCases } from '../plane.js';
import { realAxis, repeated, reused, type Task } from './task.js';

const { cos, E, exp, hypot, PI, sin, sqrt } = Math;

/** Schaffer, Caruana, Eshelman and Das (1989), summed over neighbouring pairs. */
function schafferF7(x: number[]): number {
  return sum(x.slice(1), (value, j) => {
    const radius = hypot(x[j], value);
    return sqrt(radius) * (1 + sin(50 * radius ** 0.2) ** 2);
  });
}

/** Ackley (1987). */
function ackley(x: number[]): number {
  const waves = sum(x, (value) => cos(2 * PI * value));
  return 20 + E - 20 * exp((-0.2 * hypot(...x)) / sqrt(x.length)) - exp(waves / x.length);
}

/** After Levy and Montalvo (1985), in the form of Laguna and Martí (2005). */
function levy(x: number[]): number {
  const w = x.map((value) => 1 + (value - 1) / 4);
  const ripple = (value: number, j: number): number =>
    j < w.length - 1 ? 10 * sin(PI * value + 1) ** 2 : sin(2 * PI * value) ** 2;
  return sin(PI * w[0]) ** 2 + sum(w, (value, j) => (value - 1) ** 2 * (1 + ripple(value, j)));
}

export const rugged: Task[] = [
  // Whitley, Rana, Dzubera and Mathias (1996).
  reused(planeCases, 'Eggholder', [512, 404.2318]),
  {
    name: 'Schaffer F7',
    axes: repeated(3, realAxis(-100, 100)),
    objective: schafferF7,
    optimum: 0,
    at: repeated(3, 0),
  },
  // Five wells, as in Dixon and Szegő (1978).
  {
    name: 'Shekel 5',
    axes: repeated(4, realAxis(0, 10)),
    objective: shekel(
      [...[4, 1, 8, 6].map((place) => repeated(4, place)), [3, 7, 3, 7]],
      [0.1, 0.2, 0.2, 0.4, 0.4],
    ),
    optimum: -10.15319968,
    at: [4.000037, 4.000133, 4.000037, 4.000133],
  },
  {
    name: 'Ackley',
    axes: repeated(5, realAxis(-32.768, 32.768)),
    objective: ackley,
    optimum: 0,
    at: repeated(5, 0),
  },
  { name: 'Levy', axes: repeated(6, realAxis(-10, 10)), objective: levy, optimum: 0, at: repeated(6, 1) },
  // Griewank (1981).
  {
    name: 'Griewank',
    axes: repeated(8, realAxis(-600, 600)),
    objective: griewank,
    optimum: 0,
    at: repeated(8, 0),
  },
];
