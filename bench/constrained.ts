/** The papers' problems and a constrained set. With --peers, SciPy's SLSQP and DE too. */
import { optimize } from 'ceopt';
import { type Peer, PythonPeers, peerNames, requirePython } from './peers/python.js';
import { type Case, toProblem } from './problems/case.js';
import { constrainedCases } from './problems/constrained.js';
import { conic, constrainedRosenbrock, hougen, hs63, hs112 } from './problems/papers.js';
import { overSeeds } from './support/measure.js';
import { median, printTable } from './support/report.js';

const BUDGET = 50_000;
const PEER_BUDGET = 20_000;
const PEERS: [Peer, seeds: number][] = [
  ['slsqp', 5],
  ['differential_evolution', 1],
];

const paperCases = [hougen, hs63, hs112, conic, ...constrainedRosenbrock];

const toleranceOf = (problem: Case): number => (problem === conic ? 1e-3 : 1e-6 * Math.abs(problem.optimum));

/** Evaluations until the tolerance is met; Infinity where the answer after the whole budget misses it. */
async function ours(problem: Case, seed: number): Promise<number> {
  const { value, feasible, CEstr } = await optimize(toProblem(problem), { seed, maxEvaluations: BUDGET });
  const tolerance = toleranceOf(problem);
  // A violation within the tolerance can buy a lower value; on the papers' problems that must stay in bounds too.
  const error = paperCases.includes(problem) ? Math.abs(value - problem.optimum) : value - problem.optimum;
  if (!feasible || error > tolerance) return Infinity;
  return CEstr.evaluations[
    CEstr.Fbest.findIndex((best, t) => best - problem.optimum <= tolerance && CEstr.ErrorC[t] <= 1e-6)
  ];
}

function cell(costs: number[]): string {
  const solved = costs.filter(Number.isFinite);
  return `${solved.length}/${costs.length}${solved.length > 0 ? `, ${Math.round(median(solved))}` : ''}`;
}

const peers = process.argv.includes('--peers') ? PEERS : [];
if (peers.length > 0) requirePython();
const python = peers.length > 0 ? new PythonPeers() : undefined;
const rows: string[][] = [];
for (const problem of [...paperCases, ...constrainedCases]) {
  const row = [problem.name, cell(await overSeeds(20, (seed) => ours(problem, seed)))];
  for (const [name, seeds] of peers) {
    const tolerance = toleranceOf(problem);
    const runs = await overSeeds(
      seeds,
      async (seed) => (await python?.errors(name, problem, seed, PEER_BUDGET, tolerance)) ?? [],
    );
    row.push(cell(runs.map((errors) => (errors[errors.length - 1] <= tolerance ? errors.length : Infinity))));
  }
  rows.push(row);
}
python?.close();
printTable(
  'Runs solved, and their median evaluations',
  ['problem', 'CE Workbench', ...peers.map(([name]) => peerNames[name])],
  rows,
);
