import { type Problem, real, type Variable } from 'ceopt';
import { Random } from '../../src/engine/random/random.js';
import type { Objective } from './functions.js';

/** A benchmark problem in a form that any solver can take. */
export interface Case {
  name: string;
  lower: number[];
  upper: number[];
  objective: Objective;
  inequalities?: (x: number[]) => number[];
  equalities?: (x: number[]) => number[];
  optimum: number;
}

export function box(size: number, lower: number, upper: number): Pick<Case, 'lower' | 'upper'> {
  return { lower: new Array(size).fill(lower), upper: new Array(size).fill(upper) };
}

export function toProblem({
  lower,
  upper,
  objective,
  inequalities,
  equalities,
}: Case): Problem<Variable<number[]>> {
  return { variables: real(lower, upper), objective, inequalities, equalities };
}

/** The case with its landscape moved by up to a fifth of the box on each axis, so no optimum is at the centre. */
export function shifted<Kind extends Case>(original: Kind, seed: number): Kind {
  const random = Random.fromSeed(seed, `shift ${original.name}`);
  const shift = original.lower.map(
    (lower, j) => 0.2 * (original.upper[j] - lower) * (2 * random.uniform() - 1),
  );
  return { ...original, objective: (x) => original.objective(x.map((value, j) => value - shift[j])) };
}

/** Those whose optimum is at the centre of the box, or within a twentieth of the box of it. */
export const CENTRED =
  /Ackley|Easom|Griewank|Matyas|Rastrigin|Schaffer|Sphere|camel|Powell|Pintér|Trigonometric/;
