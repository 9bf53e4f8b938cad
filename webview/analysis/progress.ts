import {
  constraintTolerance,
  isActive,
  isInfeasible,
  type RunData,
  signOf,
} from '../../src/protocol/dashboard/run-view.js';
import type { Row } from '../../src/protocol/index.js';
import { bisect } from './bisect.js';
import { assess } from './evaluations.js';

const BEGINNING = { iteration: 0, evaluations: 0 };

export interface Improvement {
  evaluations: number;
  value: number;
}

/** How many evaluations the run has made. Its log, its rows and its best point each hear of them in their own time. */
export function evaluationCount({ run, rows, evaluations }: RunData): number {
  return Math.max(
    (run.result ?? run.best)?.evaluations ?? 0,
    run.progress?.evaluations ?? 0,
    rows.at(-1)?.evaluations ?? 0,
    // On workers the last number runs ahead of the count.
    run.progress && isActive(run) ? 0 : (evaluations?.evaluations.at(-1)?.number ?? 0),
  );
}

/** The best feasible value, with a step at the very evaluation that gained, and one for the end. */
export function bestSteps(data: RunData): Improvement[] {
  const { all, outcomes } = assess(data);
  const [sign, tolerance] = [signOf(data.run), constraintTolerance(data.run)];
  const steps: Improvement[] = [];
  function add(evaluations: number, value: number): void {
    const last = steps.at(-1);
    if (!Number.isFinite(value) || (last && sign * value >= sign * last.value)) return;
    if (last?.evaluations === evaluations) steps.pop();
    steps.push({ evaluations, value });
  }
  let next = 0;
  function addUpTo(number: number): void {
    for (; next < all.length && all[next].number <= number; next++)
      if (outcomes[next] === 'feasible') add(all[next].number, all[next].value);
  }
  // The rows stand in for what the log does not have yet.
  for (const row of data.rows) {
    addUpTo(row.evaluations);
    if (!isInfeasible(row, tolerance)) add(row.evaluations, row.Fbest);
  }
  addUpTo(Infinity);
  const [last, end] = [steps.at(-1), evaluationCount(data)];
  return last && last.evaluations < end ? [...steps, { evaluations: end, value: last.value }] : steps;
}

/** How many iterations had passed, with a fraction, when that many evaluations had been made. */
export function iterationsAt(rows: readonly Row[], evaluations: number): number {
  const index = Math.min(
    rows.length - 1,
    bisect(rows, (row: Row): boolean => row.evaluations >= evaluations),
  );
  const from = rows[index - 1] ?? BEGINNING;
  const to = rows[index];
  const share = (evaluations - from.evaluations) / Math.max(1, to.evaluations - from.evaluations);
  const at = from.iteration + share * (to.iteration - from.iteration);
  // Past the last row is the iteration in progress, however long it turns out to be.
  return Math.min(at, to.iteration + 1);
}
