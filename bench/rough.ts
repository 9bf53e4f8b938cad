/** How the default method does on rough objectives, and what printing five digits costs it. */
import { type Options, optimize, type Problem } from 'ceopt';
import { type Case, toProblem } from './problems/case.js';
import { constrainedCases } from './problems/constrained.js';
import { hougen } from './problems/papers.js';
import { beam, LIGHTEST_BEAM, printed, roughCases } from './problems/rough.js';
import { overSeeds } from './support/measure.js';
import { median, printTable } from './support/report.js';

const RUNS = 20;
const BUDGETS: Options[] = [{ maxEvaluations: 300 }, { maxEvaluations: 100_000 }, {}];

const rows: (string | number)[][] = [];
for (const { name, problem, budget, isRight } of roughCases) {
  const runs = await overSeeds(RUNS, (seed) => optimize(problem, { seed, maxEvaluations: budget }));
  rows.push([name, budget, runs.filter(isRight).length]);
}
printTable(`Runs that are right, of ${RUNS}`, ['problem', 'budget', 'right'], rows);

type Print = (value: number) => number;

/** A constraint is printed as a quantity whose limit is 1, so that its last place does not shrink near the limit. */
function printable({ objective, inequalities, ...rest }: Case): [string, number, (print: Print) => Problem] {
  const make = (print: Print): Problem =>
    toProblem({
      ...rest,
      objective: (x) => print(objective(x)),
      inequalities: inequalities && ((x) => inequalities(x).map((value) => print(value + 1) - 1)),
    }) as Problem;
  return [rest.name, rest.optimum, make];
}

const designs = constrainedCases.filter(({ name }) => ['g07', 'g09', 'Spring', 'Welded beam'].includes(name));
const costs: string[][] = [];
for (const [name, optimum, make] of [
  ['Stepped beam', LIGHTEST_BEAM, beam] as const,
  ...[hougen, ...designs].map(printable),
]) {
  const row = [name];
  for (const options of BUDGETS) {
    const cost = async (print: Print): Promise<number> => {
      const target = optimum + 0.01 * Math.abs(optimum);
      const runs = await overSeeds(RUNS, (seed) => optimize(make(print), { ...options, seed, target }));
      return Math.round(
        median(runs.map(({ evaluations, converged }) => (converged ? evaluations : Infinity))),
      );
    };
    row.push(`${await cost((value) => value)} / ${await cost(printed)}`);
  }
  costs.push(row);
}
printTable(
  'Median evaluations to come within 1%: exact / printed',
  ['problem', 'budget of 300', 'budget of 100,000', 'no budget'],
  costs,
);
