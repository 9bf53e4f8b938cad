import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/engine/random/random.js';
import { binary, choice, integer, permutation, real, subset, tour, weights } from '../../src/index.js';
import type { Source } from '../../src/protocol/index.js';
import { suggest } from '../../src/runner/suggest/suggest.js';
import { workspace } from './support.js';

interface Call {
  count?: number;
  seed?: number;
  inequalities?: string[];
}

async function ask(problem: object, table?: string, { count = 4, seed, inequalities = [] }: Call = {}) {
  const from =
    table === undefined
      ? undefined
      : { path: join(workspace({ 't.csv': table }), 't.csv'), isTrusted: false };
  const request = { count, inequalities, equalities: [] };
  const { csv, warnings } = await suggest(problem, request, { from, options: { seed } }, {} as Source);
  const [heading, ...lines] = csv.trimEnd().split('\n');
  return { csv, warnings, heading, lines, rows: lines.map((line) => line.split(',').map(Number)) };
}

/** Suggests, measures and appends. It returns each point with its results. */
async function loop(
  problem: object,
  heading: string,
  measure: (x: number[]) => number[],
  count: number,
  total: number,
) {
  const size = heading.split(',').indexOf('value');
  const table: number[][] = [];
  while (table.length < total) {
    const { rows, warnings } = await ask(problem, [heading, ...table].join('\n'), { count });
    expect(warnings).toEqual([]);
    for (const row of rows) table.push([...row.slice(0, size), ...measure(row)]);
  }
  return table;
}

const plane = { a: real(0, 10), b: real(-5, 5) };
const valley = ([a, b]: number[]) => (a - 8) ** 2 + 5 * (b + 3 - 0.3 * (a - 8)) ** 2;
const peak = ([a, b]: number[]) => 1 - Math.exp(-((a - 2) ** 2 + (b - 3) ** 2) / 12);
const least = (table: number[][]) => Math.min(...table.map((row) => row[2]));
const GRID = [1, 5, 9].flatMap((a) => [-4, 0, 4].map((b) => [a, b, valley([a, b])]));
const TABLE = ['a,b,value', ...GRID].join('\n');

describe('suggesting, measuring and appending', () => {
  test.each([
    ['a valley', 1, valley],
    ['a valley', 4, valley],
    ['a peak', 1, peak],
    ['a peak', 4, peak],
  ])('beats random points tenfold on %s, %i at a time', async (_, count, f) => {
    const random = Random.fromSeed(1);
    const bestOf20 = () =>
      Math.min(...Array.from({ length: 20 }, () => f([10 * random.uniform(), 10 * random.uniform() - 5])));
    const typical = Float64Array.from({ length: 51 }, bestOf20).sort()[25];
    const table = await loop({ variables: plane }, 'a,b,value', (x) => [f(x)], count, 20);
    expect(least(table)).toBeLessThan(typical / 10);
    expect(new Set(table.map(String)).size).toBe(20);
  });

  test('maximizes up to a measured constraint', async () => {
    const measure = ([a, b]: number[]) => [a - (b - 1) ** 2, a - 6];
    const table = await loop(
      { variables: plane, sense: 'maximize' },
      'a,b,value,inequalities.heat',
      measure,
      4,
      20,
    );
    expect(Math.max(...table.filter((row) => row[3] <= 0).map((row) => row[2]))).toBeGreaterThan(5.9);
  });

  test("never breaks the problem's own inequalities, and never calls its objective", async () => {
    const objective = () => expect.unreachable();
    const problem = { variables: plane, objective, inequalities: ({ a }: { a: number }) => [a - 4] };
    const table = await loop(problem, 'a,b,value', (x) => [valley(x)], 4, 20);
    expect(Math.max(...table.map(([a]) => a))).toBeLessThanOrEqual(4);
    expect(least(table)).toBeLessThan(17);
  });

  test('learns where experiments fail', async () => {
    const measure = (x: number[]) => [x[0] < 5 ? NaN : valley(x)];
    const table = await loop({ variables: plane }, 'a,b,value', measure, 2, 24);
    expect(table.slice(8).filter((row) => Number.isNaN(row[2])).length).toBeLessThan(5);
    expect(least(table.filter((row) => !Number.isNaN(row[2])))).toBeLessThan(0.1);
  });

  test('closes in under noise', async () => {
    const random = Random.fromSeed(2);
    const table = await loop(
      { variables: plane, noisy: true },
      'a,b,value',
      (x) => [valley(x) + random.normal()],
      4,
      32,
    );
    // The noise has a deviation of 1.
    expect(Math.min(...table.map(valley))).toBeLessThan(1);
  });
});

test('a first design begins at the start, and is the same for a table with only its names', async () => {
  const problem = { variables: { a: real(0, 10, { start: 1.23456 }), b: real(-5, 5, { start: 2 }) } };
  const { csv, heading, lines } = await ask(problem);
  expect([heading, lines[0]]).toEqual(['a,b,value', '1.23456,2,']);
  expect(new Set(lines).size).toBe(4);
  expect((await ask(problem, 'a,b,value\n')).csv).toBe(csv);
});

test('the same call gives the same points, and another seed others', async () => {
  const problem = { variables: plane };
  const { csv } = await ask(problem, TABLE);
  expect((await ask(problem, TABLE)).csv).toBe(csv);
  expect((await ask(problem, TABLE, { seed: 5 })).csv).not.toBe(csv);
});

test.each([
  ['a model', TABLE],
  ['a first design', 'a,b,value'],
])('the points of %s keep away from pending rows, appended with their names', async (_, table) => {
  const first = await ask({ variables: plane }, table);
  const second = await ask({ variables: plane }, `${table}\n${first.csv}`);
  expect(second.warnings).toEqual([]);
  expect(second.rows).toHaveLength(4);
  for (const [a, b] of first.rows)
    for (const [c, d] of second.rows) expect(Math.hypot(a - c, b - d)).toBeGreaterThanOrEqual(0.2);
});

test("rows have the table's columns, separator and decimal mark", async () => {
  const { heading, lines, warnings } = await ask(
    { variables: plane },
    'Note;B (mm);a;Value\nfirst;1,5;2,25;failed\n',
  );
  expect([heading, warnings]).toEqual(['Note;B (mm);a;Value', []]);
  for (const line of lines) expect(line).toMatch(/^;-?\d(,\d\d?)?;\d+(,\d\d?)?;$/);
});

const mixed = {
  kind: choice(['oak, dry', '=steel', 2.5, { id: 1 }]),
  web: real(2, 20, { step: 0.5, when: { kind: '=steel' } }),
  rate: real(1e-6, 1, { log: true }),
  free: real(-Infinity, Infinity),
  plies: integer(1, 9),
  mix: weights(3),
  bits: binary(2),
  items: subset([2, 3, 4], 5),
};

test.each([
  ['a model', mixed],
  ['orders', { ...mixed, order: permutation(4), route: tour(5) }],
])('every kind of variable is legal, short and read back, with %s', async (_, variables) => {
  const first = await ask({ variables }, undefined, { count: 18 });
  const table = [first.heading, ...first.lines.map((line, i) => line + Math.sin(i))].join('\n');
  const second = await ask({ variables }, table, { count: 2 });
  const third = await ask({ variables }, `${table}\n${second.csv}`, { count: 1 });
  expect([...second.warnings, ...third.warnings]).toEqual([]);
  expect(new Set([...first.lines, ...second.lines, ...third.lines]).size).toBe(21);
  expect(first.csv + second.csv).not.toMatch(/[1-9]\d{4}/);
});

test.each([
  [{ n: integer(1, 10), kind: choice(['a', 'b']), m: integer(1, 3, { when: { kind: 'b' } }) }, 40],
  [{ route: tour(4), items: subset([2, 3, 4], 5) }, 30],
  [{ x: real(1, 1) }, 1],
])('a finite space gives all that it has left, and says so: %#', async (variables, size) => {
  const { csv, lines, warnings } = await ask({ variables }, undefined, { count: 50 });
  expect([lines.length, new Set(lines).size]).toEqual([size, size]);
  expect(warnings[0]).toContain(`only ${size} new point`);
  expect((await ask({ variables }, csv)).warnings).toEqual(['The problem has no new point left to try.']);
});

test.each([plane, binary(10_000)])('inequalities that nothing meets are reported: %#', async (variables) => {
  const { lines, warnings } = await ask({ variables, inequalities: () => [1] });
  expect([lines, warnings]).toEqual([
    [],
    ["Within the problem's inequalities, no new point could be found."],
  ]);
});

test('a further column is a constraint only where its name or a flag says so', async () => {
  const table = (title: string) =>
    [`a,b,value,${title}`, ...GRID.map((row) => [...row, row[0] - 3])].join('\n');
  const problem = { variables: plane };
  expect((await ask(problem, table('heat'))).warnings[0]).toContain('name it "inequalities.heat"');
  expect((await ask(problem, table('outputs.heat'))).warnings).toEqual([]);
  const flagged = await ask(problem, table('heat'), { inequalities: ['heat'] });
  expect(flagged.lines).toEqual((await ask(problem, table('inequalities[0]'))).lines);
  expect(flagged.lines).toEqual((await ask(problem, table('Inequalities.Heat'))).lines);
  expect(flagged.rows[0][0]).toBeLessThan(3.2);
  expect((await ask(problem, `${table('inequalities.heat')}\n2,2,7,`)).warnings).toEqual([
    '"inequalities.heat" has no number in 1 of the rows with a value, which count as pending.',
  ]);
});

test.each([
  ['a,value\n1,2\n', [], 'it has no column for ["b"]'],
  ['a,b,value\n11,2,\n', [], 'line 2, a is 11, outside the bounds'],
  ['a,b,value,heat\n', ['cold'], '--inequalities names "cold", which the table lacks'],
])('%j is refused', async (table, inequalities, message) => {
  await expect(ask({ variables: plane }, table, { inequalities })).rejects.toThrow(message);
});
