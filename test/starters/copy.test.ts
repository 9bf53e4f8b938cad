import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/build/bundle.js';
import { estimate, optimize } from '../../src/index.js';
import { listStarters } from '../../src/starters/catalog.js';
import { copyStarter } from '../../src/starters/copy.js';
import { workspace } from '../runner/support.js';

const starters = listStarters(root);
const fileOf = (name: string) => starters.find((starter) => starter.name === name)?.file as string;

test('names are distinct, summaries are sentences, and the manual lists every example', () => {
  expect(new Set(starters.map(({ name }) => name)).size).toBe(starters.length);
  const manual = readFileSync(join(root, 'docs/gallery.md'), 'utf8');
  for (const { name, summary } of starters) {
    expect(summary).toMatch(/^[A-Z].*\.$/);
    expect(manual).toContain(`\`${name}\``);
  }
});

test.each(starters)('$name runs and plots when copied to an empty folder', async ({ file }) => {
  const target = join(workspace({}), 'mine.ceopt.ts');
  copyStarter(file, target);
  const problem = (await import(target)).default;
  if ('performance' in problem) {
    expect((await estimate(problem, { seed: 1, maxEvaluations: 10_000 })).probability).toBeGreaterThan(0);
    return;
  }
  const { x, value } = await optimize(problem, { seed: 1, maxEvaluations: 120 });
  expect(Number.isFinite(value)).toBe(true);
  // JSON turns NaN and Infinity into null.
  expect(JSON.stringify(problem.plot?.(x) ?? {})).not.toContain('null');
});

test("the user's files are kept: a companion is shared if it is the same, and otherwise numbered", () => {
  const folder = workspace({ 'formulas.ts': '// mine' });
  const copy = (name: string) =>
    copyStarter(fileOf('mras'), join(folder, name)).map((path) => basename(path));
  expect(copy('a.ceopt.ts')).toEqual(['a.ceopt.ts', 'formulas-2.ts', 'mras-functions.ts']);
  expect(copy('b.ceopt.ts')).toEqual(['b.ceopt.ts']);
  expect(readFileSync(join(folder, 'formulas.ts'), 'utf8')).toBe('// mine');
  expect(readFileSync(join(folder, 'mras-functions.ts'), 'utf8')).toContain("from './formulas-2.js'");
});
