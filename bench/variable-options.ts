/** What `log`, `step`, `start` and `when` gain for the default method. An argument picks the problems by name. */
import { optimize } from 'ceopt';
import { Random } from '../src/engine/random/random.js';
import { declaredCases } from './problems/declared.js';
import { overSeeds } from './support/measure.js';
import { printTable } from './support/report.js';

const RUNS = 10;
const wanted = new RegExp(process.argv[2] ?? '');

const rows: (string | number)[][] = [];
for (const { name, budget, make } of declaredCases.filter((each) => wanted.test(each.name))) {
  const solved = async (isSaid: boolean): Promise<number> => {
    const runs = await overSeeds(RUNS, async (seed) => {
      const { problem, goal } = make(Random.fromSeed(seed, name), (options) =>
        isSaid ? options : undefined,
      );
      const { feasible, value } = await optimize(problem, { seed, maxEvaluations: budget, target: goal });
      return feasible && value <= goal;
    });
    return runs.filter(Boolean).length;
  };
  rows.push([name, budget, await solved(false), await solved(true)]);
}
printTable(`Runs solved, of ${RUNS}`, ['problem', 'budget', 'without the option', 'with it'], rows);
