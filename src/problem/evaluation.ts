/** An array, or a record whose names are then shown everywhere. */
export type Constraints = ArrayLike<number> | Readonly<Record<string, number>>;

/** Constraints shaped as the problem gave them. Only the caller knows which shape that is, so the type allows both. */
export type ConstraintValues = number[] & Record<string, number>;

/** Figures that are kept and shown with an evaluation, and not optimized. */
export type Outputs = Record<string, number | string>;

export const STATUSES = ['ok', 'not-finite', 'error', 'timeout', 'crash', 'rejected'] as const;
export type Status = (typeof STATUSES)[number];

/** One call of the problem's functions, and what came of it. */
export interface Evaluation<X = unknown> {
  /** Counted from 1. It is 0 for one that was known before the run began. */
  number: number;
  x: X;
  /** NaN where the objective gave none. */
  value: number;
  inequalities?: ConstraintValues;
  equalities?: ConstraintValues;
  outputs?: Outputs;
  /** `'ok'`, or how it failed. `'rejected'` is an infeasible point at which the objective was not called. */
  status: Status;
  /** How long it took. */
  seconds: number;
}

/** A point to start from. With a value it is known, and without one it is evaluated first. */
export interface GivenPoint {
  x: unknown;
  value?: number | null;
  inequalities?: Constraints;
  equalities?: Constraints;
  outputs?: Outputs;
  /** Any but `'ok'` marks a point that is known to fail. */
  status?: string;
  number?: number;
  seconds?: number;
}
