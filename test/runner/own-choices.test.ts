import { expect, test } from 'vitest';
import { choice, real } from '../../src/index.js';
import { withOwnChoices } from '../../src/runner/debug/own-choices.js';

test("a point to debug holds the problem's own choices, and copies of all else", () => {
  const [steel, oak] = [{ density: 7.8 }, { density: 0.7 }];
  const variables = {
    one: choice([steel, oak]),
    many: choice([steel, oak], { size: 2 }),
    k: real(0, 1, { size: 2 }),
  };
  const stored = structuredClone({ one: oak, many: [oak, steel], k: [0.25, 0.5] });
  const x = withOwnChoices(stored, variables) as typeof stored;
  expect(x).toEqual(stored);
  expect([x.one === oak, x.many[0] === oak, x.many[1] === steel, x.k === stored.k]).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(withOwnChoices({ density: 7.8 }, variables.one)).toBe(steel);
});
