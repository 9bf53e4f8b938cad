import { expect, test } from 'vitest';
import { locateInSource } from '../../src/extension/diagnostics/locate.js';
import { defineProblem, real } from '../../src/index.js';

const SOURCE = `const guess = { height: 1, seed: 2 };
export default defineProblem({
  variables: {
    radius: real(0, 1),
    height: real(2, 1),
  },
  objective: () => 1,
  bounds: [],
  options: {
    seed: 0.5,
    Nsamp: 5,
  },
});`;

function complaintAbout(fields: object) {
  try {
    defineProblem({ variables: { radius: real(0, 1) }, objective: () => 1, ...fields });
  } catch (error) {
    return (error as Error).message;
  }
  return expect.fail('The problem is valid.');
}

const lineAt = (offset: number | undefined) => offset && SOURCE.slice(0, offset).split('\n').length;

test.each([
  [{ variables: { height: real(2, 1) } }, 5],
  [{ bounds: [] }, 8],
  [{ options: { seed: 0.5 } }, 10],
  [{ options: { Nsamp: 5 } }, 11],
  [{ sense: 'least' }, undefined],
])("the library's complaint about %j is shown at line %s", (fields, line) => {
  const failure = { kind: 'invalid', message: complaintAbout(fields), line: 2 } as const;
  expect(lineAt(locateInSource(failure, SOURCE))).toBe(line);
});

test('a wrong return value is shown at the objective, and a throw stays at its own line', () => {
  expect(lineAt(locateInSource({ kind: 'code', message: 'It returned nothing' }, SOURCE))).toBe(7);
  expect(locateInSource({ kind: 'code', message: 'Options: seed', line: 1 }, SOURCE)).toBeUndefined();
});
