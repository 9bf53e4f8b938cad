import { expect, test } from 'vitest';
import { Pace } from '../../../src/runner/child/pace.js';

function paceAfter(waits: number[], workers = 1, each = 1) {
  const mark = { seconds: 0, evaluations: 0 };
  const pace = new Pace({ ...mark }, workers);
  for (const wait of waits) {
    mark.seconds += wait;
    mark.evaluations += each;
    pace.note({ ...mark });
  }
  return pace;
}

test('slow evaluations are told from a slow setup, and from large quick batches', () => {
  expect(paceAfter([1, 1, 1]).isSlow).toBe(true);
  expect(paceAfter([1, 1, 1], 8, 8).isSlow).toBe(true);
  expect(paceAfter([30, 2, 0.01, 0.01]).isSlow).toBe(false);
  expect(paceAfter([1, 1, 1, 1], 1, 1000).isSlow).toBe(false);
});

test('the pace follows a change', () => {
  expect(paceAfter([]).secondsEach).toBeUndefined();
  expect(paceAfter([...Array(200).fill(10), ...Array(100).fill(1)]).secondsEach).toBe(1);
});
