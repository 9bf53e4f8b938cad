/** BBOB at n = 5 and 10. With --peers, other solvers too, and the plot in docs/ is drawn again. */
import { writeFileSync } from 'node:fs';
import { optimize } from 'ceopt';
import { type Peer, PythonPeers, peerNames, requirePython } from './peers/python.js';
import { bbobCase, bbobNames, shareOfTargets } from './problems/bbob/functions.js';
import { type Case, toProblem } from './problems/case.js';
import { lineChart, type Panel } from './support/line-chart.js';
import { overSeeds } from './support/measure.js';
import { mean, printTable } from './support/report.js';

const hasPeers = process.argv.includes('--peers');
/** The peers are slow. */
const INSTANCES = hasPeers ? 3 : 10;
const BUDGETS = [10, 30, 100, 500, 2000];
const TABLED = [100, 500, 2000].map((budget) => BUDGETS.indexOf(budget));
const LAST_TARGET = 0.99e-8;
const PEERS: Peer[] = ['cmaes_ipop', 'dual_annealing', 'differential_evolution'];

/** The error at each budget. */
type Solver = (problem: Case, seed: number) => Promise<number[]>;

/** Ours plans by its budget, so each budget is a run of its own. */
async function ours(problem: Case, seed: number): Promise<number[]> {
  const errors: number[] = [];
  for (const budget of BUDGETS) {
    const options = {
      seed,
      maxEvaluations: budget * problem.lower.length,
      target: problem.optimum + LAST_TARGET,
    };
    errors.push((await optimize(toProblem(problem), options)).value - problem.optimum);
  }
  return errors;
}

function peer(python: PythonPeers, name: Peer): Solver {
  return async (problem, seed) => {
    const budgets = BUDGETS.map((budget) => budget * problem.lower.length);
    const errors = await python.errors(name, problem, seed, Math.max(...budgets), LAST_TARGET);
    return budgets.map((budget) => errors[Math.min(budget, errors.length) - 1]);
  };
}

/** The share of targets, by function and then by budget. */
async function shares(solver: Solver, n: number): Promise<number[][]> {
  const table: number[][] = [];
  for (const index of bbobNames.keys()) {
    const runs = await overSeeds(INSTANCES, (seed) => solver(bbobCase(index, n, seed), seed));
    table.push(BUDGETS.map((_, k) => mean(runs.map((errors) => shareOfTargets(errors[k])))));
  }
  return table;
}

if (hasPeers) requirePython();
const python = hasPeers ? new PythonPeers() : undefined;
const solvers = new Map<string, Solver>([['CE Workbench', ours]]);
if (python) for (const name of PEERS) solvers.set(peerNames[name], peer(python, name));

const cell = (byBudget: number[]): string => TABLED.map((k) => byBudget[k].toFixed(2)).join(' / ');
const panels: Panel[] = [];
for (const n of [5, 10]) {
  const tables: number[][][] = [];
  for (const solver of solvers.values()) tables.push(await shares(solver, n));
  const overall = tables.map((table) => BUDGETS.map((_, k) => mean(table.map((row) => row[k]))));
  printTable(
    `BBOB, n = ${n}: share of targets within 100n / 500n / 2000n`,
    ['function', ...solvers.keys()],
    [
      ['**all**', ...overall.map(cell)],
      ...bbobNames.map((name, index) => [
        `${index + 1} ${name}`,
        ...tables.map((table) => cell(table[index])),
      ]),
    ],
  );
  const series = new Map([...solvers.keys()].map((name, i) => [name, overall[i]]));
  panels.push({ title: `Share of BBOB targets reached, n = ${n}`, series });
}
python?.close();
if (python)
  writeFileSync(new URL('../docs/bbob.svg', import.meta.url), lineChart(panels, BUDGETS, 'evaluations ÷ n'));
