import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildRunner } from '../../../scripts/build/runner.js';
import type { Source } from '../../../src/protocol/index.js';
import { loadSource } from '../../../src/runner/client/load-source.js';
import { filesOf } from '../../../src/runner/load/program-files.js';
import { changesBetween, changesSince, haveSameVariables } from '../../../src/runner/store/changes.js';
import { built, nativeRunner, problem, resultOf, watch, workspace } from '../support.js';

const runner = nativeRunner(built(buildRunner));
const since = (file: string, source: Source) => changesSince({ file, header: { source } });

test('the files that a problem reads as it loads are its data, by every usual road', async () => {
  const roads = ['toolkit', 'named', 'default', 'promised', 'handle', 'stream', 'required', 'package', 'url'];
  const setup = `
    import fs, { readFileSync } from 'node:fs'; import { open, readFile } from 'node:fs/promises';
    import { readTable } from 'ceopt/toolkit'; import read from 'reader'; import imported from './imported.json';
    readTable('toolkit'); readFileSync('named'); fs.readFileSync('default'); await readFile('promised');
    await (await open('handle')).close(); for await (const _ of fs.createReadStream('stream'));
    require('fs').readFileSync('required'); read('package'); readFileSync(new URL('url', import.meta.url));
    require(process.cwd() + '/late.cjs');
    fs.appendFileSync('log', '.'); readFileSync('log');
    for (const path of ['/dev/null', '/proc/self/stat', '/etc/passwd', 'missing']) try { readFileSync(path); } catch {}`;
  const folder = workspace({
    ...Object.fromEntries(roads.map((road) => [road, 'a\n1\n'])),
    'p.ceopt.ts': problem('return x * imported.a;', setup),
    'imported.json': '{"a":1}',
    'late.cjs': 'exports.a = 1;',
    'node_modules/reader/index.js': `module.exports = require('./read.js');`,
    'node_modules/reader/read.js': `module.exports = require('fs').readFileSync;`,
  });
  const file = join(folder, 'p.ceopt.ts');
  const source = await loadSource(runner, file);
  expect(Object.keys(source.data ?? {})).toEqual([...roads, 'late.cjs'].sort());

  for (const script of ['p.ceopt.ts', 'late.cjs']) appendFileSync(join(folder, script), '// a comment');
  writeFileSync(join(folder, 'named'), 'a\r\n1\r\n');
  expect(await since(file, source)).toEqual([]);
  writeFileSync(join(folder, 'imported.json'), '{"a":2}');
  appendFileSync(join(folder, 'stream'), '2\n');
  const changed = await loadSource(runner, file);
  expect([await since(file, source), changesBetween(source, changed)]).toEqual([
    ['imported.json', 'stream'],
    ['imported.json', 'stream'],
  ]);
  expect(haveSameVariables(source, changed)).toBe(true);
  rmSync(join(folder, 'url'));
  expect(await since(file, changed)).toEqual(['url']);
});

test('a problem may be moved away from data that it names by an absolute path', async () => {
  const data = join(workspace({ 'a.csv': '1' }), 'a.csv');
  const folder = workspace({
    'p.ceopt.ts': problem('return x;', `require('fs').readFileSync(${JSON.stringify(data)});`),
  });
  const source = await loadSource(runner, join(folder, 'p.ceopt.ts'));
  const moved = join(workspace({}), 'further/down/p.ceopt.ts');
  cpSync(join(folder, 'p.ceopt.ts'), moved);
  expect([await since(moved, source), changesBetween(source, await loadSource(runner, moved))]).toEqual([
    [],
    [],
  ]);
  writeFileSync(data, '2');
  expect(await since(moved, source)).toEqual(['a.csv']);
});

test("a program's script and inputs count, and what it or the objective writes does not", async () => {
  const folder = workspace({
    'p.ceopt.ts': `import { program } from 'ceopt/toolkit'; import { real } from 'ceopt'; import fs from 'node:fs';
      const simulate = program(process.execPath, ['sim.cjs', '--data=in.csv', 'old', 'new'], { cwd: 'sim', keepAlive: false });
      fs.readFileSync('cache');
      export default { variables: real(0, 1), objective: (x) => (fs.appendFileSync('cache', '.'), simulate(x)) };`,
    'sim/sim.cjs': `for (const log of process.argv.slice(3)) require('fs').appendFileSync(log, '.');
      console.log('{"value": 1}');`,
    'sim/in.csv': '1',
    'sim/old': 'an earlier log',
    cache: '.',
  });
  const file = join(folder, 'p.ceopt.ts');
  const run = watch(runner, file, { maxEvaluations: 2, workers: 1 });
  await resultOf(run);
  const source = run.events.find((event) => event.type === 'start')?.source ?? expect.fail();
  expect(run.log).toMatch(/^warning: sim\/old changed while the program ran.*\n$/);
  const now = await loadSource(runner, file);
  expect([await since(file, source), changesBetween(source, now)]).toEqual([[], []]);
  expect(now).toMatchObject({ written: ['cache', 'sim/new', 'sim/old'] });
  expect(readFileSync(join(folder, '.ceopt/.gitignore'), 'utf8')).toBe('*\n');
  appendFileSync(join(folder, 'sim/sim.cjs'), 'process.exit();');
  appendFileSync(join(folder, 'sim/in.csv'), '2');
  expect(await since(file, source)).toEqual(['in.csv', 'sim.cjs']);
});

test.each([
  ['python3', ['-u', 'sim.py', '--data=in.csv'], ['sim.py', 'lib/__init__.py', 'lib/model.py', 'in.csv']],
  ['.venv/bin/python', ['-m', 'lib.model'], ['lib/__init__.py', 'lib/model.py']],
  ['./solver', ['@in.csv', '--out', 'out.csv'], ['solver', 'in.csv']],
  ['/bin/sh', ['-c', './solver "in.csv" --output=out.csv'], ['solver', 'in.csv']],
  ['/usr/bin/env', ['--log', 'in.csv', 'said.csv'], ['in.csv']],
])('the files of %s %j', (command, args, expected) => {
  const others = [
    '.venv/bin/python',
    'lib/__init__.py',
    'lib/model.py',
    'solver',
    'in.csv',
    'out.csv',
    'said.csv',
  ];
  const files = {
    ...Object.fromEntries(others.map((name) => [name, ''])),
    'sim.py': 'from lib import model',
  };
  const folder = workspace(files);
  const found = filesOf({ command, args, cwd: folder, env: undefined, writes: ['said.csv'] }, folder);
  const named = [...found.code, ...found.others];
  const counted = Object.keys(files).filter((name) => named.includes(join(folder, name)));
  expect([counted.sort(), named.includes(command)]).toEqual([[...expected].sort(), false]);
});

const SOURCE: Source = {
  hash: '',
  files: { 'p.ts': 'a' },
  code: { 'p.ts': 'A' },
  data: { 'x/d.csv': 'b', 'y/d.csv': 'c' },
  variables: { r: 'd', h: 'e' },
};
const many = (prefix: string) => Object.fromEntries([...'123456'].map((digit) => [prefix + digit, digit]));

test.each<[Partial<Source>, string[], boolean]>([
  [{ files: { 'q.ts': 'z' }, code: { 'q.ts': 'A' } }, [], true],
  [{ data: { 'x/d.csv': 'c', 'y/d.csv': 'b' } }, ['x/d.csv', 'y/d.csv'], true],
  [{ data: { ...SOURCE.data, ...many('f') } }, ['f1', 'f2', 'f3', 'f4', '2 more files'], true],
  [{ variables: { r: 'z', h: 'e', w: 'f' } }, ['the variable r', 'the variable w'], false],
  [{ variables: { h: 'e', r: 'd' } }, ['the order of the variables'], false],
  [{ variables: many('v') }, ['8 variables'], false],
])('the change to %j is named %j', (change, names, areVariablesSame) => {
  const now = { ...SOURCE, ...change };
  expect([changesBetween(SOURCE, now), haveSameVariables(SOURCE, now)]).toEqual([names, areVariablesSame]);
});

test('the source of an earlier release is judged by the bytes of its files', () => {
  const earlier = { hash: '', files: SOURCE.files };
  const commented = { ...SOURCE, files: { 'p.ts': 'z' } };
  expect([changesBetween(earlier, SOURCE), haveSameVariables(earlier, SOURCE)]).toEqual([[], true]);
  expect([changesBetween(earlier, commented), haveSameVariables(earlier, commented)]).toEqual([
    ['p.ts'],
    false,
  ]);
});
