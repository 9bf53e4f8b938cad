import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/build/bundle.js';
import { problem, workspace } from '../runner/support.js';

const SLOW = 300_000;
const QUIET = ['--prefer-offline', '--no-audit', '--no-fund'];
const USES_LIBRARY = `import { defineProblem, optimize, real } from 'ceopt';
const bowl = defineProblem({
  variables: { x: real(-10, 10) },
  objective: ({ x }) => {
    // @ts-expect-error x is a number, not any
    x.length;
    return (x - 2) ** 2;
  },
});
optimize(bowl, { seed: 1 }).then((result) => console.log(result.x.x.toFixed(1)));`;

const checkout = mkdtempSync(join(tmpdir(), 'ceopt-checkout-'));
const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd })).stdout;
const npm = (cwd: string, ...args: string[]) =>
  process.env.npm_execpath
    ? run(cwd, process.execPath, process.env.npm_execpath, ...args)
    : run(cwd, 'npm', ...args);

// A repository of the files as they are now, committed or not, and with nothing built.
beforeAll(async () => {
  const files = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(checkout, file));
  }
  await run(checkout, 'git', 'init');
  await run(checkout, 'git', 'add', '.');
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await run(checkout, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Snapshot');
}, SLOW);
afterAll(() => rmSync(checkout, { recursive: true, force: true }));

async function expectWorkingInstall(spec: string) {
  const app = workspace({
    'package.json': '{ "private": true }',
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, module: 'node16', target: 'es2022', types: [] },
      files: ['imports.mts', 'requires.cts'],
    }),
    'imports.mts': USES_LIBRARY,
    'requires.cts': USES_LIBRARY,
    'p.ceopt.ts': problem('return (x - 2) ** 2;'),
  });
  await npm(app, 'install', spec, ...QUIET);

  const json = await npm(app, 'exec', '--no', '--', 'ceopt', 'run', 'p.ceopt.ts', '--json', '--seed', '1');
  expect(JSON.parse(json).x.x).toBeCloseTo(2, 2);

  await run(app, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
  expect(await run(app, process.execPath, 'imports.mjs')).toBe('2.0\n');
  expect(await run(app, process.execPath, 'requires.cjs')).toBe('2.0\n');
  expect(existsSync(join(app, 'node_modules/ceopt/dist/esbuild-wasm'))).toBe(false);
}

test('installed from a git URL, the command and the typed library work', { timeout: SLOW }, async () => {
  await expectWorkingInstall(`git+${pathToFileURL(checkout)}`);
});

test('installed from npm pack, the command and the typed library work', { timeout: SLOW }, async () => {
  symlinkSync(join(root, 'node_modules'), join(checkout, 'node_modules'), 'junction');
  const tarball = (await npm(checkout, 'pack', '--silent')).trim().split('\n').at(-1) as string;
  await expectWorkingInstall(join(checkout, tarball));
});

test('the lock file names no registry', () => {
  expect(readFileSync(join(root, 'package-lock.json'), 'utf8')).not.toContain('"resolved"');
});
