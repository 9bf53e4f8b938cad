import { expect, test } from 'vitest';
import { choice, real } from '../../../src/index.js';
import { withOwnChoices, withStandIns } from '../../../src/runner/child/choice-stand-ins.js';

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

test('a choice that is no data travels as a description of its own, and comes back as itself', () => {
  const loop = { name: 'loop' };
  loop.self = loop;
  const scaled = [2, 3].map((factor) => (x) => factor * x);
  const values = [
    Math.sin,
    'sin',
    ...scaled,
    { law: Math.exp, cost: 1 },
    Symbol('s'),
    loop,
    new Date(0),
    null,
  ];
  const variable = choice(values, { size: values.length });
  const sent = structuredClone(withStandIns(values, variable));
  expect(sent).toEqual([
    'sin [0]',
    'sin',
    '(x) => factor * x [2]',
    '(x) => factor * x [3]',
    { law: 'exp', cost: 1 },
    'Symbol(s)',
    expect.objectContaining({ name: 'loop' }),
    new Date(0),
    null,
  ]);
  const back = withOwnChoices(JSON.parse(JSON.stringify(sent)), variable);
  expect(back.map((value) => values.indexOf(value))).toEqual([...values.keys()]);
});

test('a choice that is not used stays undefined', () => {
  const variables = { on: choice([false, true]), laws: choice([Math.sin], { size: 2, when: { on: true } }) };
  expect(withStandIns({ on: false }, variables)).toStrictEqual({ on: false, laws: undefined });
  expect(withOwnChoices({ on: false }, variables)).toStrictEqual({ on: false, laws: undefined });
});
