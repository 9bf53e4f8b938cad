/** Checks the optima that `small-budgets` states: at their stated points, and by a long run without noise. */
import { optimize } from 'ceopt';
import { groups } from './problems/small-budgets/groups.js';
import { instanceOf } from './problems/small-budgets/instance.js';
import { toPoint, toProblem } from './problems/small-budgets/task.js';
import { gapAt, slack } from './small-budgets/score.js';
import { FIRST_SEED } from './support/measure.js';
import { figure, printTable } from './support/report.js';

const EVALUATIONS = 30_000;
/** The stated points are rounded. This share of the typical gap is a tenth of what a score can see. */
const ROUNDING = 1e-5;

const rows: (string | number)[][] = [];
for (const task of groups.flatMap(({ tasks }) => tasks)) {
  const instance = instanceOf(task, FIRST_SEED);
  const { x } = await optimize(toProblem(instance), { seed: FIRST_SEED, maxEvaluations: EVALUATIONS });
  const stated = instance.objective(instance.at) - task.optimum;
  const found = gapAt(instance, toPoint(instance, x));
  const isConfirmed =
    Math.abs(stated) <= ROUNDING * instance.typicalGap &&
    found <= Math.max(slack(task), 1e-8 * instance.typicalGap);
  if (!isConfirmed) process.exitCode = 1;
  rows.push([task.name, task.optimum, figure(stated), figure(found), isConfirmed ? 'yes' : '**no**']);
}
printTable(
  'Stated optima',
  ['problem', 'optimum', 'gap at the stated point', "a long run's gap", 'confirmed'],
  rows,
);
