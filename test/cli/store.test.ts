import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { open } from '../runner/store/support.js';
import { problem, workspace } from '../runner/support.js';
import { builtCommand } from './support.js';

const ceopt = builtCommand();
const BOWL = problem(
  'return floor + shift + x * x;',
  "import { floor } from '../floor'; import shift from './shift.json';",
);
const FILES = { 'deep/p.ceopt.ts': BOWL, 'floor.ts': 'export const floor = 3;', 'deep/shift.json': '1' };

test('a run is stored beside its problem, with its seed, options, source and whole result', async () => {
  const folder = workspace(FILES);
  const { stdout } = await ceopt(folder, 'run', 'deep/p.ceopt.ts', '--json', '--max-iterations', '4');
  const result = JSON.parse(stdout);
  const runs = join(folder, 'deep/.ceopt/runs');
  const { header, rows, file } = await open(runs, readdirSync(runs)[0]);
  expect(file).toBe(join(folder, 'deep/p.ceopt.ts'));
  expect(header).toMatchObject({ seed: result.seed, options: { maxIterations: 4 }, state: 'ended' });
  expect(Object.keys(header.source?.files ?? {})).toEqual(['../floor.ts', 'p.ceopt.ts', 'shift.json']);
  expect(rows.map((row) => row.xbest)).toEqual(result.CEstr.xbest);
  expect(readFileSync(join(runs, '../.gitignore'), 'utf8')).toBe('*\n');
});

test('--out chooses the folder, and never writes over a run', async () => {
  const folder = workspace(FILES);
  expect((await ceopt(folder, 'run', 'deep/p.ceopt.ts', '--out', 'a/b', '--seed', '5')).status).toBe(0);
  const again = await ceopt(folder, 'run', 'deep/p.ceopt.ts', '--out', 'a/b');
  expect(again).toMatchObject({ status: 2, stderr: expect.stringContaining('already holds a run') });
  expect((await open(folder, 'a/b')).header.seed).toBe(5);
  expect(existsSync(join(folder, 'deep/.ceopt'))).toBe(false);
});

test('a run that cannot be stored says so, and still gives its result', async () => {
  const folder = workspace({ ...FILES, 'deep/.ceopt': 'a file in the way' });
  const { status, stdout, stderr } = await ceopt(folder, 'run', 'deep/p.ceopt.ts', '--json');
  expect([status, JSON.parse(stdout).value]).toEqual([0, expect.closeTo(4)]);
  expect(stderr).toMatch(/^warning: The run could not be stored in .*\.ceopt.*: E[A-Z]+/);
});

test('a problem that does not compile leaves nothing behind', async () => {
  const folder = workspace({ 'p.ceopt.ts': 'export default (' });
  expect((await ceopt(folder, 'run', 'p.ceopt.ts')).status).toBe(2);
  expect(readdirSync(folder)).toEqual(['p.ceopt.ts']);
});
