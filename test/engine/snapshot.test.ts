import { deserialize, serialize } from 'node:v8';
import { expect, test } from 'vitest';
import { toProblem } from '../../bench/problems/case.js';
import { conic, constrainedRosenbrock, hougen, hs63 } from '../../bench/problems/papers.js';
import { restore, save } from '../../src/engine/snapshot.js';
import { Run } from '../../src/solve/run.js';

function finish(testCase, options, between) {
  let { search } = new Run(
    { ...toProblem(testCase), noisy: testCase.noisy },
    { seed: 3, maxEvaluations: 3000, ...options },
  );
  const n = testCase.lower.length;
  for (let batches = 0; !search.ending; batches++) {
    search.ask();
    if (batches % 7 === 0) search = between(search);
    // Backwards: the order in which results arrive must not matter either.
    for (let i = search.wanted - 1; i >= 0; i--) {
      const x = [...search.batch.points.subarray(i * n, i * n + n)];
      search.record(
        i,
        testCase.objective(x),
        testCase.inequalities?.(x) ?? [],
        testCase.equalities?.(x) ?? [],
      );
    }
    search.tell();
  }
  return search.history.rows;
}

test.each([
  [hs63, { method: 'classic' }],
  [constrainedRosenbrock[3], { method: 'classic', constraintMethod: 'rejection' }],
  [hougen, { method: 'auto' }],
  [conic, { method: 'auto' }],
  [conic, { method: 'mixture' }],
  [conic, { method: 'mras', sampleSize: 100 }],
  [{ ...conic, noisy: true }, { method: 'auto' }],
  [{ ...hougen, noisy: true }, { method: 'mixture' }],
])('a search saved and restored along the way goes on as if it were not (%#)', (testCase, options) => {
  const interrupted = finish(testCase, options, (search) => restore(deserialize(serialize(save(search)))));
  expect(interrupted.length).toBeGreaterThan(0);
  expect(interrupted).toEqual(finish(testCase, options, (search) => search));
});

test('state that could not be restored is refused', () => {
  expect(() => save({ next: () => 1 })).toThrow('function');
  expect(() => save({ when: new Date(0) })).toThrow('Date');
  expect(() => restore({ $class: 'Nonesuch' })).toThrow('Nonesuch');
});
