import { choice, integer, type Problem, real, type Variable } from 'ceopt';
import type { Case } from '../case.js';
import type { Objective } from '../functions.js';

/** One variable. A choice's options are numbered from `lower`, which is 0, to `upper`. */
export interface Axis {
  kind: 'real' | 'integer' | 'choice';
  lower: number;
  upper: number;
  /** It is used only while an earlier choice has this option, and is NaN otherwise. */
  when?: { axis: number; option: number };
}

/** A problem on a flat point, which solvers in either language can take. */
export interface Task {
  name: string;
  axes: Axis[];
  /** The true value, without noise. */
  objective: Objective;
  inequalities?: (x: number[]) => number[];
  optimum: number;
  /** Where the optimum is, to about six digits. */
  at: number[];
}

/** A task as one seed poses it. */
export interface Instance extends Task {
  seed: number;
  /** The median random feasible point's gap to the optimum. */
  typicalGap: number;
  /** The standard deviation of the noise; 0 for none. */
  noise: number;
}

/** The default of ceopt, applied to every solver. */
const CONSTRAINT_TOLERANCE = 1e-6;

export const realAxis = (lower: number, upper: number): Axis => ({ kind: 'real', lower, upper });
export const integerAxis = (lower: number, upper: number): Axis => ({ kind: 'integer', lower, upper });
export const choiceAxis = (count: number): Axis => ({ kind: 'choice', lower: 0, upper: count - 1 });

export function repeated<Value>(size: number, value: Value): Value[] {
  return new Array<Value>(size).fill(value);
}

/** One of the other benchmarks' cases. */
export function reused(cases: Case[], name: string, at: number[]): Task {
  const found = cases.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`There is no case "${name}".`);
  const { lower, upper, objective, inequalities, optimum } = found;
  return {
    name,
    axes: lower.map((bound, j) => realAxis(bound, upper[j])),
    objective,
    inequalities,
    optimum,
    at,
  };
}

export function isFeasible({ inequalities }: Task, x: number[]): boolean {
  return inequalities?.(x).every((value) => value <= CONSTRAINT_TOLERANCE) ?? true;
}

export type Named = Record<string, number | undefined>;

function toVariable({ kind, lower, upper, when }: Axis): Variable<number | undefined> {
  const options = { when: when && { [`x${when.axis}`]: when.option } };
  if (kind === 'choice') return choice([...Array(upper + 1).keys()], options);
  return kind === 'real' ? real(lower, upper, options) : integer(lower, upper, options);
}

export function toPoint({ axes }: Task, named: Named): number[] {
  return axes.map((_, j) => named[`x${j}`] ?? NaN);
}

export function toProblem(task: Task, noise = 0): Problem<Record<string, Variable<number | undefined>>> {
  const { axes, objective, inequalities } = task;
  return {
    variables: Object.fromEntries(axes.map((axis, j) => [`x${j}`, toVariable(axis)])),
    objective: (x, context) => objective(toPoint(task, x)) + (noise && noise * context.normal()),
    inequalities: inequalities && ((x) => inequalities(toPoint(task, x))),
    noisy: noise > 0,
  };
}
