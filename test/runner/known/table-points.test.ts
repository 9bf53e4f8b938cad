import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { choice, integer, optimize, permutation, real } from '../../../src/index.js';
import { createLayout } from '../../../src/problem/layout.js';
import { EvaluationTable } from '../../../src/protocol/index.js';
import { withOwnValues } from '../../../src/runner/known/choices.js';
import { readTablePoints } from '../../../src/runner/known/table-points.js';
import { workspace } from '../support.js';

function read(text, variables) {
  const layout = createLayout(variables);
  return withOwnValues(readTablePoints(join(workspace({ 't.csv': text }), 't.csv'), layout), layout);
}
const tank = { radius: real(0.1, 5), height: real(0.1, 10) };

test('an export is read back to the same points and values', () => {
  const kinds = ['=1+1', 'a, "b"', 'Stahl ü', '3', 4.5, true, { sides: 3 }, [1, 2]];
  const variables = {
    value: real(-1e300, 1e300),
    kind: choice(kinds),
    order: permutation(3),
    n: integer(0, 1e9),
  };
  const layout = createLayout(variables);
  const double = fc.double({ noNaN: true, min: -1e300, max: 1e300 }).map((value) => value + 0);
  const x = fc.record(
    {
      value: double,
      kind: fc.constantFrom(...kinds),
      order: fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
      n: fc.nat(1e9),
    },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(fc.array(fc.record({ x, value: double, slack: double }), { minLength: 1 }), (rows) => {
      const evaluations = rows.map(({ x, value, slack }, i) => ({
        number: i + 1,
        x,
        value,
        inequalities: [slack],
        status: 'ok',
        seconds: 2,
      }));
      const text = [...new EvaluationTable(evaluations, layout).csvLines(evaluations)].join('');
      expect(read(text, variables)).toMatchObject(evaluations.map(({ number, ...rest }) => rest));
    }),
    { seed: 1, numRuns: 30 },
  );
});

test.each([
  ['German Excel', '\uFEFFradius;height;value\r\n1,5;2;1.033,25\r\n;;\r\n'],
  ['a declared separator', 'sep=;\nradius;height;value\n1.5;2;1033.25\n'],
  ['titles, units and another order', 'Tank trials\n\nValue [€],Height (m),Radius (m),\n"1,033.25",2,1.5,\n'],
  ['tabs in UTF-16', Buffer.from('\uFEFFradius\theight\tvalue\r\n1.5\t2\t1.03325E+03\r\n', 'utf16le')],
  ['the index of pandas', ',radius,height,value\n0,1.5,2,1033.25\n'],
])('a table with %s', (_, text) => {
  expect(read(text, tank)).toEqual([
    { x: { radius: 1.5, height: 2 }, value: 1033.25, origin: expect.any(String) },
  ]);
});

test('each row that cannot be used is reported with its line, and the others serve', async () => {
  const warn = vi.spyOn(console, 'error').mockImplementation(() => {});
  const from = read(
    'radius,height,value\n1,2,#DIV/0!\n9,2,50\n1,,3\n1,2,3,4\n\nwide,2,70\n2,2,\n3,3,NaN\n1,1,-5\n',
    tank,
  );
  const seen = [];
  const result = await optimize(
    { variables: tank, objective: (x) => seen.push(x) && x.radius },
    { from, maxEvaluations: 5, seed: 1 },
  );
  expect(warn.mock.calls.flat()).toEqual([
    'warning: Left out line 2: the value is "#DIV/0!", not a number.',
    'warning: Left out line 3: radius is 9, outside the bounds [0.1, 5].',
    'warning: Left out line 4: height is missing.',
    'warning: Left out line 5: it has 4 cells, and there are 3 names.',
    'warning: Left out line 7: radius is "wide", not a finite number.',
  ]);
  warn.mockRestore();
  expect([seen[0], result.value]).toEqual([{ radius: 2, height: 2 }, -5]);
});

test('further columns turn out to be constraints or outputs, and no point is feasible before that', async () => {
  const from = read(
    'radius,height,value,volume,mass,by\n0.5,1,4.7,9.2,1,Ada\n1.2,2.3,26.4,-0.4,2,Bo\n',
    tank,
  );
  const seen = [];
  const objective = (x) => ({ value: seen.push(x) && 100 + x.radius, inequalities: { volume: -1 } });
  const result = await optimize(
    { variables: tank, objective },
    { from, maxEvaluations: 9, seed: 1, target: 10 },
  );
  expect(result).toMatchObject({
    value: 26.4,
    evaluations: 9,
    inequalities: { volume: -0.4 },
    outputs: { mass: 2, by: 'Bo' },
  });
  expect(seen).not.toContainEqual(from[0].x);
  expect(seen).not.toContainEqual(from[1].x);
});

test.each([
  ['r,h,value\n1,2,3\n', 'It needs a column for each of ["radius", "height"]'],
  ['radius,height,cost\n1,2,3\n', 'no column is named "value". Give that name to the one of ["cost"]'],
  ['radius,radius,height,value\n1,1,2,3\n', 'line 1: two columns are named "radius"'],
  ['radius,height,value\n', 'it has names, but no rows'],
  ['radius,height,value\n1,"2,3\n', 'line 2: a quote opens and never closes'],
])('%j is refused', (text, message) => {
  expect(() => read(text, tank)).toThrow(message);
});

test('a number that could be read in two ways is not guessed', () => {
  expect(read('radius;height;value\n1;2;1.500\n', tank)[0].fault).toBe(
    'the value is "1.500", which could be 1.5 or 1500',
  );
});
