import type { Outputs } from '../../problem/evaluation.js';
import { CONSTRAINT_KINDS, type ConstraintKind } from '../outcome.js';

type Constraints = Partial<Record<ConstraintKind, number[] | Record<string, number>>>;

/**
 * Sorts a table's further columns into constraints and outputs. `model` holds the constraints of a real evaluation.
 * A kind of constraint that `own` and the columns cannot fill between them is left as `own` has it.
 */
export function sortColumns(
  own: Constraints & { outputs?: Outputs },
  columns: Outputs,
  model: Constraints,
): Constraints & { outputs?: Outputs } {
  const left = new Map(Object.entries(columns));
  const sorted: Constraints = {};
  for (const kind of CONSTRAINT_KINDS) {
    const wanted = model[kind];
    if (!wanted) continue;
    const known = new Map(entriesOf(kind, own[kind] ?? []));
    const titleOf = (name: string): string => (left.has(`${kind}.${name}`) ? `${kind}.${name}` : name);
    const entries = entriesOf(kind, wanted).map(
      ([name]) => [name, known.get(name) ?? left.get(titleOf(name))] as const,
    );
    if (entries.some(([, value]) => typeof value !== 'number')) continue;
    for (const [name] of entries) left.delete(titleOf(name));
    const filled = entries as [string, number][];
    sorted[kind] = Array.isArray(wanted) ? filled.map(([, value]) => value) : Object.fromEntries(filled);
  }
  const outputs = { ...Object.fromEntries(left), ...own.outputs };
  return { ...sorted, ...(Object.keys(outputs).length > 0 && { outputs }) };
}

function entriesOf(kind: ConstraintKind, constraints: number[] | Record<string, number>): [string, number][] {
  if (!Array.isArray(constraints)) return Object.entries(constraints);
  return constraints.map((value, k) => [`${kind}[${k}]`, value]);
}
