// Reads the `from` option: which of its points are known, which are to be evaluated, and which are of no use.
import { InvalidInputError } from '../../problem/errors.js';
import { type GivenPoint, type Outputs, STATUSES } from '../../problem/evaluation.js';
import type { CheckedProblem } from '../../problem/problem.js';
import { show } from '../../problem/show.js';
import { isRecord } from '../../problem/validate.js';
import {
  addConstraints,
  BadOutcome,
  CONSTRAINT_KINDS,
  type ConstraintSet,
  isSuccess,
  type Measurement,
  measurementOf,
  readOutcome,
  UNCONSTRAINED,
} from '../outcome.js';
import { fromJsonSafe } from './json-safe.js';
import { Repair } from './repair.js';

/** What a stored run or a table says of a point beyond what a user would. */
export interface GivenRow extends GivenPoint {
  /** Where it came from, such as "line 7". */
  origin?: string;
  /** Why it could not be read. */
  fault?: string;
  /** Its value may no longer be true, and says only which points are worth evaluating again. */
  isStale?: boolean;
  /** Where the constraints themselves were not kept: the largest violation, and how many there were. */
  violation?: number;
  constraintCount?: number;
  /** A table's further columns, which may be constraints or outputs. */
  columns?: Outputs;
}

export interface KnownRow {
  point: Float64Array;
  measured: Measurement;
  status: string;
  seconds: number;
  columns?: Outputs;
}

/** A point that was good once. `point` is made only for those that are looked at. */
export interface StalePoint {
  point(): Float64Array | undefined;
  measured: Measurement;
  violation?: number;
}

export interface ReadGiven {
  known: KnownRow[];
  /** Those with no value. */
  untried: Float64Array[];
  stale: StalePoint[];
  notices: string[];
}

const FAILED = new Set<unknown>([...STATUSES.filter((status) => status !== 'ok'), 'failed']);
/** The first few show what is wrong. The other points are only listed or, past the limit below, counted. */
const MOST_REASONS = 10;
const MOST_ORIGINS = 100;

export function readGiven(from: readonly GivenRow[], problem: CheckedProblem): ReadGiven {
  const read: ReadGiven = { known: [], untried: [], stale: [], notices: [] };
  const repair = new Repair(
    problem.layout,
    from.flatMap((row) => (row.fault ? [] : [row.x])),
  );
  const unusable: { origin: string; reason: string }[] = [];
  for (const [index, row] of from.entries()) {
    try {
      if (row.fault) throw new InvalidInputError(row.fault);
      readRow(row, problem, repair, read);
    } catch (error) {
      if (!(error instanceof InvalidInputError || error instanceof BadOutcome)) throw error;
      unusable.push({ origin: row.origin ?? `from[${index}]`, reason: error.message });
    }
  }
  const [first] = unusable;
  if (first && read.known.length + read.untried.length === 0 && !read.stale.some(({ point }) => point())) {
    throw new InvalidInputError(
      `None of the points to start from can be used. At ${first.origin}, ${first.reason}.`,
    );
  }
  if (repair.change && read.stale.length > 0)
    read.notices.push(`${repair.change}, so their values may not hold. The best are evaluated again.`);
  for (const { origin, reason } of unusable.slice(0, MOST_REASONS))
    read.notices.push(`Left out ${origin}: ${reason}.`);
  const others = unusable.slice(MOST_REASONS).map(({ origin }) => origin);
  const listed = others.length <= MOST_ORIGINS ? `: ${others.join(', ')}` : '';
  if (others.length > 0) read.notices.push(`Left out ${others.length} more${listed}.`);
  return read;
}

function readRow(row: GivenRow, problem: CheckedProblem, repair: Repair, read: ReadGiven): void {
  const { layout } = problem;
  const { value, status, violation, seconds, columns } = row;
  const x = fromJsonSafe(row.x, layout);
  // Its objective was never called.
  if (status === 'rejected') return;
  const hasFailed = FAILED.has(status);
  if (!hasFailed && (value === undefined || value === null)) {
    read.untried.push(layout.encode(repair.completed(x)));
    return;
  }
  const given = readResults(row, hasFailed);
  const keepAsStale = (): void => {
    if (isSuccess(given)) read.stale.push({ point: () => repair.nearestTo(x), measured: given, violation });
  };
  let point: Float64Array | undefined;
  try {
    if (!row.isStale && repair.hasSameVariables(x)) point = layout.encode(x);
  } catch (error) {
    keepAsStale();
    throw error;
  }
  const measured = point && isSuccess(given) ? withOwnConstraints(given, problem, point) : given;
  const count = measured.inequalities.length + measured.equalities.length;
  if (!point || count !== (row.constraintCount ?? count)) {
    keepAsStale();
    return;
  }
  read.known.push({
    point,
    measured,
    status: isSuccess(measured) ? 'ok' : hasFailed ? String(status) : 'not-finite',
    seconds: typeof seconds === 'number' ? seconds : 0,
    columns,
  });
}

function readResults(
  { value, inequalities, equalities, outputs }: GivenRow,
  hasFailed: boolean,
): Measurement {
  if (!hasFailed && typeof value !== 'number')
    throw new InvalidInputError(`the value is ${show(value)}, not a number`);
  const results = { inequalities, equalities, outputs: isRecord(outputs) ? withoutNull(outputs) : outputs };
  // JSON makes null of a failed evaluation's numbers.
  if (hasFailed) return readOutcome({ value: NaN, outputs: results.outputs }, UNCONSTRAINED);
  return readOutcome({ value, ...results }, UNCONSTRAINED);
}

function withoutNull(outputs: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(outputs).map(([name, output]) => [name, output ?? NaN]));
}

/** The problem's own functions are called for each kind of constraint that the point came without. */
function withOwnConstraints(
  given: Measurement,
  { definition, layout }: CheckedProblem,
  point: Float64Array,
): Measurement {
  let set: ConstraintSet = given;
  for (const kind of CONSTRAINT_KINDS) {
    if (given[kind].length > 0 || !definition[kind]) continue;
    try {
      set = addConstraints(set, kind, definition[kind](layout.decode(point, 0)));
    } catch (thrown) {
      throw thrown instanceof BadOutcome
        ? thrown
        : new InvalidInputError(`its ${kind} threw ${String(thrown)}`);
    }
  }
  return measurementOf(given.value, set, given.outputs);
}
