import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { kindSource, RANDOM_DELAY } from '../../bench/support/command.js';
import { buildQueue } from '../../scripts/build/runner.js';
import { requireSystemPackages } from '../../scripts/editor/system-packages.js';
import { RedisServer } from '../../scripts/redis-server.js';
import { isRunning, PATIENTLY, problem, workspace } from '../runner/support.js';
import { builtCommand } from './support.js';

// Here, where an installation has no time limit.
requireSystemPackages(['redis-server']);
const ceopt = builtCommand(buildQueue);

async function ownServer() {
  const server = await RedisServer.start();
  onTestFinished(() => server.kill());
  return server;
}

async function ask(server: RedisServer, command: string, ...args: string[]) {
  const redis = new Redis(server.url);
  return redis.call(command, ...args).finally(() => redis.disconnect());
}
const leftovers = async (server: RedisServer) =>
  (await ask(server, 'keys', '*')).filter(
    (key) => !/:(meta|id|events|marker|stalled-check|stalled|workers|runs)$/.test(key),
  );

const said = (command, text: string) => expect.poll(() => command.output.stderr, PATIENTLY).toContain(text);

test('runs that share a server wait for a worker with their source, do not mix, and leave nothing', async () => {
  const server = await ownServer();
  const source = kindSource('auto, all kinds', RANDOM_DELAY);
  const [here, there] = [
    workspace({ 'p.ceopt.ts': source }),
    workspace({ 'copy.ceopt.ts': `${source}// a comment` }),
  ];
  const run = (seed: string, ...flags: string[]) =>
    ceopt(
      here,
      'run',
      'p.ceopt.ts',
      '--json',
      '--max-evaluations',
      '200',
      '--seed',
      seed,
      '--out',
      seed + flags[0],
      ...flags,
    );
  const runs = ['1', '2'].map((seed) => run(seed, '--queue', server.url));
  await said(runs[0], `Waiting for workers at redis://127.0.0.1:${server.port}. Start some`);

  const other = workspace({ 'p.ceopt.ts': `${source}Math.random();` });
  const stranger = ceopt(other, 'worker', 'p.ceopt.ts', '--queue', server.url);
  await said(runs[0], 'another version of p.ceopt.ts');
  await said(stranger, 'another version of p.ceopt.ts');
  stranger.child.kill('SIGINT');
  expect(await stranger).toMatchObject({ status: 0, stderr: expect.stringContaining('after 0 evaluations') });
  const [waiting] = (await ask(server, 'keys', 'ceopt:*-*-0')) as string[];
  expect(await ask(server, 'hget', waiting, 'data')).toMatch(/^[^(]*points[^(]*$/);

  const worker = ceopt(there, 'worker', 'copy.ceopt.ts', '--queue', server.url, '--workers', '2');
  const results = await Promise.all(runs);
  const inPlace = await Promise.all(['1', '2'].map((seed) => run(seed, '--workers', '0')));
  expect(results.map(({ stdout }) => JSON.parse(stdout))).toEqual(
    inPlace.map(({ stdout }) => JSON.parse(stdout)),
  );
  worker.child.kill('SIGINT');
  expect((await worker).stderr).toContain('after 400 evaluations');
  expect(await leftovers(server)).toEqual([]);

  const stored = readdirSync(join(here, '1--queue')).map((name) =>
    readFileSync(join(here, '1--queue', name), 'latin1'),
  );
  expect([...stored, results[0].stderr, worker.output.stderr].join()).not.toContain(server.password);
});

test('a killed worker and a restarted server lose nothing, and Stop ends what the workers are doing', async () => {
  const server = await ownServer();
  // The call with the number in the file `hang` never returns.
  const body = `fs.appendFileSync('calls', '.');
    if (fs.statSync('calls').size === Number(fs.readFileSync('hang', 'utf8'))) {
      fs.writeFileSync('hung', String(process.pid));
      Atomics.wait(pause, 0, 0);
    }
    Atomics.wait(pause, 0, 0, 10);
    return (x - 2) ** 2;`;
  const source = problem(
    body,
    `import * as fs from 'node:fs'; const pause = new Int32Array(new SharedArrayBuffer(4));`,
  );
  const folder = workspace({ 'p.ceopt.ts': source, hang: '15', hung: '', calls: '' });
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const hung = async () => {
    await expect.poll(() => read('hung'), PATIENTLY).not.toBe('');
    const pid = Number(read('hung'));
    writeFileSync(join(folder, 'hung'), '');
    return () => expect.poll(() => isRunning(pid), PATIENTLY).toBe(false);
  };
  const startWorker = () => ceopt(folder, 'worker', 'p.ceopt.ts', '--queue', server.url, '--workers', '1');
  const FLAGS = [
    '--json',
    '--seed',
    '1',
    '--method',
    'classic',
    '--sample-size',
    '20',
    '--max-evaluations',
    '140',
  ];

  const first = startWorker();
  const run = ceopt(folder, 'run', 'p.ceopt.ts', ...FLAGS, '--out', 'run', '--queue', server.url);
  const firstIsGone = await hung();
  first.child.kill('SIGKILL');
  await firstIsGone();
  writeFileSync(join(folder, 'hang'), '110');
  startWorker();
  await expect.poll(() => read('calls').length, { ...PATIENTLY, interval: 10 }).toBeGreaterThan(25);
  await server.kill();
  await said(run, 'to come back');
  await server.launch();

  const secondIsGone = await hung();
  run.child.kill('SIGINT');
  expect(JSON.parse((await run).stdout)).toMatchObject({ exitFlag: 8, failedEvaluations: 0 });
  await secondIsGone();
  const resumed = await ceopt(folder, 'resume', 'run', '--json', '--queue', server.url);
  expect(read('calls').length).toBeLessThan(140 + 6);
  const quick = workspace({ 'p.ceopt.ts': problem('return (x - 2) ** 2;') });
  expect(resumed.stdout).toBe((await ceopt(quick, 'run', 'p.ceopt.ts', ...FLAGS)).stdout);
  expect(await leftovers(server)).toEqual([]);
});

test("a throw on another machine names the line in this one's copy", async () => {
  const server = await ownServer();
  const files = { 'p.ceopt.ts': problem(`if (x > 5) throw new Error('too far'); return x;`) };
  ceopt(workspace(files), 'worker', 'p.ceopt.ts', '--queue', server.url, '--workers', '1');
  const ended = await ceopt(
    workspace(files),
    'run',
    'p.ceopt.ts',
    '--seed',
    '1',
    '--method',
    'classic',
    '--queue',
    server.url,
  );
  expect(ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^p\.ceopt\.ts:6:\d+: error: .*too far/m),
  });
});

test('a wrong address, password or call is status 2, and no password is shown', async () => {
  const server = await ownServer();
  const folder = workspace({ 'p.ceopt.ts': problem('return x;') });
  const url = `redis://:hunter2@127.0.0.1:${server.port}`;
  async function expectRefusal(reason: string, command: string, ...flags: string[]) {
    const { status, stderr } = await ceopt(folder, command, 'p.ceopt.ts', ...flags);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(reason) });
    expect(stderr).not.toContain('hunter');
  }
  await expectRefusal('WRONGPASS', 'run', '--queue', url);
  await expectRefusal('must be written as', 'run', '--queue', url.replace('hunter2', 'hunter/2'));
  await expectRefusal('Did you mean --queue?', 'run', `--queu=${url}`);
  await expectRefusal('no effect beside --queue', 'run', '--queue', url, '--workers', '2');
  await server.kill();
  await expectRefusal('ECONNREFUSED', 'worker', '--queue', url);
});

test('a worker with other data or an edited script is refused by name, and an output file is no obstacle', async () => {
  const server = await ownServer();
  const files = {
    'p.ceopt.ts': `import { real } from 'ceopt'; import { program } from 'ceopt/toolkit';
      export default { variables: real(0, 1), objective: program(process.execPath, ['sim.cjs', 'in.csv', 'trace']) };`,
    'sim.cjs': `require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
      require('fs').appendFileSync('trace', line);
      console.log(JSON.stringify({ id: JSON.parse(line).id, value: 1 }));
    });`,
    'in.csv': '1',
  };
  const [here, there] = [workspace(files), workspace(files)];
  const worker = ceopt(there, 'worker', 'p.ceopt.ts', '--queue', server.url, '--workers', '1');
  const run = () => ceopt(here, 'run', 'p.ceopt.ts', '--max-evaluations', '2', '--queue', server.url);
  writeFileSync(join(here, 'in.csv'), '2');
  const refused = run();
  await said(refused, 'Those there have another version of in.csv.');
  await said(worker, 'has another version of in.csv. Its points are left alone.');
  refused.child.kill('SIGINT');

  writeFileSync(join(here, 'in.csv'), '1');
  writeFileSync(join(there, 'sim.cjs'), 'process.exit();');
  await said(worker, 'sim.cjs has changed since this worker started');
  const waiting = run();
  await said(waiting, 'sim.cjs has changed since they started');
  writeFileSync(join(there, 'sim.cjs'), `${files['sim.cjs']} // a comment`);
  expect((await waiting).status).toBe(0);

  // Only the worker has seen the program write it.
  writeFileSync(join(here, 'trace'), 'left over');
  expect((await run()).status).toBe(0);
  expect(readFileSync(join(there, 'trace'), 'utf8').match(/"id"/g)).toHaveLength(4);
  expect(await leftovers(server)).toEqual([]);
});
