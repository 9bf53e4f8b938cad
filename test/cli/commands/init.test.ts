import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../../scripts/build/bundle.js';
import { buildCommand } from '../../../scripts/build/command.js';
import { buildRunner } from '../../../scripts/build/runner.js';
import { built, workspace } from '../../runner/support.js';

// Laid out as the package is.
const installed = built(async (folder) => {
  for (const path of ['examples', 'media/templates'])
    cpSync(join(root, path), join(folder, path), { recursive: true });
  await Promise.all([buildCommand, buildRunner].map((step) => step(join(folder, 'dist'))));
});
const ceopt = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, [join(installed, 'dist/cli.mjs'), ...args], { cwd, encoding: 'utf8' });

test('an example arrives with its helper and data, and runs from elsewhere', () => {
  const folder = workspace({});
  expect(ceopt(folder, 'init', 'four-bar', 'my work/wiper').stdout).toContain(
    'Run it with: ceopt run "my work',
  );
  expect(readdirSync(join(folder, 'my work')).sort()).toEqual([
    'four-bar-target.csv',
    'linkage.ts',
    'wiper.ceopt.ts',
  ]);
  const { stdout } = ceopt(
    folder,
    'run',
    'my work/wiper.ceopt.ts',
    '--json',
    '--seed',
    '1',
    '--max-evaluations',
    '1000',
  );
  expect(JSON.parse(stdout).value).toBeLessThan(1);
});

test('it lists what there is, and refuses a wrong name or to replace a file', () => {
  const folder = workspace({ 'fit.ceopt.ts': '// mine' });
  expect(ceopt(folder, 'init').stdout).toMatch(/^templates\n.*\n {2}truss +The lightest/s);
  expect(ceopt(folder, 'init', 'trus')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"truss"?'),
  });
  expect(ceopt(folder, 'init', 'fit')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already exists'),
  });
  expect(readdirSync(folder)).toEqual(['fit.ceopt.ts']);
  expect(readFileSync(join(folder, 'fit.ceopt.ts'), 'utf8')).toBe('// mine');
});
