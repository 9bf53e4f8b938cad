/** Whether 100 known evaluations and 100 new ones are as good as one run of 200. */
import { type Evaluation, type Options, optimize, type Problem } from 'ceopt';
import { bbobCase, bbobNames, shareOfTargets } from './problems/bbob/functions.js';
import { type Case, toProblem } from './problems/case.js';
import * as make from './problems/combinatorial.js';
import { constrainedCases } from './problems/constrained.js';
import { Instances } from './problems/generated.js';
import { mixedProblems } from './problems/mixed.js';
import { overSeeds } from './support/measure.js';
import { figure, mean, median, printTable } from './support/report.js';

const SEEDS = 5;
const BUDGET = 100;
/** The second run has a seed of its own, so it cannot simply retrace the first. */
const OTHER_SEED = 1_000_000;

interface Instance {
  problem: Problem;
  /** Where it is not known, the best that a long run finds stands in. */
  optimum?: number;
}

const ofCase = (one: Case): Instance => ({ problem: toProblem(one), optimum: one.optimum });
const bbob = (index: number, n: number): [string, (seed: number) => Instance] => [
  `${bbobNames[index]}, n = ${n}`,
  (seed) => ofCase(bbobCase(index, n, seed)),
];
const named = <Named extends { name: string }>(all: Named[], name: string): Named =>
  all.find((one) => one.name === name) as Named;

const TEN: [string, (seed: number) => Instance][] = [
  bbob(7, 4),
  bbob(9, 6),
  bbob(13, 8),
  bbob(2, 3),
  bbob(20, 3),
  ['g07', () => ofCase(named(constrainedCases, 'g07'))],
  ['g09', () => ofCase(named(constrainedCases, 'g09'))],
  ['pressure vessel', (seed) => named(mixedProblems(seed), 'pressure vessel')],
  [
    'max-cut of 40',
    (seed) => ({ problem: make.maxCut({ vertices: 40, edges: new Instances(seed).edges(40, 0.3) }) }),
  ],
  ['tour of 15', (seed) => ({ problem: make.salesman(new Instances(seed).distances(15, 0), false) })],
];
const ALL_BBOB = [2, 5, 10].flatMap((n) => [...bbobNames.keys()].map((index) => bbob(index, n)));

/** The errors of: one run of 100, one of 200, that run of 100 continued, and 100 random points continued. */
async function errorsOf({ problem, optimum }: Instance, seed: number): Promise<number[]> {
  const best = optimum ?? (await optimize(problem, { seed, maxEvaluations: 20_000 })).value;
  const sign = problem.sense === 'maximize' ? -1 : 1;
  async function run(options: Options): Promise<{ error: number; records: Evaluation[] }> {
    const records: Evaluation[] = [];
    const onEvaluation = (record: Evaluation): number => records.push(record);
    const { value, feasible } = await optimize(problem, {
      seed,
      maxEvaluations: BUDGET,
      onEvaluation,
      ...options,
    });
    return { error: feasible ? Math.max(0, sign * (value - best)) : Infinity, records };
  }
  const first = await run({});
  const sample = await run({ method: 'classic', sampleSize: BUDGET });
  const continued = ({ records }: typeof first): ReturnType<typeof run> =>
    run({ seed: seed + OTHER_SEED, from: records });
  const runs = [
    first,
    await run({ maxEvaluations: 2 * BUDGET }),
    await continued(first),
    await continued(sample),
  ];
  return runs.map(({ error }) => error);
}

const HEADINGS = ['one run of 100', 'one run of 200', '100 known and 100 new', '100 random and 100 new'];
const byColumn = (runs: number[][], summary: (values: number[]) => number): number[] =>
  HEADINGS.map((_, k) => summary(runs.map((errors) => errors[k])));
const shares = (runs: number[][]): string[] =>
  byColumn(runs, (errors) => mean(errors.map(shareOfTargets))).map((share) => share.toFixed(3));

const rows: string[][] = [];
const ofTen: number[][] = [];
for (const [name, instanceOf] of process.argv.includes('--each') ? ALL_BBOB : TEN) {
  const runs = await overSeeds(SEEDS, (seed) => errorsOf(instanceOf(seed), seed));
  rows.push([name, ...byColumn(runs, median).map((error) => figure(error, 2))]);
  ofTen.push(...runs);
}
rows.push(['share of the targets from 100 to 1e-8', ...shares(ofTen)]);
const ofBbob: number[][] = [];
for (const [, instanceOf] of ALL_BBOB)
  ofBbob.push(...(await overSeeds(1, (seed) => errorsOf(instanceOf(seed), seed))));
rows.push(['the same on all of BBOB at n = 2, 5 and 10', ...shares(ofBbob)]);
printTable(`Median distance from the optimal value, ${SEEDS} seeds`, ['problem', ...HEADINGS], rows);
