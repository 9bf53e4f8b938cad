import { placeholderOf } from '../../engine/core/space/conditions.js';
import type { Block, Condition } from '../../engine/core/space/space.js';
import { InvalidInputError } from '../errors.js';
import { nearestName } from '../nearest.js';
import { show } from '../show.js';
import { isList, isRecord } from '../validate.js';
import { indexOfValue } from './same-value.js';
import type { Encoding } from './variable.js';

/** Checks a variable's `when` against the variables before it. `names` are all of the record's. */
export function conditionOf(
  when: unknown,
  block: Block,
  { title, names, earlier }: { title: string; names: string[]; earlier: Encoding[] },
): Condition {
  const refuse = (what: string): Error => new InvalidInputError(`${title}: when ${what}.`);
  if (!isRecord(when) || Object.keys(when).length === 0)
    throw refuse(`must name an earlier choice, as in { material: "steel" }, but is ${show(when)}`);
  if (names.length === 1) throw refuse('needs a record of variables, with a choice before this one');
  const allowedAt = new Map<number, Set<number>>();
  const restrict = (index: number, allowed: Set<number>): void => {
    const before = allowedAt.get(index) ?? allowed;
    const both = new Set([...allowed].filter((value) => before.has(value)));
    if (both.size === 0) throw refuse('can never hold, since the conditions of its choices contradict it');
    allowedAt.set(index, both);
  };
  for (const [name, wanted] of Object.entries(when)) {
    const place = names.indexOf(name);
    if (place < 0)
      throw refuse(
        `names ${show(name)}, which is no variable; the nearest is ${show(nearestName(name, names))}`,
      );
    if (place >= earlier.length) throw refuse(`names ${show(name)}, which must be declared before it`);
    const { block: parent, choices, isArray } = earlier[place];
    if (!choices || isArray) throw refuse(`names ${show(name)}, which is not a choice of one value`);
    // An array is a list of values, unless it is one of the values itself.
    const values = isList(wanted) && indexOfValue(choices, wanted) < 0 ? Array.from(wanted) : [wanted];
    if (values.length === 0) throw refuse(`gives no value for ${show(name)}`);
    const matches = values.map((value) => {
      const index = indexOfValue(choices, value);
      if (index >= 0) return choices[index];
      throw refuse(`gives ${show(value)} for ${show(name)}, whose choices are ${show(choices)}`);
    });
    for (const { index, allowed } of parent.when?.requirements ?? []) restrict(index, allowed);
    // A value may be listed twice among the choices.
    const matched = new Set(matches);
    restrict(parent.offset, new Set([...choices.keys()].filter((index) => matched.has(choices[index]))));
  }
  return {
    requirements: [...allowedAt].map(([index, allowed]) => ({ index, allowed })),
    placeholder: placeholderOf(block),
  };
}
