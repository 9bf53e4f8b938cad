import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { kindProblem } from '../../bench/problems/every-kind.js';
import { kindSource } from '../../bench/support/command.js';
import { buildLibrary } from '../../scripts/build/library.js';
import { buildRunner } from '../../scripts/build/runner.js';
import { estimate, optimize, real } from '../../src/index.js';
import { built, problem, problemFile } from '../runner/support.js';

const dist = built(buildLibrary, buildRunner);
const library = () => createRequire(import.meta.url)(join(dist, 'cjs/index.js'));
const options = { seed: 1, maxEvaluations: 700 };

test('from a file, a choice among functions comes back by its name', async () => {
  const file = problemFile(`import { choice } from 'ceopt';
    export default { variables: choice([Math.sin, Math.cos]), objective: (f) => f(3) };`);
  expect(await library().optimize(file, options)).toMatchObject({ x: 'cos', value: Math.cos(3) });
});

test('from a file, a check that is cut short ends as it does in place', async () => {
  const cut = { seed: 1, checkSeconds: 0 };
  const result = await library().optimize(problemFile(problem('return (x - 2) ** 2;')), cut);
  expect(result).toMatchObject({ exitFlag: 12, checkEvaluations: 0, foundAt: expect.any(Number) });
  expect(result).toEqual(
    await optimize({ variables: { x: real(-10, 10) }, objective: ({ x }) => (x - 2) ** 2 }, cut),
  );
});

test('given its file, a problem runs on workers to the result and the callbacks that it has in place', async () => {
  const [rows, expectedRows, records, expectedRecords] = [[], [], [], []];
  const noteIn =
    (list) =>
    ({ seconds, ...record }) =>
      list.push(record);
  const file = pathToFileURL(problemFile(kindSource('auto, constrained', '() => {}')));
  const result = await library().optimize(file, {
    ...options,
    workers: 2,
    onIteration: (row) => rows.push(row),
    onEvaluation: noteIn(records),
  });
  const inPlace = kindProblem('auto, constrained', () => {});
  expect(result).toEqual(
    await optimize(inPlace, {
      ...options,
      onIteration: (row) => expectedRows.push(row),
      onEvaluation: noteIn(expectedRecords),
    }),
  );
  expect([rows, records]).toEqual([expectedRows, expectedRecords]);
  const more = { ...options, maxEvaluations: 30, from: records.slice(0, 50) };
  expect(await library().optimize(file, more)).toEqual(await optimize(inPlace, more));
});

test('so does a rare event', async () => {
  const levels = [];
  const file = problemFile(kindSource('rare event', '() => {}'));
  const result = await library().estimate(file, {
    ...options,
    workers: 1,
    onLevel: (level) => levels.push(level),
  });
  expect(result).toEqual(
    await estimate(
      kindProblem('rare event', () => {}),
      options,
    ),
  );
  expect(levels).toEqual(result.levels);
});

test("errors are the library's own, with the place and the best so far; a signal stops the run", async () => {
  const { optimize, EvaluationError, InvalidInputError } = library();
  await expect(optimize('absent.ceopt.ts')).rejects.toThrow(InvalidInputError);
  const file = problemFile(problem(`if (x > 9) throw new Error('too far'); return -x;`));
  const error = await optimize(file, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(EvaluationError);
  expect(error).toMatchObject({ message: expect.stringContaining(`${file}:6`), result: { exitFlag: 9 } });

  const stopper = new AbortController();
  const endless = { maxEvaluations: 1e12, signal: stopper.signal, onIteration: () => stopper.abort() };
  expect(await optimize(problemFile(problem('return x * x;')), endless)).toMatchObject({ exitFlag: 8 });
});
