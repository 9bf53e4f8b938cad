import { type Problem, real, type Variable } from 'ceopt';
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
