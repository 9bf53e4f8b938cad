import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { optimize, real } from '../../../src/index.js';
import { loadRun } from '../../../src/runner/store/load.js';
import { readRun } from '../../../src/runner/store/read.js';
import { firstFormat } from '../../runner/store/support.js';
import { isRunning, PATIENTLY, problem, workspace } from '../../runner/support.js';
import { builtCommand } from '../support.js';

const ceopt = builtCommand();
const FLAGS = ['--out', 'run', '--method', 'classic', '--sample-size', '10', '--max-evaluations', '95'];

/** Each call takes 12 ms, so travels alone, and is noted. Those past the number in the file `limit` hang, beside a program. */
function slowProblem() {
  const body = `fs.appendFileSync('calls', '.');
    if (fs.statSync('calls').size > Number(fs.readFileSync('limit', 'utf8'))) {
      const { pid } = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
      fs.appendFileSync('hung', process.pid + ' ' + pid + ' ');
      Atomics.wait(pause, 0, 0);
    }
    Atomics.wait(pause, 0, 0, 12);
    return (x - 2) ** 2;`;
  const setup = `import * as fs from 'node:fs'; import { spawn } from 'node:child_process'; const pause = new Int32Array(new SharedArrayBuffer(4));`;
  const folder = workspace({ 'p.ceopt.ts': problem(body, setup), limit: '1e9', hung: '' });
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const hung = () => read('hung').split(' ').filter(Boolean).map(Number);
  /** Ends the command with the signal once `count` evaluations hang. */
  async function interrupt(limit: number, count: number, signal: NodeJS.Signals, ...args: string[]) {
    writeFileSync(join(folder, 'limit'), `${limit}`);
    writeFileSync(join(folder, 'hung'), '');
    const command = ceopt(folder, ...args);
    await expect.poll(() => hung().length, PATIENTLY).toBe(2 * count);
    command.child.kill(signal);
    const ended = await command;
    await expect.poll(() => hung().some(isRunning), PATIENTLY).toBe(false);
    writeFileSync(join(folder, 'limit'), '1e9');
    return ended;
  }
  return { folder, read, interrupt };
}

const uninterrupted = async (seed: number, maxEvaluations: number) =>
  JSON.parse(
    JSON.stringify(
      await optimize(
        { variables: { x: real(-10, 10) }, objective: ({ x }) => (x - 2) ** 2 },
        { method: 'classic', sampleSize: 10, seed, maxEvaluations },
      ),
      (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? String(value) : value),
    ),
  );

test('a run is killed, stopped, finished and extended, and redoes only what was in progress', async () => {
  const { folder, read, interrupt } = slowProblem();
  await interrupt(24, 1, 'SIGKILL', 'run', 'p.ceopt.ts', ...FLAGS, '--workers', '0');
  await interrupt(44, 2, 'SIGKILL', 'resume', 'run', '--workers', '2');
  const stopped = await interrupt(66, 2, 'SIGINT', 'resume', 'run', '--json');
  expect(JSON.parse(stopped.stdout)).toMatchObject({ exitFlag: 8, evaluations: expect.any(Number) });
  const { seed } = JSON.parse(read('run/run.json'));

  const finished = await ceopt(folder, 'resume', 'run', '--json');
  expect(JSON.parse(finished.stdout)).toEqual(await uninterrupted(seed, 95));
  expect(read('calls')).toHaveLength(95 + 5);

  const again = await ceopt(folder, 'resume', 'run', '--json');
  expect(again).toEqual({
    status: 0,
    stdout: finished.stdout,
    stderr: expect.stringContaining('already ended'),
  });

  const extended = await ceopt(folder, 'resume', 'run', '--json', '--max-evaluations', '120');
  const expected = await uninterrupted(seed, 120);
  expect(JSON.parse(extended.stdout)).toEqual(expected);
  expect(read('calls')).toHaveLength(120 + 5);

  const stored = await readRun(join(folder, 'run'));
  const { record, damage } = await loadRun(stored, 'p');
  expect([damage, stored.header.state, stored.header.options.maxEvaluations]).toEqual([
    undefined,
    'ended',
    120,
  ]);
  expect(record.rows.map(({ Fmean }) => Fmean)).toEqual(expected.CEstr.Fmean);
  expect(record.view.scenes.map(({ iteration }) => iteration)).toEqual(expected.CEstr.iteration);
});

test('what cannot be resumed is refused with the reason, and the run is left as it was', async () => {
  const { folder, read } = slowProblem();
  await ceopt(folder, 'run', 'p.ceopt.ts', ...FLAGS, '--workers', '0');
  const before = [read('run/run.json'), read('run/events.jsonl')].map((text) => text.split('\n', 1e4));
  async function expectRefusal(reason: string, ...args: string[]) {
    expect(await ceopt(folder, 'resume', ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(reason),
    });
  }
  await expectRefusal('no folder elsewhere', 'elsewhere');
  await expectRefusal('keeps the --seed that it began with', 'run', '--seed', '2');
  await expectRefusal('--max-evaluations is the total', 'run', '--max-evaluations', '50');
  expect(JSON.parse(read('run/run.json'))).toEqual(JSON.parse(before[0][0]));
  expect(read('run/events.jsonl').split('\n')).toEqual(before[1]);

  const header = JSON.parse(before[0][0]);
  writeFileSync(
    join(folder, 'run/run.json'),
    JSON.stringify({ ...header, state: 'running', pid: process.pid }),
  );
  await expectRefusal('still running', 'run');
  writeFileSync(join(folder, 'run/run.json'), JSON.stringify(header));
  expect(existsSync(join(folder, 'run/state.bin'))).toBe(false);
  rmSync(join(folder, 'p.ceopt.ts'));
  await expectRefusal('p.ceopt.ts, is gone', 'run', '--trust-values');
});

test.each([
  ['stopped', 400, 113.3946638440411],
  ['killed', 600, 4.50000003123283],
])(
  'a run that the first release left %s goes on to its budget, and loses no ground',
  async (name, evaluations, value) => {
    const { stdout, stderr } = await ceopt(firstFormat(), 'resume', `runs/${name}`, '--json');
    expect(JSON.parse(stdout).evaluations).toBe(evaluations);
    expect(JSON.parse(stdout).value).toBeLessThanOrEqual(value * (1 + 1e-12));
    expect(stderr).toContain('cannot be replayed');
  },
);

test('a changed table or bound is named with both ways on, a comment is not, and trust renews the run', async () => {
  const folder = workspace({
    'my p.ceopt.ts': `import { real } from 'ceopt'; import { readTable } from 'ceopt/toolkit';
      const [target] = readTable('data.csv').column('target');
      export default { variables: { r: real(0, Number(process.env.MOST ?? 9)) }, objective: ({ r }) => Math.abs(r - target) };`,
    'data.csv': 'target\n2\n',
  });
  const read = (name: string) => readFileSync(join(folder, 'run', name), 'utf8');
  const stored = () => [JSON.parse(read('run.json')), read('events.jsonl')];
  const resume = (...flags: string[]) => ceopt(folder, 'resume', 'run', ...flags);
  await ceopt(folder, 'run', 'my p.ceopt.ts', '--out', 'run', '--seed', '1', '--max-evaluations', '20');
  const before = stored();
  appendFileSync(join(folder, 'my p.ceopt.ts'), '\n// a comment');

  vi.stubEnv('MOST', '1');
  const refusals = [await resume(), await resume('--max-evaluations', '30')];
  vi.unstubAllEnvs();
  for (const refusal of refusals)
    expect(refusal).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/the variable r has changed.*--from.*--trust-values/s),
    });

  writeFileSync(join(folder, 'data.csv'), 'target\n3\n');
  expect(await resume('--max-evaluations', '30')).toEqual({
    status: 2,
    stdout: '',
    stderr: `error: The run in run is out of date: data.csv has changed, so its values may no longer be true.
To start again from its best points:
  ceopt run "my p.ceopt.ts" --from run
If the change does not affect the values:
  ceopt resume run --trust-values --max-evaluations 30
`,
  });
  expect(stored()).toEqual(before);
  expect((await resume('--trust-values')).status).toBe(0);
  expect(await resume()).toMatchObject({ status: 0, stderr: expect.stringContaining('already ended') });
});
