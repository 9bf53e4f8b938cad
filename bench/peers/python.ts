import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Case } from '../problems/case.js';

/** Debian's packages install for this interpreter. Set PYTHON for another. */
export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
export const ONE_THREAD = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };

export const peerNames = {
  cmaes_ipop: 'Python `cmaes`, IPOP',
  dual_annealing: 'SciPy dual annealing',
  differential_evolution: 'SciPy DE',
  slsqp: 'SciPy SLSQP, restarted',
} as const;

export type Peer = keyof typeof peerNames;

export function peerFile(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

export function requirePython(): void {
  if (spawnSync(PYTHON, ['-c', 'import cmaes, scipy']).status === 0) return;
  throw new Error(`${PYTHON} lacks cmaes or SciPy. On Debian: apt-get install python3-cmaes python3-scipy`);
}

/** Other solvers in a Python process, calling the very functions that ours does. */
export class PythonPeers {
  private readonly child = spawn(PYTHON, [peerFile('solvers.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: ONE_THREAD,
  });
  private readonly lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();

  /** The best feasible value's error after each evaluation, until the budget is spent or it is within `enough`. */
  async errors(solver: Peer, problem: Case, seed: number, budget: number, enough: number): Promise<number[]> {
    const { lower, upper } = problem;
    const counts = {
      inequalities: problem.inequalities?.(upper).length ?? 0,
      equalities: problem.equalities?.(upper).length ?? 0,
    };
    this.send({ solver, lower, upper, seed, ...counts });
    const errors: number[] = [];
    for (let error = Infinity; ; ) {
      const line = await this.lines.next();
      if (line.done) throw new Error(`${solver} crashed on ${problem.name}.`);
      const x: number[] = JSON.parse(line.value);
      const value = problem.objective(x);
      const inequalities = problem.inequalities?.(x) ?? [];
      const equalities = problem.equalities?.(x) ?? [];
      const isFeasible = Math.max(...inequalities, ...equalities.map(Math.abs)) <= 1e-6;
      if (isFeasible && value - problem.optimum < error) error = value - problem.optimum;
      const isOver = errors.push(error) === budget || error <= enough;
      this.send(isOver ? null : [value, ...inequalities, ...equalities]);
      if (isOver) return errors;
    }
  }

  close(): void {
    this.child.stdin.end();
  }

  private send(message: unknown): void {
    this.child.stdin.write(`${JSON.stringify(message)}\n`);
  }
}
