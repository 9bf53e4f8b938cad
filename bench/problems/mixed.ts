/** Problems with integers, reals and weights, and their known optima. */
import { binary, choice, defineProblem, integer, type Problem, real, weights } from 'ceopt';
import { dot } from './combinatorial.js';
import { Instances } from './generated.js';

export interface KnownProblem {
  name: string;
  problem: Problem;
  optimum: number;
  /** How near counts as solved. */
  tolerance: number;
}

const PLATE = 0.0625;

/** Sandgren (1990). Plates come in sixteenths of an inch. */
const pressureVessel = defineProblem({
  variables: { shell: integer(1, 99), head: integer(1, 99), r: real(10, 200), l: real(10, 200) },
  objective: ({ shell, head, r, l }) =>
    0.6224 * PLATE * shell * r * l +
    1.7781 * PLATE * head * r ** 2 +
    (PLATE * shell) ** 2 * (3.1661 * l + 19.84 * r),
  inequalities: ({ shell, head, r, l }) => [
    0.0193 * r - PLATE * shell,
    0.00954 * r - PLATE * head,
    1_296_000 - Math.PI * r ** 2 * (l + (4 / 3) * r),
  ],
});

/** Sandgren (1990). */
const gearTrain = defineProblem({
  variables: integer(12, 60, { size: 4 }),
  objective: ([a, b, c, d]) => (1 / 6.931 - (a * b) / (c * d)) ** 2,
});

/** Yuan et al. (1988). */
const processSynthesis = defineProblem({
  variables: { x: real(0, [1.2, 1.8, 2.5]), y: binary(4) },
  objective: ({ x, y }) =>
    (y[0] - 1) ** 2 +
    (y[1] - 2) ** 2 +
    (y[2] - 1) ** 2 -
    Math.log(y[3] + 1) +
    (x[0] - 1) ** 2 +
    (x[1] - 2) ** 2 +
    (x[2] - 3) ** 2,
  inequalities: ({ x, y }) => [
    y[0] + y[1] + y[2] + x[0] + x[1] + x[2] - 5,
    y[2] ** 2 + dot(x, x) - 5.5,
    y[0] + x[0] - 1.2,
    y[1] + x[1] - 1.8,
    y[2] + x[2] - 2.5,
    y[3] + x[0] - 1.2,
    y[1] ** 2 + x[1] ** 2 - 1.64,
    y[2] ** 2 + x[2] ** 2 - 4.25,
    y[1] ** 2 + x[2] ** 2 - 4.64,
  ],
});

/** Kocis and Grossmann (1988). */
const withEqualities = defineProblem({
  variables: { x: real(0, 10, { size: 2 }), y: binary(3) },
  objective: ({ x, y }) => 2 * x[0] + 3 * x[1] + 1.5 * y[0] + 2 * y[1] - 0.5 * y[2],
  equalities: ({ x, y }) => [x[0] ** 2 + y[0] - 1.25, x[1] ** 1.5 + 1.5 * y[1] - 3],
  inequalities: ({ x, y }) => [x[0] + y[0] - 1.6, 1.333 * x[1] + y[1] - 3, y[2] - y[0] - y[1]],
});

/** Zero at `centre`, with every coordinate tied to those before it. */
function coupledBowl(x: number[], centre: number[]): number {
  let partial = 0;
  return x.reduce((sum, value, j) => {
    partial += value - centre[j];
    return sum + partial ** 2;
  }, 0);
}

/** A convex portfolio built about its optimum, at which half of the assets are left out. */
function portfolio(assets: number, instances: Instances): Problem {
  const held = instances.list(assets, 1, 9).map((share, j) => share * (j % 2));
  const total = held.reduce((sum, share) => sum + share);
  const factors = instances.matrix(4, assets, -3, 9);
  const objective = (w: number[]): number => {
    const off = w.map((share, j) => share - held[j] / total);
    const drag = w.reduce((sum, share, j) => sum + (held[j] === 0 ? 0.1 * share : 0), 0);
    return 1 + dot(off, off) + drag + factors.reduce((risk, factor) => risk + dot(factor, off) ** 2, 0);
  };
  return defineProblem({ variables: weights(assets), objective });
}

export function mixedProblems(instance: number): KnownProblem[] {
  const instances = new Instances(instance);
  const far = instances.list(10, -900_000, 900_000);
  const near = instances.list(10, -8, 8);
  const centres = instances.matrix(6, 3, -3, 3);
  const wide = defineProblem({
    variables: integer(-1e6, 1e6, { size: 10 }),
    objective: (x) => coupledBowl(x, far),
  });
  const both = defineProblem({
    variables: { n: integer(-10, 10, { size: 5 }), x: real(-10, 10, { size: 5 }) },
    objective: ({ n, x }) =>
      coupledBowl(
        n.flatMap((whole, j) => [whole, x[j]]),
        near,
      ),
  });
  const basins = defineProblem({
    variables: { basin: choice([0, 1, 2, 3, 4, 5]), x: real(-5, 5, { size: 3 }) },
    // The deepest basin is the narrowest.
    objective: ({ basin, x }) => basin + 10 ** (3 - basin) * coupledBowl(x, centres[basin]),
  });
  return [
    { name: 'pressure vessel', problem: pressureVessel, optimum: 6059.714335, tolerance: 1e-4 },
    { name: 'gear train', problem: gearTrain, optimum: 2.700857e-12, tolerance: 1e-17 },
    { name: 'process synthesis', problem: processSynthesis, optimum: 4.5795824, tolerance: 1e-6 },
    { name: '3 bits, 2 reals, 2 equalities', problem: withEqualities, optimum: 7.6671801, tolerance: 1e-6 },
    { name: '10 coupled integers in ±10⁶', problem: wide, optimum: 0, tolerance: 0 },
    { name: '5 integers coupled with 5 reals', problem: both, optimum: 0, tolerance: 1e-10 },
    { name: 'a choice of 6 basins, 3 reals', problem: basins, optimum: 0, tolerance: 1e-10 },
    { name: 'portfolio of 30 weights', problem: portfolio(30, instances), optimum: 1, tolerance: 1e-10 },
  ];
}
