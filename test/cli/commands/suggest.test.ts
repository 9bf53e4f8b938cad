import { appendFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { problem, workspace } from '../../runner/support.js';
import { builtCommand } from '../support.js';

const ceopt = builtCommand();

test('a problem with no objective gets rows until none is left, and nothing is stored', async () => {
  const folder = workspace({
    'p.ceopt.ts': `import { defineProblem, integer } from 'ceopt';
      console.log('loading');
      export default defineProblem({ variables: { eggs: integer(1, 3) } });`,
  });
  const first = await ceopt(folder, 'suggest', 'p.ceopt.ts', '--count', '5', '--inequalities', 'cost');
  expect(first.stdout).toMatch(/^eggs,value,inequalities\.cost\n([123],,\n){3}$/);
  expect(first).toMatchObject({
    status: 0,
    stderr: 'loading\nwarning: The problem has only 3 new points left to try.\n',
  });
  writeFileSync(join(folder, 'lab.csv'), first.stdout);
  const second = await ceopt(folder, 'suggest', 'p.ceopt.ts', '--from', 'lab.csv');
  expect(second).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('no new point') });
  expect(readdirSync(folder).sort()).toEqual(['lab.csv', 'p.ceopt.ts']);
  expect(await ceopt(folder, 'suggest', 'p.ceopt.ts', '--count', '1.5')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('a whole number from 1 to 1000'),
  });
});

test('a stored run serves until its problem changes, and then only on trust', async () => {
  const folder = workspace({ 'p.ceopt.ts': problem('return { value: -x, inequalities: { top: x - 3 } };') });
  await ceopt(
    folder,
    'run',
    'p.ceopt.ts',
    '--method',
    'classic',
    '--max-evaluations',
    '12',
    '--seed',
    '1',
    '--out',
    'run',
  );
  appendFileSync(join(folder, 'p.ceopt.ts'), 'globalThis.changed = true;');
  const call = ['suggest', 'p.ceopt.ts', '--from', 'run'];
  expect(await ceopt(folder, ...call)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/has changed.*--trust-values/),
  });
  const { stdout } = await ceopt(folder, ...call, '--trust-values');
  expect(Number.parseFloat(stdout.split('\n')[1])).toBeCloseTo(3, 0);
});
