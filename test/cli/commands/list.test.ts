import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../../runner/support.js';
import { builtCommand } from '../support.js';

const ceopt = builtCommand();

test('lists problem files without running them', async () => {
  const code = 'console.log("ran"); throw 1;';
  const names = ['b.ceopt.ts', 'a #1/c.ceopt.ts', 'helper.ts', 'node_modules/d.ceopt.ts', '.git/e.ceopt.ts'];
  const folder = workspace(Object.fromEntries(names.map((name) => [name, code])));
  symlinkSync(folder, join(folder, 'loop'), 'junction');
  const nested = join('a #1', 'c.ceopt.ts');
  expect(await ceopt(folder, 'list')).toEqual({ status: 0, stdout: `${nested}\nb.ceopt.ts\n`, stderr: '' });
  expect(JSON.parse((await ceopt(folder, 'list', 'a #1', '--json')).stdout)).toEqual([{ file: nested }]);
});

test('an empty folder is said to be so, and a missing one is a wrong call', async () => {
  const folder = workspace({});
  expect(await ceopt(folder, 'list')).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('no *.ceopt.ts'),
  });
  expect(await ceopt(folder, 'list', 'gone')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('gone'),
  });
});
