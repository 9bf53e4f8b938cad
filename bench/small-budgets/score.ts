import { type Instance, isFeasible, type Task } from '../problems/small-budgets/task.js';

const DIGITS = 4;

/**
 * How far below the stated optimum a value may be. Optima are stated to nine digits, and the constraints' tolerance
 * times their multipliers is a few millionths of the value.
 */
export function slack({ optimum, inequalities }: Task): number {
  return 1e-12 + Math.abs(optimum) * (inequalities ? 1e-5 : 1e-8);
}

/** The true gap to the optimum; Infinity where there is no feasible answer. */
export function gapAt(task: Task, x: number[] | undefined): number {
  if (!x || !isFeasible(task, x)) return Infinity;
  const gap = task.objective(x) - task.optimum;
  if (gap >= -slack(task)) return gap;
  throw new Error(
    `${task.name} is ${task.objective(x)} at [${x}], but its optimum is stated as ${task.optimum}.`,
  );
}

/** The digits gained over the median random feasible point, over 4, between 0 and 1. */
export function score(instance: Instance, x: number[] | undefined): number {
  const digits = Math.log10(instance.typicalGap / Math.max(gapAt(instance, x), 0));
  return Math.min(Math.max(digits / DIGITS, 0), 1);
}
