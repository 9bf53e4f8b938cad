import type { WriteStream } from 'node:tty';
import { expect, test, vi } from 'vitest';
import { ProgressLine } from '../../../src/cli/output/progress.js';

const best = { x: 0, value: 1.5, violation: 0, feasible: true, evaluations: 1200, failedEvaluations: 0 };

function terminal(columns: number) {
  vi.stubEnv('TERM', 'xterm');
  let written = '';
  const write = (text: string) => {
    written += text;
  };
  const progress = new ProgressLine({ isTTY: true, columns, write } as unknown as WriteStream);
  const screen = () => written.split('\n').map((line) => line.split('\r\x1b[K').at(-1));
  return { progress, screen };
}

test("the progress line stays below the problem's output, and is gone at the end", () => {
  const { progress, screen } = terminal(80);
  progress.show({ type: 'log', text: 'half a ' });
  progress.show({ type: 'best', best });
  progress.show({ type: 'log', text: 'line\n' });
  expect(screen()).toEqual(['half a line', 'best 1.5   iteration 1   evaluations 1,200']);
  progress.show({ type: 'cancelled' });
  expect(screen()).toEqual(['half a line', '']);
});

test('an infeasible point is not called the best, and the line never wraps', () => {
  const { progress, screen } = terminal(32);
  progress.show({ type: 'best', best: { ...best, feasible: false, violation: 0.5 } });
  expect(screen()).toEqual(['not feasible yet, violation 0.5']);
});
