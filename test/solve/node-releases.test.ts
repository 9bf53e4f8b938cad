import { execFile, spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { kindCases } from '../../bench/problems/every-kind.js';
import { bundle, root } from '../../scripts/build/bundle.js';
import { nodeRelease } from '../../scripts/node-release.js';
import { workspace } from '../runner/support.js';

const HASH_EVERY_RUN = `
import { createHash } from 'node:crypto';
import { estimate, optimize } from 'ceopt';
import { solveOde } from 'ceopt/toolkit';
import { kindCases, kindProblem } from './bench/problems/every-kind.js';
const report = (name, data) => console.log(name, createHash('sha1').update(JSON.stringify(data)).digest('hex'));
for (const { name, kinds } of kindCases) {
  const solve = kinds.length > 0 ? optimize : estimate;
  report(name, await solve(kindProblem(name, () => {}), { seed: 1, maxEvaluations: name.startsWith('bayes') ? 40 : 4000 }));
}
report('ODE', solveOde((t, [y, v]) => [v, (1 - y * y) * v - y], [2, 0], [0, 50]));`;

test('a seed gives one history on Node 20, 22 and 24, for every method and kind of variable', async () => {
  const outfile = join(workspace({}), 'runs.mjs');
  const js = `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);`;
  await bundle({ stdin: { contents: HASH_EVERY_RUN, resolveDir: root }, outfile, banner: { js } });
  const hashesOn = async (major) =>
    (await promisify(execFile)(nodeRelease(major), [outfile])).stdout.trim().split('\n');
  const [first, ...later] = await Promise.all([20, 22, 24].map(hashesOn));
  expect(first).toHaveLength(kindCases.length + 1);
  expect(later).toEqual([first, first]);
}, 300_000);

test('the linter refuses in the source the powers whose bits depend on the release', () => {
  const uses = ['2 ** -24', 'x ** 2', '2 ** x', '10 ** 3', '[x].map(Math.pow)', '(x **= 3)'];
  const source = uses.map((use, i) => `export const f${i} = (x: number) => ${use};\n`).join('');
  const cwd = workspace({ 'src/a.ts': source, 'test/a.ts': source, '.gitignore': 'dist' });
  for (const path of ['biome.json', 'scripts/lint'])
    cpSync(join(root, path), join(cwd, path), { recursive: true });
  const biome = join(root, 'node_modules/@biomejs/biome/bin/biome');
  const { stdout } = spawnSync(process.execPath, [biome, 'lint', '--reporter=github'], {
    cwd,
    encoding: 'utf8',
  });
  const refused = [...stdout.matchAll(/title=plugin,file=.*?(src|test).a\.ts,line=(\d+)/g)];
  expect(refused.map(([, folder, line]) => `${folder} ${uses[line - 1]}`)).toEqual(
    uses.slice(1).map((use) => `src ${use}`),
  );
});
