import { type Options, optimize } from 'ceopt';
import { Random } from '../../src/engine/random/random.js';
import { SmallBudgetPeer } from '../peers/small-budgets.js';
import { randomPoint } from '../problems/small-budgets/instance.js';
import { type Instance, toPoint, toProblem } from '../problems/small-budgets/task.js';
import { cpuTime } from '../support/measure.js';
import { Trace } from './trace.js';

export interface Answer {
  /** The recommended point, if there is one. */
  x: number[] | undefined;
  /** CPU time a point, for ceopt only. */
  milliseconds?: number;
}

export interface Solver {
  title: string;
  isPeer?: boolean;
  /** An answer for each budget. */
  solve(instance: Instance, budgets: number[]): Promise<Answer[]>;
  close?(): void;
}

/** Ours plans by its budget, so each budget is a run of its own. */
function ours(method: string): Solver {
  async function run(instance: Instance, maxEvaluations: number): Promise<Answer> {
    const options = { method, seed: instance.seed, maxEvaluations } as Options;
    let x: number[] | undefined;
    let evaluations = 0;
    const microseconds = await cpuTime(async () => {
      const result = await optimize(toProblem(instance, instance.noise), options);
      x = toPoint(instance, result.x);
      evaluations = result.evaluations;
    });
    if (evaluations > maxEvaluations) throw new Error(`'${method}' overspent on ${instance.name}.`);
    return { x, milliseconds: microseconds / 1000 / evaluations };
  }
  return {
    title: `ceopt \`'${method}'\``,
    async solve(instance, budgets) {
      const answers: Answer[] = [];
      for (const budget of budgets) answers.push(await run(instance, budget));
      return answers;
    },
  };
}

/** One run of the largest budget, read at each of the others. */
function byPrefix(search: (instance: Instance, trace: Trace, budget: number) => unknown): Solver['solve'] {
  return async (instance, budgets) => {
    const trace = new Trace(instance);
    await search(instance, trace, Math.max(...budgets));
    return budgets.map((budget) => ({ x: trace.answers[budget - 1] }));
  };
}

function randomSearch(instance: Instance, trace: Trace, budget: number): void {
  const random = Random.fromSeed(instance.seed, `search ${instance.name}`);
  for (let i = 0; i < budget; i++) trace.evaluate(randomPoint(instance, random));
}

function peer(name: 'optuna' | 'nlopt', title: string): Solver {
  const python = new SmallBudgetPeer(name);
  return {
    title,
    isPeer: true,
    solve: byPrefix((instance, trace, budget) => python.run(instance, budget, (x) => trace.evaluate(x))),
    close: () => python.close(),
  };
}

const makers: Record<string, () => Solver> = {
  auto: () => ours('auto'),
  bayes: () => ours('bayes'),
  random: () => ({ title: 'random', solve: byPrefix(randomSearch) }),
  optuna: () => peer('optuna', 'Optuna TPE'),
  nlopt: () => peer('nlopt', 'NLopt BOBYQA or COBYLA'),
};

export function createSolver(name: string): Solver {
  if (Object.hasOwn(makers, name)) return makers[name]();
  throw new Error(`There is no solver "${name}". Choose from: ${Object.keys(makers).join(', ')}.`);
}
