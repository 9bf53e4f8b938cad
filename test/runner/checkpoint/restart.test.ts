import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { budgetFor, kindCases, kindProblem } from '../../../bench/problems/every-kind.js';
import { real } from '../../../src/index.js';
import { EvaluationLog } from '../../../src/runner/evaluation-log/reader.js';
import { workspace } from '../support.js';
import { resume, start } from './support.js';

const options = { seed: 2, maxEvaluations: 200 };

function recorded(problem) {
  const seen: string[] = [];
  const name = problem.objective ? 'objective' : 'batchObjective';
  const call = (x, context) => {
    for (const point of name === 'objective' ? [x] : x) seen.push(JSON.stringify(point));
    return problem[name](x, context);
  };
  return { seen, problem: { ...problem, [name]: call } };
}

const tank = (upper = 5, more = {}) =>
  recorded({
    variables: { radius: real(0.1, upper), height: real(0.1, 10) },
    objective: ({ radius, height }) => ({
      value: 2 * Math.PI * radius * (radius + height),
      inequalities: { volume: 10 - Math.PI * radius ** 2 * height },
      outputs: { shape: height / radius },
    }),
    ...more,
  });

const optimizations = kindCases.filter(({ name }) => 'variables' in kindProblem(name, () => {}));

test.each(optimizations)('$name: a search that goes another way goes on from the log', async ({ name }) => {
  const folder = workspace({});
  const { problem, seen } = recorded(kindProblem(name, () => {}));
  const given = { ...options, maxEvaluations: budgetFor(name, 200) };
  const maxEvaluations = budgetFor(name, 300);
  const first = await start(problem, given, folder);
  const before = new Set(seen.splice(0));
  // Another seed stands for a release that searches differently.
  const other = { ...given, seed: 3 };
  const result = await resume(problem, other, folder, { maxEvaluations });
  expect(result.notices[0]).toMatch(
    `goes on from its ${first.evaluations.toLocaleString('en-US')} logged evaluations`,
  );
  expect(result.evaluations).toBe((await EvaluationLog.read(folder)).evaluations.size);
  expect(result.evaluations).toBeLessThanOrEqual(maxEvaluations);
  if (!name.includes('nois')) {
    expect(seen.filter((point) => before.has(point))).toEqual([]);
    const sign = problem.sense === 'maximize' ? -1 : 1;
    if (first.feasible) expect(sign * result.value).toBeLessThanOrEqual(sign * first.value);
  }
  seen.length = 0;
  const again = await resume(problem, other, folder, { maxEvaluations });
  expect([again.notices, again.value, seen]).toEqual([[], result.value, []]);
});

test('with no checkpoint at all, the log replays a run exactly, through its changes of limits', async () => {
  const folder = workspace({});
  const { problem, seen } = tank();
  await start(problem, { seed: 2, maxEvaluations: 30 }, folder);
  const extended = await resume(problem, options, folder, { maxEvaluations: 900 });
  for (const name of ['state.bin', 'journal.bin']) rmSync(join(folder, name));
  seen.length = 0;
  const replayed = await resume(problem, options, folder, { maxEvaluations: 900 });
  expect([replayed, replayed.notices, seen]).toEqual([extended, [], []]);
  expect(replayed.outputs.shape).toBe(replayed.x.height / replayed.x.radius);
  expect(Object.keys(replayed.inequalities)).toEqual(['volume']);
});

test('trusted values outside narrowed bounds are left out', async () => {
  const folder = workspace({});
  await start(tank().problem, options, folder, { stateEveryMs: 0, keptJournalBytes: Infinity });
  const source = { hash: '', files: {}, variables: { radius: 'other' } };
  const result = await resume(tank(1).problem, options, folder, { maxEvaluations: 300 }, undefined, {
    source,
  });
  expect(result.x.radius).toBeLessThanOrEqual(1);
  expect(result.value).toBeCloseTo(2 * Math.PI + 20, 4);
  expect(result.notices.join()).toMatch(/its variables have changed.*Left out evaluation 1: radius is 2.55/);
});

test('a run with no point left within its bounds, and no budget, is refused', async () => {
  const folder = workspace({});
  await start(tank().problem, { seed: 2, maxEvaluations: 3 }, folder);
  const source = { hash: '', files: {}, variables: { radius: 'other' } };
  await expect(
    resume(tank(0.2).problem, { seed: 2, maxEvaluations: 3 }, folder, {}, undefined, { source }),
  ).rejects.toThrow('raise maxEvaluations');
  expect((await EvaluationLog.read(folder)).restartedAfter).toBeUndefined();
});

test('a run keeps the method that it began with, and takes its limits from its file', async () => {
  const folder = workspace({});
  const given = { seed: 2 };
  const own = { method: 'classic', sampleSize: 10 };
  await start(tank(5, { options: { ...own, maxEvaluations: 40 } }).problem, given, folder);
  const result = await resume(tank(5, { options: { maxEvaluations: 80 } }).problem, given, folder);
  expect(result).toEqual(
    await start(tank().problem, { ...own, ...given, maxEvaluations: 80 }, workspace({})),
  );
  expect(result.notices).toEqual([
    expect.stringContaining('keeps the method and sampleSize that it began with'),
  ]);
});

test('a point whose throw ended the run is tried again, and logged once', async () => {
  const folder = workspace({});
  let calls = 0;
  const objective = (x) => {
    if (++calls === 7) throw new Error('no licence');
    return (x - 0.3) ** 2;
  };
  const problem = { variables: real(0, 1), objective };
  await expect(start(problem, options, folder)).rejects.toThrow('no licence');
  const seventh = async () => (await EvaluationLog.read(folder)).evaluations.get(7);
  const failed = await seventh();
  expect(failed).toMatchObject({ status: 'error', message: 'no licence', endedRun: true });
  await resume(problem, options, folder);
  expect(await seventh()).toMatchObject({ status: 'ok', x: failed.x });
});

test('values in doubt are used only once they are trusted', async () => {
  const folder = workspace({});
  const { problem } = tank();
  await start(problem, options, folder);
  appendFileSync(join(folder, 'evaluations.jsonl'), '{"type":"doubt","reason":"It answered twice."}\n');
  await expect(resume(problem, options, folder)).rejects.toThrow(/It answered twice.*--trust-values/s);
  await resume(problem, options, folder, {}, undefined, { isTrusted: true });
  expect((await resume(problem, options, folder)).evaluations).toBe(200);
});

test('a log of a newer release is left alone', async () => {
  const folder = workspace({});
  const path = join(folder, 'evaluations.jsonl');
  await start(tank().problem, options, folder);
  writeFileSync(path, readFileSync(path, 'utf8').replace('"version":1', '"version":2'));
  await expect(resume(tank().problem, options, folder)).rejects.toThrow('version 2, from a newer release');
});
