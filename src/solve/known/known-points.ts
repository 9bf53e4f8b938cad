import { Batch, violationOf } from '../../engine/core/batch.js';
import { serializable } from '../../engine/snapshot.js';
import { asGiven, type ConstraintShape, describeMisfit, shapeOf } from '../constraint-shape.js';
import { type ConstraintSet, isSuccess, type Measurement, readOutcome, UNCONSTRAINED } from '../outcome.js';
import { sortColumns } from './columns.js';
import type { KnownRow, StalePoint } from './given.js';
import { bestToRepeat, type RepeatCriteria } from './stale-points.js';

/** The known points that have a problem's constraints, and the best of the others. */
export interface SortedPoints {
  rows: KnownRow[];
  shape: ConstraintShape | undefined;
  toEvaluate: Float64Array[];
  /** How many had other constraints. */
  misfits: number;
}

/**
 * The points that a run was given with their values. Only its first evaluation shows which constraints the
 * objective returns, so they are kept until then.
 */
export class KnownPoints {
  readonly rows: KnownRow[];

  constructor(rows: KnownRow[]) {
    this.rows = rows;
  }

  /** Whether a column of a table may be a constraint, so that no point can be called feasible yet. */
  get hasUnsortedColumns(): boolean {
    return this.rows.some(({ columns = {}, measured: { names } }) =>
      Object.entries(columns).some(
        ([name, cell]) =>
          typeof cell === 'number' &&
          !names?.inequalities?.includes(name) &&
          !names?.equalities?.includes(name),
      ),
    );
  }

  /** `model` is a real evaluation. Without one, the point with the most constraints is taken to have them all. */
  sort(criteria: RepeatCriteria, model: ConstraintSet | undefined = this.fullest()): SortedPoints {
    const shape = model && shapeOf(model);
    const rows: KnownRow[] = [];
    const stale: StalePoint[] = [];
    for (const row of this.rows) {
      const measured = withColumns(row, model ?? UNCONSTRAINED);
      if (!shape || !isSuccess(measured) || !describeMisfit(measured, shape)) rows.push({ ...row, measured });
      else stale.push({ point: () => row.point, measured });
    }
    return { rows, shape, toEvaluate: bestToRepeat(stale, rows, criteria), misfits: stale.length };
  }

  private fullest(): ConstraintSet | undefined {
    const count = ({ inequalities, equalities }: ConstraintSet): number =>
      inequalities.length + equalities.length;
    let fullest: ConstraintSet | undefined;
    for (const { measured } of this.rows)
      if (isSuccess(measured) && (!fullest || count(measured) > count(fullest))) fullest = measured;
    return fullest;
  }
}
serializable('KnownPoints', KnownPoints);

function withColumns({ measured, columns }: KnownRow, model: ConstraintSet): Measurement {
  if (!columns) return { ...measured };
  const own = { ...asGiven(measured), outputs: measured.outputs };
  return readOutcome(
    { value: measured.value, ...own, ...sortColumns(own, columns, asGiven(model)) },
    UNCONSTRAINED,
  );
}

/** Points with their results, as the engine holds them. Those with no result count as failed. */
export function toBatch(
  rows: { point: Float64Array; measured?: Measurement }[],
  shape: ConstraintShape | undefined,
  { space, sign }: Pick<RepeatCriteria, 'space' | 'sign'>,
): Batch {
  const batch = new Batch(space.dimension, rows.length);
  if (shape) batch.setConstraintCounts(shape.inequalities, shape.inequalities + shape.equalities);
  for (const [i, { point, measured }] of rows.entries()) {
    batch.points.set(point, i * space.dimension);
    if (!measured || !isSuccess(measured)) continue;
    const { value, inequalities, equalities } = measured;
    batch.values[i] = sign * value;
    batch.violations[i] = violationOf(inequalities, equalities);
    batch.constraints.set(inequalities, i * batch.constraintCount);
    batch.constraints.set(equalities, i * batch.constraintCount + batch.inequalityCount);
  }
  return batch;
}
