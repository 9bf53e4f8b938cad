import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buildRunner } from '../../scripts/build/runner.js';
import type { RunEvent, RunHeader, RunRequest } from '../../src/protocol/index.js';
import { startStored } from '../../src/runner/client/start-stored.js';
import { EvaluationLog } from '../../src/runner/evaluation-log/reader.js';
import { readRun, type StoredRun } from '../../src/runner/store/read.js';
import { Recorder } from '../../src/runner/store/recorder.js';
import { rerunRequest } from '../../src/runner/store/rerun.js';
import { resumeRequest } from '../../src/runner/store/resume.js';
import { RunRecord } from '../../src/runner/store/run-record.js';
import { built, nativeRunner, PATIENTLY, problem, workspace } from './support.js';

const runner = nativeRunner(built(buildRunner));

/** Each call is noted, and those past the number in the file `gate` wait. */
function gated(gate: number) {
  const body = `return (async () => {
    const id = String(Math.random());
    fs.appendFileSync('calls', id + ' ');
    const call = fs.readFileSync('calls', 'utf8').split(' ').indexOf(id) + 1;
    while (call > Number(fs.readFileSync('gate', 'utf8'))) await new Promise((wake) => setTimeout(wake, 10));
    await new Promise((wake) => setTimeout(wake, 9));
    return Math.abs(x - 2) ** 1.5 + Math.sin(5 * x);
  })();`;
  const folder = workspace({
    'p.ceopt.ts': problem(body, "import * as fs from 'node:fs';"),
    gate: `${gate}`,
    calls: '',
  });
  return {
    folder,
    file: join(folder, 'p.ceopt.ts'),
    calls: () => readFileSync(join(folder, 'calls'), 'utf8').trim().split(' ').length,
    open: () => writeFileSync(join(folder, 'gate'), '1e9'),
  };
}

function start(folder: string, request: RunRequest, earlier?: RunHeader) {
  const recorder = new Recorder(folder, request, expect.unreachable, earlier);
  const record = new RunRecord({ file: request.file, folder, header: recorder.header }, '');
  const run = startStored(runner, request, recorder, (event: RunEvent) =>
    record.apply(event, recorder.seconds),
  );
  onTestFinished(run.stop);
  const stored = run.ended.then(() => recorder.close()).then(() => readRun(folder) as Promise<StoredRun>);
  return { run, view: record.view, stored };
}

async function pointsOf(folder: string) {
  return (await EvaluationLog.read(folder)).inOrder().map(({ x }) => x);
}

test('a budget is taken with evaluations in flight, and the run is then rerun and replayed exactly', async () => {
  const { folder, file, calls, open } = gated(9);
  const [first, second] = [join(folder, 'first'), join(folder, 'second')];
  const { run, view, stored } = start(first, { file, options: { seed: 1, workers: 3 } });
  await expect.poll(() => view.progress?.evaluations, PATIENTLY).toBe(9);
  expect(view.progress).toMatchObject({ width: 3, isChecking: false, count: undefined });
  run.setBudget({ maxEvaluations: 2.5 });
  await expect.poll(() => view.notices?.[0], PATIENTLY).toMatch(/not applied.*maxEvaluations/);
  run.setBudget({ maxEvaluations: 45, sampleSize: 3 });
  await expect.poll(() => view.progress?.count, PATIENTLY).toEqual({ spent: 9, total: 45 });
  open();
  const ended = await stored;
  expect(view.result).toMatchObject({ evaluations: 45, exitFlag: 3, CEstr: { MaxFcount: 45 } });
  expect(calls()).toBe(45);
  expect(ended.header.options).toMatchObject({ maxEvaluations: 45, sampleSize: 3 });

  const rerun = start(second, await rerunRequest(ended));
  const repeated = await rerun.stored;
  expect(rerun.view.result).toEqual(view.result);
  expect(await pointsOf(second)).toEqual(await pointsOf(first));

  // One goes on from its checkpoint, and the other from its log alone.
  for (const name of ['state.bin', 'journal.bin']) rmSync(join(second, name), { force: true });
  const more = [ended, repeated].map((one) =>
    start(one.folder, resumeRequest(one, { maxEvaluations: 60 }), one.header),
  );
  await Promise.all(more.map((one) => one.stored));
  expect(more.map((one) => one.view.notices)).toEqual([undefined, undefined]);
  expect(more[1].view.result).toEqual(more[0].view.result);
  expect(calls()).toBe(2 * 60);

  const request = await rerunRequest(await more[0].stored);
  for (const { options } of request.limitChanges ?? []) delete options.sampleSize;
  await start(join(folder, 'narrow'), request).stored;
  expect(await pointsOf(join(folder, 'narrow'))).not.toEqual(await pointsOf(first));
});

test('a budget in time ends a run whose evaluation never does', async () => {
  const { folder, file } = gated(3);
  const { run, view, stored } = start(join(folder, 'run'), { file, options: { seed: 1, workers: 0 } });
  await expect.poll(() => view.progress?.evaluations, PATIENTLY).toBe(3);
  expect(view.progress?.width).toBeUndefined();
  run.setBudget({ maxSeconds: 0.001 });
  await stored;
  expect(view.result).toMatchObject({ exitFlag: 7, evaluations: 3 });
});

test('a budget that was given just before a stop holds for the resumed run', async () => {
  const { folder, file, open } = gated(5);
  const { run, view, stored } = start(join(folder, 'run'), { file, options: { seed: 1, workers: 0 } });
  await expect.poll(() => view.progress?.evaluations, PATIENTLY).toBe(5);
  run.setBudget({ maxEvaluations: 25 });
  run.stop();
  const stopped = await stored;
  open();
  const resumed = start(stopped.folder, resumeRequest(stopped, {}), stopped.header);
  await resumed.stored;
  expect(resumed.view.notices).toBeUndefined();
  expect(resumed.view.result).toMatchObject({ evaluations: 25, exitFlag: 3 });
});

test('a rerun checks for as many evaluations as the stored run did, whatever the clock says', async () => {
  const folder = workspace({ 'p.ceopt.ts': problem('return (x - 2) ** 2;') });
  const file = join(folder, 'p.ceopt.ts');
  const first = start(join(folder, 'first'), { file, options: { seed: 1, checkSeconds: 1e-9 } });
  const request = await rerunRequest(await first.stored);
  expect(first.view.result?.checkEvaluations).toBeGreaterThan(0);
  const second = start(join(folder, 'second'), {
    ...request,
    options: { ...request.options, checkSeconds: 1e9 },
  });
  const cut = await second.stored;
  expect(second.view.result).toEqual(first.view.result);
  const whole = await start(cut.folder, resumeRequest(cut, {}), cut.header).stored;
  expect((await rerunRequest(whole)).options.checkEvaluations).toBe(Infinity);
});
