/** The model-based method's own time, on objectives that take microseconds. */
import { optimize, type Problem, real } from 'ceopt';
import { bbobCase } from './problems/bbob/functions.js';
import { toProblem } from './problems/case.js';
import { constrainedCases } from './problems/constrained.js';
import { sum } from './problems/functions.js';
import { cpuTime, FIRST_SEED } from './support/measure.js';
import { figure, printTable } from './support/report.js';

const RUGGED = 14;
const bowl = (x: number[]): number =>
  sum(x, (value, j) => (1 + j / 10) * (value - 3 * Math.sin(j + 1) + 0.1 * (x[j - 1] ?? 0)) ** 2);
const [g07] = constrainedCases.filter(({ name }) => name === 'g07');
const problems = {
  'rotated Rastrigin, 10 variables': toProblem(bbobCase(RUGGED, 10, FIRST_SEED)),
  'bowl with noise, 10 variables': {
    variables: real(-5, 5, { size: 10 }),
    noisy: true,
    objective: (x, { normal }) => bowl(x as number[]) + normal(),
  } satisfies Problem,
  'g07, 10 variables and 8 constraints': toProblem(g07),
  'bowl, 50 variables': { variables: real(-5, 5, { size: 50 }), objective: bowl },
};

const rows: string[][] = [];
for (const [name, problem] of Object.entries(problems)) {
  const values: number[] = [];
  const options = { seed: FIRST_SEED, maxEvaluations: 300 };
  const time = await cpuTime(async () =>
    values.push((await optimize(problem as Problem, { ...options, method: 'bayes' })).value),
  );
  values.push((await optimize(problem as Problem, { ...options, method: 'classic', sampleSize: 30 })).value);
  rows.push([name, figure(time / 1000 / options.maxEvaluations, 2), ...values.map((value) => figure(value))]);
}
printTable('300 evaluations', ['problem', 'ms a point', 'value', "value of `'classic'`"], rows);
