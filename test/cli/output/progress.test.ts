import type { WriteStream } from 'node:tty';
import { expect, test, vi } from 'vitest';
import { ProgressLine } from '../../../src/cli/output/progress.js';

const best = { x: 0, value: 1.5, violation: 0, feasible: true, evaluations: 1200, failedEvaluations: 0 };

function terminal(columns: number) {
  vi.stubEnv('TERM', 'xterm');
  const clock = { seconds: 0 };
  let written = '';
  const write = (text: string) => {
    written += text;
  };
  const progress = new ProgressLine(
    { isTTY: true, columns, write } as unknown as WriteStream,
    () => clock.seconds,
  );
  const screen = () => {
    const lines = [''];
    for (const [index, piece] of written.split('\x1b[A').entries()) {
      if (index > 0) lines.pop();
      const [first, ...more] = (index > 0 ? `\r${piece}` : piece).split('\n');
      lines.push(lines.pop() + first, ...more);
    }
    return lines.map((line) => line.split('\r\x1b[K').at(-1));
  };
  return { progress, screen, clock };
}

test("the progress line stays below the problem's output, and is gone at the end", () => {
  const { progress, screen } = terminal(80);
  progress.show({ type: 'log', text: 'half a ' });
  progress.show({ type: 'best', best });
  progress.show({ type: 'log', text: 'line\n' });
  expect(screen()).toEqual(['half a line', 'best 1.5   evaluations 1,200   iteration 1']);
  progress.show({ type: 'cancelled' });
  expect(screen()).toEqual(['half a line', '']);
});

test('an infeasible point is not called the best, and the line never wraps', () => {
  const { progress, screen } = terminal(32);
  progress.show({ type: 'best', best: { ...best, feasible: false, violation: 0.5 } });
  expect(screen()).toEqual(['not feasible yet, violation 0.5']);
});

test('the bar and the time left move with no event, and count failures before there is a value', () => {
  const { progress, screen, clock } = terminal(80);
  const counts = { evaluations: 25, failedEvaluations: 25, begun: 30, workers: 1, pace: 1 };
  const count = { spent: 25, total: 100 };
  progress.show({ type: 'progress', progress: { ...counts, count, isChecking: false, isSlow: true } });
  expect(screen()).toEqual([
    'no value yet   evaluations 25 (25 failed)',
    '[#####---------------] 25%, about 75 s left   0.0 s',
  ]);
  progress.show({ type: 'best', best: { ...best, evaluations: 26, failedEvaluations: 25, foundAt: 26 } });
  progress.say('a notice');
  clock.seconds = 1;
  progress.redraw();
  expect(screen()).toEqual([
    'a notice',
    'best 1.5 since evaluation 26   evaluations 26 (25 failed)   iteration 1',
    '[#####---------------] 25%, about 74 s left   1.0 s',
  ]);
  progress.show({ type: 'cancelled' });
  expect(screen()).toEqual(['a notice', '']);
});
