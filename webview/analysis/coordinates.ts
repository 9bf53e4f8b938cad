import type { RunView } from '../../src/protocol/dashboard/run-view.js';
import type { VariableInfo } from '../../src/protocol/index.js';

/** One number of a point that has a size, unlike a city's or a choice's index. */
export interface Coordinate {
  index: number;
  label: string;
  kind: string;
  lower: number;
  upper: number;
  isLog: boolean;
  /** It takes only lower + k · step. */
  step?: number;
  when?: VariableInfo['when'];
}

/** Runs that were stored without their variables count as unbounded reals. */
export function variablesOf({ start }: RunView): VariableInfo[] {
  return start?.variables ?? [{ name: 'x', kind: 'real', offset: 0, size: start?.labels.length ?? 0 }];
}

export function numericCoordinates(run: RunView): Coordinate[] {
  return variablesOf(run).flatMap(
    ({ kind, offset, size, lower, upper, log, step, when }: VariableInfo): Coordinate[] => {
      if (kind !== 'real' && kind !== 'integer' && kind !== 'weights') return [];
      return Array.from(
        { length: size },
        (_: unknown, j: number): Coordinate => ({
          index: offset + j,
          label: run.start?.labels[offset + j] ?? '',
          kind,
          lower: lower?.[j] ?? (kind === 'weights' ? 0 : -Infinity),
          upper: upper?.[j] ?? (kind === 'weights' ? 1 : Infinity),
          isLog: log === true,
          step: step?.[j],
          when,
        }),
      );
    },
  );
}

/** Those that can change while all others stay. */
export function freeCoordinates(run: RunView): Coordinate[] {
  return numericCoordinates(run).filter(
    ({ kind, lower, upper }: Coordinate): boolean => kind !== 'weights' && lower < upper,
  );
}

/** Whether its `when`, if it has one, holds at the point. */
export function isUsed({ when = [] }: Pick<VariableInfo, 'when'>, point: readonly number[]): boolean {
  return when.every(({ offset, indices }: { offset: number; indices: number[] }): boolean =>
    indices.includes(point[offset]),
  );
}

/** The nearest value that the coordinate can take. */
export function admissible({ kind, lower, upper, step }: Coordinate, value: number): number {
  const nearest = step
    ? lower + step * Math.round((value - lower) / step)
    : kind === 'integer'
      ? Math.round(value)
      : value;
  return Math.min(upper, Math.max(lower, nearest));
}
