/**
 * Thirty problems of 2 to 10 variables, on the budgets of a costly simulator. The problems are held out from tuning,
 * so only groups are shown.
 *
 * Arguments: the solvers, from auto, bayes, random, optuna and nlopt. `optuna:100` leaves it out above that budget.
 * Environment: SEED, the first seed (1); SEEDS, their count (10); BUDGETS (30,100,300).
 */
import { groups } from './problems/small-budgets/groups.js';
import { instanceOf } from './problems/small-budgets/instance.js';
import { score } from './small-budgets/score.js';
import { createSolver } from './small-budgets/solvers.js';
import { type Entry, printScores, printTimes } from './small-budgets/tables.js';
import { FIRST_SEED, overSeeds } from './support/measure.js';

function count(text: string, label: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`${label} must be a whole number, 1 or more, and is "${text}".`);
}

const SEEDS = count(process.env.SEEDS ?? '10', 'SEEDS');
const BUDGETS = (process.env.BUDGETS ?? '30,100,300').split(',').map((text) => count(text, 'A budget'));
/** Optuna is slow at 300. */
const USUAL = ['auto', 'random', 'optuna:100', 'nlopt'];

const chosen = process.argv.slice(2);
const contestants = (chosen.length > 0 ? chosen : USUAL).map((argument) => {
  const [name, limit] = argument.split(':');
  const most = limit === undefined ? Infinity : count(limit, `The limit of ${name}`);
  const solver = createSolver(name);
  const entry: Entry = { name, title: solver.title, isPeer: solver.isPeer, runs: [] };
  return { solver, entry, budgets: BUDGETS.filter((budget) => budget <= most) };
});

for (const { name: group, tasks, noiseShare } of groups) {
  for (const task of tasks) {
    await overSeeds(SEEDS, async (seed) => {
      const instance = instanceOf(task, seed, noiseShare);
      for (const { solver, entry, budgets } of contestants) {
        const answers = budgets.length > 0 ? await solver.solve(instance, budgets) : [];
        for (const [k, { x, milliseconds }] of answers.entries())
          entry.runs.push({ group, seed, budget: budgets[k], score: score(instance, x), milliseconds });
      }
    });
  }
}
for (const { solver } of contestants) solver.close?.();

const entries = contestants.map(({ entry }) => entry);
console.log(`\n## Small budgets: seeds ${FIRST_SEED} to ${FIRST_SEED + SEEDS - 1}`);
for (const budget of BUDGETS) printScores(entries, budget);
printTimes(entries, BUDGETS);
