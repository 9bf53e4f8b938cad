import type { ChoiceBlock, Space } from './space.js';

/** Those values of a choice that rule out the same later variables. */
export interface Branch {
  choice: ChoiceBlock;
  values: Set<number>;
  /** The offsets of those variables. */
  ruledOut: number[];
}

/** The branches of every choice that a condition names. */
export function branchesOf({ blocks }: Space): Branch[] {
  const requirements = blocks.flatMap(
    ({ offset, when }) => when?.requirements.map((requirement) => ({ ...requirement, offset })) ?? [],
  );
  return blocks.flatMap((choice) => {
    const own = requirements.filter(({ index }) => index === choice.offset);
    if (choice.kind !== 'choice' || own.length === 0) return [];
    const branches = new Map<string, Branch>();
    for (let value = 0; value < choice.count; value++) {
      const ruledOut = own.filter(({ allowed }) => !allowed.has(value)).map(({ offset }) => offset);
      const branch = branches.get(ruledOut.join()) ?? { choice, values: new Set(), ruledOut };
      branch.values.add(value);
      branches.set(ruledOut.join(), branch);
    }
    return [...branches.values()];
  });
}
