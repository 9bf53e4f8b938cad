import { InvalidInputError } from '../../problem/errors.js';
import type { CheckedProblem } from '../../problem/problem.js';
import { show } from '../../problem/show.js';
import { namedConstraints } from '../../protocol/index.js';
import { asGiven } from '../../solve/constraint-shape.js';
import { type GivenRow, type KnownRow, readGiven } from '../../solve/known/given.js';
import { Repair } from '../../solve/known/repair.js';
import { CONSTRAINT_KINDS, type ConstraintKind, callConstraints, isSuccess } from '../../solve/outcome.js';
import type { ConstraintColumns } from './constraint-columns.js';

/** An experiment that has been made. The value of one that failed is NaN. */
export interface Experiment {
  point: Float64Array;
  value: number;
  inequalities?: number[];
  equalities?: number[];
}

export interface Experiments {
  done: Experiment[];
  /** Those that still lack a result. */
  pending: Float64Array[];
  warnings: string[];
}

/** Each experiment gets the problem's own constraints, and then the measured ones. */
export function readExperiments(
  rows: GivenRow[],
  problem: CheckedProblem,
  columns: ConstraintColumns,
): Experiments {
  const { definition, layout } = problem;
  const { change } = new Repair(
    layout,
    rows.map(({ x }: GivenRow): unknown => x),
  );
  if (change) throw new InvalidInputError(`${change}.`);
  const { known, untried, notices } = readGiven(rows, { ...problem, definition: {} });
  const experiments: Experiments = { done: [], pending: untried, warnings: notices };
  const succeeded = known.filter(({ measured }: KnownRow): boolean => isSuccess(measured));
  const wanted = CONSTRAINT_KINDS.map((kind: ConstraintKind): string[] => [
    ...new Set([
      ...columns[kind],
      ...succeeded.flatMap((row: KnownRow): string[] => [...givenOf(row, kind).keys()]),
    ]),
  ]);
  const used = new Set(wanted.flat());
  const lacking = new Map<string, number>();
  for (const row of known) {
    const { point, measured } = row;
    if (!isSuccess(measured)) {
      experiments.done.push({ point, value: NaN });
      continue;
    }
    const own = callConstraints(definition, (): unknown => layout.decode(point, 0));
    for (const name of Object.values(own.names ?? {}).flat()) used.add(name);
    const [inequalities, equalities] = CONSTRAINT_KINDS.map((kind: ConstraintKind, k: number): unknown[] => {
      const given = givenOf(row, kind);
      const cells = wanted[k].map((title: string): unknown => given.get(title) ?? row.columns?.[title]);
      return [...Array.from(own[kind]), ...cells];
    });
    const gaps = wanted.flatMap((titles: string[], k: number): string[] => {
      const cells = [inequalities, equalities][k].slice(own[CONSTRAINT_KINDS[k]].length);
      return titles.filter((_: string, at: number): boolean => typeof cells[at] !== 'number');
    });
    for (const title of gaps) lacking.set(title, (lacking.get(title) ?? 0) + 1);
    if (gaps.length > 0) experiments.pending.push(point);
    else experiments.done.push({ point, value: measured.value, inequalities, equalities } as Experiment);
  }
  for (const [title, count] of lacking)
    notices.push(
      `${show(title)} has no number in ${count} of the rows with a value, which count as pending.`,
    );
  for (const title of numericColumns(succeeded))
    if (!used.has(title))
      notices.push(
        `The column ${show(title)} is not used. If it must be at most 0, name it ${show(`inequalities.${title}`)}; if it is only a record, ${show(`outputs.${title}`)}.`,
      );
  return experiments;
}

/** The constraints that came as such, under the titles that their columns have or would have. */
function givenOf({ measured }: KnownRow, kind: ConstraintKind): Map<string, number> {
  const constraints = asGiven(measured)[kind];
  const prefix = Array.isArray(constraints) ? '' : `${kind}.`;
  return new Map(
    namedConstraints(kind, constraints).map(([name, value]: [string, number]): [string, number] => [
      prefix + name,
      value,
    ]),
  );
}

function numericColumns(rows: KnownRow[]): Set<string> {
  return new Set(
    rows.flatMap(({ columns = {} }: KnownRow): string[] =>
      Object.keys(columns).filter((title: string): boolean => typeof columns[title] === 'number'),
    ),
  );
}
