import { Random } from '../../src/engine/random/random.js';
import { type Instance, isFeasible } from '../problems/small-budgets/task.js';

/** Evaluates for a solver that does not plan by its budget, and notes its answer after each evaluation. */
export class Trace {
  /** The feasible point that looked best so far, which is what Optuna and NLopt recommend, under noise too. */
  readonly answers: (number[] | undefined)[] = [];
  private readonly instance: Instance;
  private readonly random: Random;
  private lowest = Infinity;

  constructor(instance: Instance) {
    this.instance = instance;
    this.random = Random.fromSeed(instance.seed, `noise ${instance.name}`);
  }

  /** The value as the solver sees it, and then the inequalities. */
  evaluate(x: number[]): number[] {
    const { objective, inequalities, noise } = this.instance;
    const value = objective(x) + noise * this.random.normal();
    const isBetter = value < this.lowest && isFeasible(this.instance, x);
    if (isBetter) this.lowest = value;
    this.answers.push(isBetter ? x : this.answers.at(-1));
    return [value, ...(inequalities?.(x) ?? [])];
  }
}
