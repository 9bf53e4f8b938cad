import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { real } from '../../src/index.js';
import { decodeLogLine, encodeLogLine } from '../../src/runner/evaluation-log/lines.js';
import { EvaluationLog } from '../../src/runner/evaluation-log/reader.js';
import { Selection } from '../../src/runner/evaluation-log/selection.js';
import { start } from './checkpoint/support.js';
import { workspace } from './support.js';

test('a line gives back what was written', () => {
  // JSON has no −0.
  const number = fc.double().map((value) => value + 0);
  const numbers = fc.array(number, { maxLength: 40, size: 'max' });
  const name = fc.string().filter((text) => text !== '__proto__');
  const text = fc.oneof(fc.string(), fc.constantFrom('NaN', "'Infinity", 'a\nb'));
  const recordOf = (values) => fc.dictionary(name, values, { noNullPrototype: true });
  const evaluation = fc.record(
    {
      number: fc.nat(),
      x: fc.oneof(number, numbers, recordOf(fc.oneof(number, numbers, text))),
      value: number,
      inequalities: fc.oneof(numbers, recordOf(number)),
      outputs: recordOf(fc.oneof(number, text)),
      status: fc.constant('ok'),
      seconds: fc.nat(),
    },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(evaluation, (written) => {
      const line = encodeLogLine(written);
      expect([line.indexOf('\n'), decodeLogLine(line)]).toEqual([line.length - 1, written]);
    }),
    { seed: 1, numRuns: 200 },
  );
});

/** Runs a cheap problem, and gives its log with the numbers and points of its improvements. */
async function logged(size, options, objective) {
  const folder = workspace({});
  const improvements = new Map();
  let [calls, best] = [0, Infinity];
  const counted = (x) => {
    const value = objective(x, ++calls);
    if (value < best) improvements.set(calls, x);
    best = Math.min(best, value);
    return value;
  };
  await start({ variables: real(-5, 5, { size }), objective: counted }, { seed: 1, ...options }, folder);
  const bytes = statSync(join(folder, 'evaluations.jsonl')).size;
  return { folder, improvements, bytes, log: await EvaluationLog.read(folder) };
}
const ridges = (x) => x.reduce((sum, v, i) => sum + Math.abs(v - x[(i + 1) % x.length] ** 2 + 1), 0);

test('a small budget is kept whole, and of a large one the first, a sample and every improvement', async () => {
  expect((await logged(4, { maxEvaluations: 5000 }, ridges)).log.evaluations.size).toBe(5000);
  const { log, improvements } = await logged(4, { maxEvaluations: 100_000 }, ridges);
  expect([...improvements.keys()].filter((number) => number > 1000).length).toBeGreaterThan(5);
  for (const [number, x] of improvements) expect(log.evaluations.get(number).x).toEqual(x);
  expect(log.inOrder()[999].number).toBe(1000);
  expect(log.inOrder().at(-1).number).toBeGreaterThan(98_000);
  expect(log.evaluations.size).toBeLessThan(2500);
});

test('where every evaluation improves, each has a line, but the points are bounded', async () => {
  const { log, bytes, improvements } = await logged(
    300,
    { method: 'classic', maxEvaluations: 21_000, maxStall: Infinity },
    (_, call) => -call,
  );
  expect(log.evaluations.size).toBe(improvements.size);
  expect(bytes).toBeLessThan(6.5e6 + 100 * improvements.size);
  expect(log.inOrder().at(-1).x).toEqual(improvements.get(improvements.size));
});

test('a slow evaluation is kept however late it comes', () => {
  const selection = new Selection(Infinity, undefined, 0, 0);
  selection.note(5e6, undefined, 0, 100);
  expect([0.005, 0.01].map((seconds) => selection.wants(5e6 + 1, undefined, seconds))).toEqual([false, true]);
});

test('a line that a kill cut short is passed over, and damage is reported with its line', async () => {
  const { folder } = await logged(2, { maxEvaluations: 10 }, ridges);
  const path = join(folder, 'evaluations.jsonl');
  const lines = readFileSync(path, 'utf8').split('\n');
  lines[3] = lines[3].replace('"value"', '\0\0\0');
  writeFileSync(path, `\uFEFF${lines.join('\r\n')}{"type":"from a later release"}\n{"number":11,"x":[1`);
  const log = await EvaluationLog.read(folder);
  expect([log.evaluations.size, log.damagedLines, log.options.seed]).toEqual([9, [4], 1]);
  appendFileSync(path, `\n${lines[1].replace('"number":1', '"number":11')}\n`);
  expect([(await log.update()).map(({ number }) => number), log.damagedLines]).toEqual([[11], [4]]);
});
