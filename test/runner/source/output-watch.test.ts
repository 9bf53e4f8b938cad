import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { OutputWatch } from '../../../src/runner/load/output-watch.js';
import type { Announcement } from '../../../src/toolkit/program/announcements.js';
import { workspace } from '../support.js';

// A number is a wait in seconds.
test.each([
  ['old', 'asked write 1', true],
  ['old', 'asked 60 write 1 answered', true],
  ['old', 'asked 30 write 30 answered 1 asked 30 write 1', true],
  ['old', 'asked answered closing write closed', true],
  ['new', 'asked answered asked 60 write 1', true],
  ['old', 'asked 30 write 30 answered asked 60 answered asked write 1 answered closing closed', false],
  ['old', 'asked answered asked write answered 1', false],
  ['old', 'write asked 1 answered', false],
  ['new', 'asked answered 1 write 1 asked 1 answered closing closed', false],
])('the %s file is an output after "%s": %s', (name, story, isOutput) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const file = join(workspace({ old: 'content' }), name);
  const written: string[] = [];
  const watch = new OutputWatch([file, 'no\0path'], (found) => written.push(found));
  for (const step of story.split(' ')) {
    if (step === 'write') appendFileSync(file, '.');
    else if (Number(step)) vi.advanceTimersByTime(1000 * Number(step));
    else watch.notice(step as Announcement['step']);
  }
  expect(written).toEqual(isOutput ? [file] : []);
});
