import { cpSync, existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { budgetFor, kindCases, kindProblem } from '../../../bench/problems/every-kind.js';
import { adoptFinalCheckpoint } from '../../../src/runner/store/final-checkpoint.js';
import * as retention from '../../../src/runner/store/retention.js';
import { workspace } from '../support.js';
import { resume, start } from './support.js';

const STATE_AT_ONCE = { stateEveryMs: 0, keptJournalBytes: 0 };
const SHRUNK = { stateEveryMs: Infinity, keptJournalBytes: Infinity, finishedBytes: 0 };
const options = { seed: 2, maxEvaluations: 400 };

/** Answers out of order, and notes the tag of each call. */
function watched(name, onCall = (_count: number) => {}) {
  const tags: number[] = [];
  const problem = kindProblem(name, async (tag) => {
    onCall(tags.push(tag));
    for (let count = Math.floor(4 * tag); count > 0; count--) await turn();
  });
  return { problem, tags };
}

test.each(kindCases)(
  '$name: what is on disk at any moment resumes to the same result',
  async ({ name, isBatch }) => {
    const given = { ...options, maxEvaluations: budgetFor(name, 400), workers: 3 };
    const [folder, copy, secondCopy] = [workspace({}), workspace({}), workspace({})];
    const moment = isBatch ? 2 : 41;
    const copying = (from, to) =>
      watched(name, (count) => count === moment && cpSync(from, to, { recursive: true }));
    const first = copying(folder, copy);
    const whole = await start(first.problem, given, folder);

    // From the journal alone, and then from a state.
    const second = copying(copy, secondCopy);
    expect(await resume(second.problem, given, copy, {}, STATE_AT_ONCE)).toEqual(whole);
    expect(existsSync(join(secondCopy, 'state.bin'))).toBe(true);
    const third = watched(name);
    expect(await resume(third.problem, given, secondCopy)).toEqual(whole);
    expect(second.tags.length).toBeLessThan(first.tags.length);
    expect(third.tags.length).toBeLessThan(second.tags.length);
  },
);

test.each(kindCases)(
  '$name: more budget goes on from the end, and repeats no evaluation',
  async ({ name }) => {
    const folder = workspace({});
    const { problem, tags } = watched(name);
    const short = await start(problem, { ...options, maxEvaluations: budgetFor(name, 150) }, folder);
    const long = await resume(problem, { ...options, maxEvaluations: budgetFor(name, 150) }, folder, {
      maxEvaluations: budgetFor(name, 450),
    });
    expect(new Set(tags).size).toBe(tags.length);
    if (short.converged) expect(long).toMatchObject({ value: short.value });
    else
      expect(long.evaluations).toBeGreaterThan(long.converged ? budgetFor(name, 150) : budgetFor(name, 400));
    expect(long.evaluations).toBeLessThanOrEqual(budgetFor(name, 450));
    expect(await resume(problem, { ...options, maxEvaluations: budgetFor(name, 450) }, folder)).toEqual(long);
  },
);

test.each(['auto, real', 'auto, tour', 'mixture, real'])(
  '%s: a budget takes it past its own stop',
  async (name) => {
    const [problem, folder] = [kindProblem(name, () => {}), workspace({})];
    const settled = await start(problem, { seed: 2 }, folder);
    const shrunk = workspace({});
    await startAndShrink(problem, { seed: 2 }, shrunk);
    expect(settled.converged).toBe(true);
    const maxEvaluations = settled.evaluations + 2000;
    for (const from of [folder, shrunk]) {
      expect(await resume(problem, { seed: 2 }, from, { maxEvaluations })).toMatchObject({
        evaluations: maxEvaluations,
      });
    }
  },
);

/** A small budget keeps its journal, and so does a run that this machine is too busy for. */
function countAsCheap() {
  const spy = vi.spyOn(retention, 'isCheap').mockReturnValue(true);
  onTestFinished(() => spy.mockRestore());
}

/** It is padded, so that the final state is the smaller whatever the run. */
async function startAndShrink(problem, given, folder) {
  countAsCheap();
  writeFileSync(join(folder, 'state.bin'), Buffer.alloc(2e6));
  const result = await start(problem, given, folder, SHRUNK);
  await adoptFinalCheckpoint(folder);
  expect(statSync(join(folder, 'journal.bin')).size).toBeLessThan(100);
  return result;
}

test.each(kindCases.filter(({ name }) => !name.includes('rare')))(
  '$name: a final state stands in for the journal',
  async ({ name }) => {
    const [folder, short] = [workspace({}), { ...options, maxEvaluations: budgetFor(name, 150) }];
    const { problem, tags } = watched(name);
    const ended = await startAndShrink(problem, short, folder);
    const made = tags.length;
    expect(await resume(problem, short, folder)).toEqual(ended);
    expect(tags).toHaveLength(made);
    const long = await resume(problem, short, folder, { maxEvaluations: budgetFor(name, 450) });
    expect(new Set(tags).size).toBe(tags.length);
    if (ended.converged) expect(long).toMatchObject({ value: ended.value });
    else
      expect(long.evaluations).toBeGreaterThan(long.converged ? budgetFor(name, 150) : budgetFor(name, 400));
  },
);

test.each([{ maxEvaluations: 130 }, { maxEvaluations: 200 }, { maxIterations: 2 }])(
  'a classic run that ended at %j goes on from its final state as if it had not',
  async (limit) => {
    const problem = kindProblem('classic, constrained', () => {});
    const [folder, long] = [workspace({}), { ...options, maxIterations: 99 }];
    await startAndShrink(problem, { ...long, ...limit }, folder);
    expect(await resume(problem, { ...long, ...limit }, folder, long)).toEqual(
      await start(problem, long, workspace({})),
    );
  },
);

test('a run that is killed as it ends has its whole history, and its final state is not used later', async () => {
  countAsCheap();
  const [problem, folder] = [kindProblem('auto, real', () => {}), workspace({})];
  const given = { seed: 2, maxEvaluations: 30_000 };
  const whole = await start(problem, given, folder, SHRUNK);
  expect([whole.iterations > 1000, existsSync(join(folder, 'state.bin.final'))]).toEqual([true, true]);
  expect(await resume(problem, given, folder)).toEqual(whole);
  expect(existsSync(join(folder, 'state.bin.final'))).toBe(false);
});

test('a classic run that is extended in mid-sample is the run that had the larger budget all along', async () => {
  const { problem } = watched('classic, constrained');
  const [folder, short] = [workspace({}), { ...options, maxEvaluations: 130 }];
  await start(problem, short, folder);
  await expect(async () => resume(problem, short, folder, { maxEvaluations: 100 })).rejects.toThrow(
    'made or begun 130',
  );
  expect(await resume(problem, short, folder, options)).toEqual(await start(problem, options, workspace({})));
});

test('a state that cannot be used is done without, where the journal or the log is whole', async () => {
  const { problem, tags } = watched('auto, real');
  const [kept, cut] = [workspace({}), workspace({})];
  const whole = await start(problem, options, kept, { stateEveryMs: 0, keptJournalBytes: Infinity });
  await start(problem, options, cut, STATE_AT_ONCE);
  for (const folder of [kept, cut])
    writeFileSync(join(folder, 'state.bin'), readFileSync(join(folder, 'state.bin')).fill(7, 500, 510));
  tags.length = 0;
  expect(await resume(problem, options, kept)).toEqual(whole);
  expect(tags).toEqual([]);
  expect(await resume(problem, options, cut)).toEqual(whole);
  expect(tags).toEqual([]);
});

test.skipIf(!existsSync('/dev/full'))(
  'a full disk is reported once, and checkpoints resume with room',
  async () => {
    const warn = vi.spyOn(console, 'error').mockImplementation(() => {});
    const folder = workspace({});
    const { problem, tags } = watched('classic, real');
    symlinkSync('/dev/full', join(folder, 'journal.bin'));
    const given = { ...options, workers: 2 };
    const whole = await start(problem, given, folder, { stateEveryMs: 0, keptJournalBytes: Infinity });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('no space left on device')]]);
    warn.mockRestore();
    expect(whole.evaluations).toBe(400);
    tags.length = 0;
    expect(await resume(problem, given, folder)).toEqual(whole);
    expect(tags).toEqual([]);
  },
);
