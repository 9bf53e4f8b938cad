import { expect, test } from 'vitest';
import { needsBudget, outlookOf, textBar } from '../../src/protocol/outlook.js';

const base = {
  evaluations: 40,
  failedEvaluations: 0,
  begun: 48,
  workers: 2,
  pace: 30,
  isChecking: false,
  isSlow: false,
  seconds: 1000,
};
const count = { spent: 40, total: 100 };

test('a budget gives a share and the time left, by whichever limit is nearer', () => {
  expect(outlookOf({ ...base, count }, 1000)).toEqual({ share: 0.4, text: '40%, about 30 min left' });
  const time = { spent: 1000, total: 1100 };
  expect(outlookOf({ ...base, count, time }, 1045)).toEqual({ share: 0.95, text: '95%, about 55 s left' });
  expect(outlookOf({ ...base, count, pace: undefined }, 1000).text).toBe('40%, time left not known yet');
  expect(outlookOf({ ...base, count, pace: 6000 }, 1000).text).toBe('40%, about 4 days left');
});

test('an evaluation that hangs does not count the time left down to nothing', () => {
  expect(outlookOf({ ...base, count }, 1e6).text).toBe('40%, about 29 min left');
});

test('with no budget it promises no end, until it checks', () => {
  expect(outlookOf(base, 1000)).toEqual({ text: 'searching with no known end' });
  const checking = { ...base, isChecking: true, time: { spent: 10, total: 60 } };
  expect(outlookOf(checking, 1020)).toEqual({ share: 0.5, text: 'settled, checking, about 30 s left' });
  expect(outlookOf(checking, 1100).text).toBe('settled, checking, finishing its last evaluations');
  expect(outlookOf({ ...base, isChecking: true }, 1000).text).toBe('settled, checking with no known end');
  expect([textBar(undefined, 5, 4, '#-'), textBar(undefined, 6, 4, '#-')]).toEqual(['-#--', '--#-']);
});

test('a budget is needed by a slow objective that has none, even before its first evaluation ends', () => {
  expect(needsBudget(base, 1001)).toBe(false);
  expect(needsBudget(base, 1010)).toBe(true);
  expect(needsBudget({ ...base, isSlow: true }, 1000)).toBe(true);
  expect(needsBudget({ ...base, isSlow: true, count }, 1010)).toBe(false);
});
