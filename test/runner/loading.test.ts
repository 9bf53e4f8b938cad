import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { root } from '../../scripts/build/bundle.js';
import { buildRunner } from '../../scripts/build/runner.js';
import { buildWasmCompiler } from '../../scripts/build/wasm-compiler.js';
import { Runner } from '../../src/runner/client/runner.js';
import { ENTRY_POINTS } from '../../src/runner/load/own-library.js';
import { built, failureOf, problem, resultOf, watch, workspace } from './support.js';

const distFolder = built(buildRunner, buildWasmCompiler);

/** The optimum is at `target`, which `setup` must define. */
const aimedBy = (setup: string) => problem('return (x - target) ** 2;', setup);

async function optimum(runner: Runner, files: Record<string, string>, entry = 'p.ceopt.ts') {
  const { x } = await resultOf(watch(runner, join(workspace(files), entry)));
  return (x as { x: number }).x;
}

test('the library offers a problem file the entry points that the package has', () => {
  const exported = Object.keys(manifest.exports).filter((path) => path !== './package.json');
  expect(Object.keys(ENTRY_POINTS)).toEqual(exported.map((path) => path.replace('.', 'ceopt')));
});

describe.each(['native', 'wasm'] as const)('with the %s compiler and no Node on the PATH', (compiler) => {
  const runner = new Runner({ distFolder, compiler });
  beforeAll(() => void vi.stubEnv('PATH', ''));
  afterAll(() => void vi.unstubAllEnvs());

  test('odd paths, aliases, top-level await and data files work together', async () => {
    const folder = 'my (new) #1 100%25 задача 問題';
    const files = {
      [`${folder}/tsconfig.json`]:
        '{ /* comment */ "compilerOptions": { "paths": { "@lib/*": ["./lib/*"] } } }',
      [`${folder}/a.txt`]: '1',
      [`${folder}/lib/b.txt`]: '2',
      [`${folder}/lib/b.ts`]: `#!/usr/bin/env node
        import { readFile } from 'node:fs/promises';
        export const b = Number(await readFile(new URL('b.txt', import.meta.url), 'utf8'));`,
      [`${folder}/old/c.txt`]: '4',
      [`${folder}/old/c.cjs`]: `exports.c = Number(require('fs').readFileSync(__dirname + '/c.txt', 'utf8'));`,
      [`${folder}/a b#%.ceopt.ts`]: aimedBy(`import { readFileSync } from 'fs';
        import { b } from '@lib/b.js';
        import { c } from './old/c.cjs';
        const target = Number(readFileSync('a.txt', 'utf8')) + b + c;`),
    };
    expect(await optimum(runner, files, `${folder}/a b#%.ceopt.ts`)).toBeCloseTo(7, 2);
  });

  test('installed packages load, whatever their kind, and find their own files', async () => {
    const files = {
      'node_modules/modern/package.json': '{ "type": "module", "exports": { "import": "./main.js" } }',
      'node_modules/modern/main.js': 'export const a = await Promise.resolve(1);',
      'node_modules/classic/index.js': `module.exports = JSON.parse(require('fs').readFileSync(__dirname + '/data'));`,
      'node_modules/classic/data': '{ "b": 2 }',
      'node_modules/ceopt/index.js': 'throw new Error("not the copy of the runner");',
      'p.ceopt.ts': aimedBy(`import { a } from 'modern';
        import classic, { b } from 'classic';
        const target = a + b + classic.b + require('classic').b + (await import('modern')).a;`),
    };
    expect(await optimum(runner, files)).toBeCloseTo(8, 2);
  });

  test('errors point into a helper in an odd folder', async () => {
    const folder = join(
      workspace({
        'ü (#1) %20/p.ceopt.ts': problem('return fail(x);', `import { fail } from '../lib #2/fail';`),
        'lib #2/fail.ts':
          'type Gap = number;\n\nexport function fail(x: Gap) {\n  throw new RangeError("too " + x);\n}',
      }),
    );
    const failure = await failureOf(watch(runner, join(folder, 'ü (#1) %20/p.ceopt.ts')));
    expect(failure).toMatchObject({ kind: 'code', file: join(folder, 'lib #2/fail.ts'), line: 4, column: 9 });
    expect(failure.stack).toContain(`${join(folder, 'ü (#1) %20/p.ceopt.ts')}:6:8`);
  });
});

describe('loading', () => {
  const runner = new Runner({ distFolder, compiler: 'native' });

  test.each(['module', 'commonjs'])('a package of type %s', async (type) => {
    const files = {
      'package.json': JSON.stringify({ type }),
      'data.json': '{ "value": 3 }',
      'p.ceopt.ts': aimedBy(
        `import data from './data.json'; const target = await Promise.resolve(data.value);`,
      ),
    };
    expect(await optimum(runner, files)).toBeCloseTo(3, 2);
  });

  test("a file's own require and __dirname are left alone, and import.meta resolves from it", async () => {
    const files = {
      'three.json': '3',
      'one.mjs': 'export const one = 1;',
      'p.ceopt.ts': aimedBy(`import { createRequire } from 'node:module';
        const require = createRequire(import.meta.resolve('./any.js'));
        const __dirname = 1;
        const name = './one.mjs';
        const { one } = await import(import.meta.resolve(name));
        const target = require('./three.json') + __dirname + one;`),
    };
    expect(await optimum(runner, files)).toBeCloseTo(5, 2);
  });

  test('a native addon, through a package and directly', async () => {
    // The test runner's bundler ships as an addon for each platform.
    const bindings = join(root, 'node_modules/@rolldown');
    const binding = join(
      bindings,
      readdirSync(bindings).find((name) => name.startsWith('binding-')) as string,
    );
    const addon = readdirSync(binding).find((name) => name.endsWith('.node')) as string;
    const folder = workspace({
      'node_modules/native/index.js': `module.exports = require('./addon.node');`,
      'p.ceopt.ts': aimedBy(`import { parseSync } from 'native';
        import addon from './node_modules/native/addon.node';
        const target = addon.parseSync === parseSync ? parseSync('a.js', 'let let;;)').errors.length : 0;`),
    });
    cpSync(join(binding, addon), join(folder, 'node_modules/native/addon.node'));
    const result = await resultOf(watch(runner, join(folder, 'p.ceopt.ts')));
    expect(result.x).toEqual({ x: expect.closeTo(1, 2) });
  });

  test('an error names the file as it was asked for, even through a link', async () => {
    const folder = workspace({ 'real/p.ceopt.ts': problem('throw new Error("no");') });
    symlinkSync(join(folder, 'real'), join(folder, 'link'), 'junction');
    const file = join(folder, 'link/p.ceopt.ts');
    expect(await failureOf(watch(runner, file))).toMatchObject({ file, line: 6 });
  });

  test('the variable that makes the editor act as Node does not reach the problem', async () => {
    const files = { 'p.ceopt.ts': aimedBy('const target = process.env.ELECTRON_RUN_AS_NODE ? 0 : 2;') };
    expect(await optimum(runner, files)).toBeCloseTo(2, 2);
  });
});
