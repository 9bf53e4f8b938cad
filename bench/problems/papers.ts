/** The constrained problems of Kroese, Porotsky and Rubinstein (2006) and of the CEopt paper. */
import type { Problem, Variable } from 'ceopt';
import conicExample from '../../examples/functions/conic.ceopt.js';
import hs63Example from '../../examples/functions/hs63.ceopt.js';
import hs112Example from '../../examples/functions/hs112.ceopt.js';
import { type limits, rosenbrockUnder } from '../../examples/functions/rosenbrock-constrained.ceopt.js';
import hougenExample from '../../examples/hougen.ceopt.js';
import { box, type Case } from './case.js';

type Functions = Pick<Case, 'objective' | 'inequalities' | 'equalities'>;

/** These examples need no context, and give plain numbers and arrays. */
function functionsOf({ objective, inequalities, equalities }: Problem<Variable<number[]>>): Functions {
  return { objective, ...(inequalities && { inequalities }), ...(equalities && { equalities }) } as Functions;
}

export const hougen: Case = {
  name: 'Hougen',
  ...box(5, 0, 2),
  objective: ([b1, b2, b3, b4, b5]) =>
    hougenExample.objective?.({ b1, b2, b3, b4, b5 }, undefined as never) as number,
  optimum: 0.02299238313,
};

export const hs63: Case = {
  name: 'HS63',
  ...box(3, 0, 5),
  ...functionsOf(hs63Example),
  optimum: 961.7151721,
};

export const hs112: Case = {
  name: 'HS112',
  ...box(10, 1e-6, 2),
  ...functionsOf(hs112Example),
  optimum: -47.76109086,
};

/** CEopt's example 6. */
export const conic: Case = {
  name: 'Conic',
  lower: [-6, -4],
  upper: [2, 4],
  ...functionsOf(conicExample),
  optimum: 1.5,
};

function rosenbrockRow(row: keyof typeof limits, optimum: number): Case {
  return {
    name: `Rosenbrock-10, ${row}`,
    ...box(10, -10, 10),
    ...functionsOf(rosenbrockUnder(row)),
    optimum,
  };
}

/** The first seven rows of table 10, with s = Σx and q = Σx². */
export const constrainedRosenbrock: Case[] = [
  rosenbrockRow('s ≤ −8', 1517.762109),
  rosenbrockRow('s ≤ −10', 2677.412092),
  rosenbrockRow('s ≤ −15', 7489.395267),
  rosenbrockRow('s ≥ 15', 1.310031696),
  rosenbrockRow('s ≤ −8, q ≥ 8', 1517.762109),
  rosenbrockRow('s ≤ −8, q ≥ 15', 1763.772737),
  rosenbrockRow('s ≤ −8, q ≥ 22.5', 2337.382117),
];
