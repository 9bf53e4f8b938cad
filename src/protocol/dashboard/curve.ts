import type { Row } from '../index.js';
import { constraintTolerance, isInfeasible, type RunData } from './run-view.js';

/** A run's best feasible value against its evaluations: a step for each gain, and one for the end. */
export interface Curve {
  evaluations: number[];
  values: number[];
}

export function curveOf({ run, rows }: RunData): Curve {
  const tolerance = constraintTolerance(run);
  const steps = rows
    .filter((row: Row): boolean => !isInfeasible(row, tolerance) && !Number.isNaN(row.Fbest))
    .filter(
      (row: Row, index: number, all: Row[]): boolean =>
        row.Fbest !== all[index - 1]?.Fbest || index === all.length - 1,
    );
  return {
    // A run from known points may begin at 0, which a logarithmic axis has no place for.
    evaluations: steps.map((row: Row): number => Math.max(1, row.evaluations)),
    values: steps.map((row: Row): number => row.Fbest),
  };
}
