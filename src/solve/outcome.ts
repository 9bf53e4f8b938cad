import { violationOf } from '../engine/core/batch.js';
import type { Outputs } from '../problem/evaluation.js';
import { MOST_CONSTRAINTS } from '../problem/limits.js';
import { show } from '../problem/show.js';
import { isList, isRecord } from '../problem/validate.js';

export const CONSTRAINT_KINDS = ['inequalities', 'equalities'] as const;
export type ConstraintKind = (typeof CONSTRAINT_KINDS)[number];

/** The names of each kind of constraint that came as a record. */
export type ConstraintNames = Partial<Record<ConstraintKind, string[]>>;

/** An evaluation's constraints, checked for shape. Any number in them may still be NaN. */
export interface ConstraintSet {
  inequalities: ArrayLike<number>;
  equalities: ArrayLike<number>;
  names?: ConstraintNames;
}

/** What one evaluation gave. */
export interface Measurement extends ConstraintSet {
  value: number;
  outputs?: Outputs;
}

export const NONE: ArrayLike<number> = [];
export const UNCONSTRAINED: ConstraintSet = { inequalities: NONE, equalities: NONE };

/** Outputs are stored with every evaluation, so they are for figures and remarks, not for whole fields. */
const MOST_OUTPUTS = 1000;
/** In characters, for the same reason. */
const LONGEST_OUTPUT = 1000;

/** The problem's code gave something that is not a result: a mistake in the code, never a failed evaluation. */
export class BadOutcome extends Error {}

/** `earlier` with what a function gave for one kind of constraint after it. It copies: an array may be filled again. */
export function addConstraints(
  earlier: ConstraintSet,
  kind: ConstraintKind,
  returned: unknown,
): ConstraintSet {
  const names = isRecord(returned) && !isThenable(returned) ? Object.keys(returned) : undefined;
  const values = readNumbers(names ? Object.values(returned as object) : returned, kind, returned);
  if (values.length === 0) return earlier;
  const before = earlier[kind];
  const joined = before.length === 0 ? values : [...Array.from(before), ...Array.from(values)];
  const added: ConstraintSet = {
    inequalities: kind === 'inequalities' ? joined : earlier.inequalities,
    equalities: kind === 'equalities' ? joined : earlier.equalities,
    names: earlier.names,
  };
  const namesBefore = earlier.names?.[kind];
  if (!names && !namesBefore) return added;
  const all = [
    ...(namesBefore ?? placeNames(kind, 0, before.length)),
    ...(names ?? placeNames(kind, before.length, values.length)),
  ];
  const twice = before.length > 0 ? names?.find((name) => all.indexOf(name) < before.length) : undefined;
  if (twice !== undefined) throw new BadOutcome(`Two of the ${kind} are named ${show(twice)}`);
  added.names = { ...earlier.names, [kind]: all };
  return added;
}

/** What stands for the names of an array's constraints, beside named ones. */
function placeNames(kind: ConstraintKind, first: number, count: number): string[] {
  return Array.from({ length: count }, (_, k) => `${kind}[${first + k}]`);
}

function readNumbers(list: unknown, kind: ConstraintKind, returned: unknown): ArrayLike<number> {
  if (isList(list) && !(returned instanceof Map || returned instanceof Set)) {
    if (list.length > MOST_CONSTRAINTS)
      throw new BadOutcome(`${kind} may hold up to ${MOST_CONSTRAINTS} numbers, but held ${list.length}`);
    let i = 0;
    while (i < list.length && typeof list[i] === 'number') i++;
    if (i === list.length) return (list as number[]).slice();
  }
  const got =
    returned instanceof Map || returned instanceof Set ? `a ${returned.constructor.name}` : show(returned);
  throw new BadOutcome(`${kind} must be an array of numbers, or a record of them, but came back as ${got}`);
}

/** Calls the problem's own constraint functions. `x` gives a fresh copy of the point. */
export function callConstraints(
  definition: Partial<Record<ConstraintKind, (x: unknown) => unknown>>,
  x: () => unknown,
): ConstraintSet {
  let set = UNCONSTRAINED;
  if (definition.inequalities) set = addConstraints(set, 'inequalities', definition.inequalities(x()));
  if (definition.equalities) set = addConstraints(set, 'equalities', definition.equalities(x()));
  return set;
}

/** Reads the objective's answer. Constraints from the problem's own functions come first. */
export function readOutcome(returned: unknown, own: ConstraintSet): Measurement {
  if (typeof returned === 'number') return measurementOf(returned, own, undefined);
  if (!isRecord(returned) || typeof returned.value !== 'number') {
    const hint = returned === undefined ? ' (is a return missing?)' : '';
    throw new BadOutcome(`The objective must return a number, but returned ${show(returned)}${hint}`);
  }
  for (const key in returned) {
    if (key === 'value' || key === 'inequalities' || key === 'equalities' || key === 'outputs') continue;
    // A misspelt key would silently drop constraints.
    throw new BadOutcome(
      `The objective may return value, inequalities, equalities and outputs, but returned ${show(key)}`,
    );
  }
  let set = own;
  if (returned.inequalities !== undefined) set = addConstraints(set, 'inequalities', returned.inequalities);
  if (returned.equalities !== undefined) set = addConstraints(set, 'equalities', returned.equalities);
  return measurementOf(returned.value, set, readOutputs(returned.outputs));
}

export function measurementOf(
  value: number,
  { inequalities, equalities, names }: ConstraintSet,
  outputs: Outputs | undefined,
): Measurement {
  return { value, inequalities, equalities, names, outputs };
}

function readOutputs(returned: unknown): Outputs | undefined {
  if (returned === undefined) return undefined;
  if (!isRecord(returned) || isThenable(returned) || returned instanceof Map)
    throw new BadOutcome(
      `outputs must be a record of numbers and strings, but came back as ${show(returned)}`,
    );
  const entries = Object.entries(returned).filter(([, output]) => output !== undefined);
  if (entries.length > MOST_OUTPUTS)
    throw new BadOutcome(`outputs may hold up to ${MOST_OUTPUTS} entries, but held ${entries.length}`);
  return Object.fromEntries(entries.map(([name, output]) => [name, readOutput(name, output)]));
}

/** A long text is cut and not refused: it may be a rare message, hours into a run. */
function readOutput(name: string, output: unknown): number | string {
  if (typeof output === 'number') return output;
  if (typeof output !== 'string')
    throw new BadOutcome(`The output ${show(name)} must be a number or a string, but was ${show(output)}`);
  return output.length > LONGEST_OUTPUT ? `${output.slice(0, LONGEST_OUTPUT - 1)}…` : output;
}

export function readBatch(returned: unknown, count: number, source: string): ArrayLike<unknown> {
  if (isList(returned) && returned.length === count) return returned;
  const got = isList(returned) ? `${returned.length} came back` : `${show(returned)} came back`;
  throw new BadOutcome(`${source} must give an array of ${count} results, one for each point, but ${got}`);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === 'object' && value !== null && typeof (value as PromiseLike<unknown>).then === 'function'
  );
}

export function isSuccess({ value, inequalities, equalities }: Measurement): boolean {
  return Number.isFinite(value) && Number.isFinite(violationOf(inequalities, equalities));
}
