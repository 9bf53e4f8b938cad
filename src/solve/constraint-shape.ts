import type { ConstraintValues } from '../problem/evaluation.js';
import { show } from '../problem/show.js';
import {
  BadOutcome,
  CONSTRAINT_KINDS,
  type ConstraintKind,
  type ConstraintNames,
  type ConstraintSet,
  isSuccess,
  type Measurement,
} from './outcome.js';

/** How many constraints a problem has, and their names. The first evaluation that succeeds shows it. */
export interface ConstraintShape {
  inequalities: number;
  equalities: number;
  names?: ConstraintNames;
}

export function shapeOf({ inequalities, equalities, names }: ConstraintSet): ConstraintShape {
  return { inequalities: inequalities.length, equalities: equalities.length, names };
}

/** Puts named constraints in the shape's order, in place: a program may print a record's keys in any. */
function sortByName(set: ConstraintSet, shape: ConstraintShape): void {
  for (const kind of CONSTRAINT_KINDS) {
    const [given, wanted] = [set.names?.[kind], shape.names?.[kind]];
    if (!given || given.length !== wanted?.length || isSame(given, wanted)) continue;
    const values = new Map(given.map((name, k) => [name, set[kind][k]]));
    if (!wanted.every((name) => values.has(name))) continue;
    set[kind] = wanted.map((name) => values.get(name) as number);
    set.names = { ...set.names, [kind]: wanted };
  }
}

/** How a set differs from the shape, as "2 inequalities and 0 equalities became 3 and 0". It sorts the set first. */
export function describeMisfit(set: ConstraintSet, shape: ConstraintShape): string | undefined {
  const { inequalities, equalities, names } = set;
  if (inequalities.length !== shape.inequalities || equalities.length !== shape.equalities)
    return `${shape.inequalities} inequalities and ${shape.equalities} equalities became ${inequalities.length} and ${equalities.length}`;
  if (!names || !shape.names) return undefined;
  sortByName(set, shape);
  for (const kind of CONSTRAINT_KINDS) {
    const [given, wanted] = [set.names?.[kind], shape.names[kind]];
    if (given && wanted && !isSame(given, wanted)) return `the ${kind} ${show(wanted)} became ${show(given)}`;
  }
  return undefined;
}

/** A failed evaluation need not give its constraints; any other must give those that the first did. */
export function misfitError(measured: Measurement, shape: ConstraintShape): BadOutcome | undefined {
  const misfit = describeMisfit(measured, shape);
  if (misfit === undefined || !isSuccess(measured)) return undefined;
  const what = misfit.startsWith('the ') ? 'names' : 'number';
  return new BadOutcome(`The ${what} of constraints must not change, but ${misfit}`);
}

/** The constraints as the problem gave them: arrays or records. A kind that it has none of is left out. */
export function asGiven(set: ConstraintSet): Partial<Record<ConstraintKind, ConstraintValues>> {
  const given: Partial<Record<ConstraintKind, ConstraintValues>> = {};
  for (const kind of CONSTRAINT_KINDS) {
    if (set[kind].length === 0) continue;
    const values = Array.from(set[kind]);
    const names = set.names?.[kind];
    given[kind] = (
      names ? Object.fromEntries(names.map((name, k) => [name, values[k]])) : values
    ) as ConstraintValues;
  }
  return given;
}

function isSame(names: string[], others: string[]): boolean {
  return names.every((name, k) => name === others[k]);
}
