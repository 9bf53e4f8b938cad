import { InvalidInputError } from '../../problem/errors.js';
import { show } from '../../problem/show.js';
import type { SuggestRequest } from '../../protocol/index.js';
import { CONSTRAINT_KINDS, type ConstraintKind } from '../../solve/outcome.js';
import type { TableColumns } from '../known/table-columns.js';

/** The titles of the columns that hold measured constraints. */
export type ConstraintColumns = Record<ConstraintKind, string[]>;

/** No evaluation can show which columns are constraints, so their titles or the flags must. */
export function constraintColumns(
  named: Pick<SuggestRequest, ConstraintKind>,
  table: TableColumns | undefined,
): ConstraintColumns {
  const titles = table?.others.map(({ title }: { title: string }): string => title);
  const [inequalities, equalities] = CONSTRAINT_KINDS.map((kind: ConstraintKind): string[] => {
    const isOfKind = (title: string): boolean => new RegExp(`^${kind}[.[]`, 'i').test(title);
    const flagged = named[kind].map((name: string): string => {
      const full = `${kind}.${name}`;
      if (!titles || titles.includes(full)) return full;
      if (titles.includes(name)) return name;
      const others =
        titles.length > 0 ? `Its further columns are ${show(titles)}` : 'It has no further column';
      throw new InvalidInputError(`--${kind} names ${show(name)}, which the table lacks. ${others}.`);
    });
    return [...new Set([...(titles ?? []).filter(isOfKind), ...flagged])];
  });
  const both = inequalities.find((title: string): boolean => equalities.includes(title));
  if (both) throw new InvalidInputError(`${show(both)} cannot be both an inequality and an equality.`);
  return { inequalities, equalities };
}
