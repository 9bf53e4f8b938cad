import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildRunner } from '../../scripts/build/runner.js';
import {
  built,
  failureOf,
  nativeRunner,
  PATIENTLY,
  problem,
  problemFile,
  watch,
  workspace,
} from './support.js';

const runner = nativeRunner(built(buildRunner));
const fail = (source: string, options = {}) => failureOf(watch(runner, problemFile(source), options));
const onCall = (call: number, action: string) =>
  problem(`if (++calls === ${call}) { ${action} } return x * x;`, 'let calls = 0;');

test.each([
  ['a syntax error', problem('return "é" +* x;'), 'compile', 6, 13, 'Unexpected "*"'],
  ['a missing import', problem('return a;', `import { a } from 'nope';`), 'compile', 2, 19, '"nope"'],
  ['a misspelt import', `import { reel } from 'ceopt'; reel();`, 'compile', 1, 10, '"reel"'],
  ['an unknown entry point', `import 'ceopt/nope';`, 'compile', 1, 8, 'no module "ceopt/nope"'],
  ['a syntax error beside import.meta', 'import.meta.url +* 1', 'compile', 1, 18, 'Unexpected'],
  ['a throw beside import.meta', 'throw new Error(import.meta.url)', 'code', 1, 7, 'p.ceopt.ts'],
  ['a throw while loading', problem('return x;', 'JSON.parse("{");'), 'code', 2, 6, 'SyntaxError'],
  ['crossed bounds', problem('return x;').replace('-10, 10', '2.5, 1'), 'invalid', 3, 16, '2.5'],
  ['an exit while loading', problem('return x;', 'process.exit(0);'), 'crash', 2, 9, 'process.exit(0)'],
])('%s is reported at its line and column', async (_, source, kind, line, column, text) => {
  const file = problemFile(source);
  const failure = await failureOf(watch(runner, file));
  expect(failure).toMatchObject({ kind, file, line, column, message: expect.stringContaining(text) });
});

test.each([
  ['no default export', 'export const a = 1;', 'invalid', 'default export'],
  ['an empty file', '', 'invalid', 'default export'],
  ['a default export that is no problem', 'export default 42;', 'invalid', '42'],
  [
    'a promise that never settles',
    problem('return x;', 'await new Promise(() => {});'),
    'code',
    'never settle',
  ],
  ['an objective that never answers', problem('return new Promise(() => {});'), 'code', 'never settle'],
  ['a thrown value that is no error', 'throw { code: 7 };', 'code', '{ code: 7 }'],
  ['an objective that returns a string', problem('return "cheap";'), 'code', 'cheap'],
])('%s is named', async (_, source, kind, text) => {
  expect(await fail(source)).toMatchObject({ kind, message: expect.stringContaining(text) });
});

test('a missing file and a folder are named', async () => {
  const folder = workspace({});
  const file = join(folder, 'absent.ceopt.ts');
  expect(await failureOf(watch(runner, file))).toMatchObject({
    kind: 'compile',
    message: `There is no file ${file}.`,
  });
  expect((await failureOf(watch(runner, folder))).message).toContain('is a folder');
});

test('a wrong option names the right one', async () => {
  const failure = await fail(problem('return x;'), { Nsamp: 10 });
  expect(failure).toMatchObject({ kind: 'invalid', message: expect.stringContaining('sampleSize') });
});

test('a throw in the objective gives its message, line and x, and keeps the best', async () => {
  const run = watch(runner, problemFile(onCall(250, 'console.log(x); throw new Error("solver diverged");')));
  const failure = await failureOf(run);
  expect(failure).toMatchObject({ kind: 'code', line: 6, x: { x: Number(run.log) } });
  expect(failure.message).toContain('solver diverged');
  expect(failure.result).toMatchObject({ exitFlag: 9, value: expect.closeTo(0, 0) });
});

test('process.exit in the objective gives its line, and keeps the best', async () => {
  const failure = await fail(onCall(250, 'process.exit(3);'));
  expect(failure).toMatchObject({
    kind: 'crash',
    line: 6,
    message: expect.stringContaining('process.exit(3)'),
  });
  expect(failure.result).toMatchObject({
    exitFlag: 9,
    converged: false,
    seed: 1,
    value: expect.closeTo(0, 0),
  });
});

test('endless recursion gives a short stack', async () => {
  const failure = await fail(problem('return deeper(x);', 'const deeper = (x) => deeper(x) + 1;'));
  expect(failure).toMatchObject({ line: 2, message: expect.stringContaining('call stack') });
  expect(failure.stack?.split('\n')).toHaveLength(10);
});

test('an error in a timer ends the run at its line', async () => {
  const setup = 'setTimeout(() => Promise.reject(new Error("late")), 20);';
  const failure = await fail(problem('return new Promise((resolve) => setTimeout(resolve, 50, x));', setup));
  expect(failure).toMatchObject({ kind: 'code', line: 2, message: 'late' });
});

test('a process that is killed is reported, with the best that had arrived', async () => {
  const run = watch(runner, problemFile(onCall(250, 'console.log(process.pid); for (;;);')));
  await expect.poll(() => run.log && run.events.some(({ type }) => type === 'best'), PATIENTLY).toBe(true);
  process.kill(Number(run.log), 'SIGKILL');
  const failure = await failureOf(run);
  expect(failure).toMatchObject({ kind: 'crash', result: { exitFlag: 9, x: { x: expect.any(Number) } } });
});

test('a runner that is not built fails instead of hanging', async () => {
  const run = watch(nativeRunner(workspace({})), problemFile(problem('return x;')));
  expect(await failureOf(run)).toMatchObject({ kind: 'crash', message: expect.stringContaining('status 1') });
  expect(run.log).toContain('child.mjs');
});
