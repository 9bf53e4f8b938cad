import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EvaluationFeed } from '../../src/extension/dashboard/evaluation-feed.js';
import type { EvaluationsUpdate } from '../../src/protocol/dashboard/messages.js';
import type { RunData } from '../../src/protocol/dashboard/run-view.js';
import { type Evaluation, encodeJson } from '../../src/protocol/index.js';
import { packRows } from '../../src/protocol/packed-rows.js';
import { RunAssembler } from '../../webview/run-assembler.js';
import { finished } from '../webview/rows.js';

/** Three of them fill a message. */
const NOTE = 'n'.repeat(60_000);
const made = (number: number): Evaluation => ({
  number,
  x: [number, NaN],
  value: 1,
  outputs: { note: NOTE },
  status: 'ok',
  seconds: 0,
});

function connect() {
  const posted: EvaluationsUpdate[] = [];
  const feed = new EvaluationFeed((update) => posted.push(update));
  const page = { assembler: new RunAssembler(), data: undefined as RunData | undefined };
  function load() {
    posted.length = 0;
    page.data = page.assembler.take({
      reset: true,
      run: encodeJson(finished([]).run),
      rows: packRows([]),
      stride: 1,
    });
    feed.onReady();
  }
  function take() {
    expect(posted.length).toBeLessThanOrEqual(1);
    const update = posted.shift();
    if (!update) return false;
    page.data = page.assembler.takeEvaluations(update);
    feed.onReceived();
    return true;
  }
  load();
  return { feed, posted, load, take, shown: () => page.data?.evaluations };
}

test('the page ends with the host’s evaluations, however late answers and reloads interleave', () => {
  const steps = fc.array(
    fc.oneof(fc.integer({ min: 1, max: 15 }), fc.constantFrom('take', 'take', 'reload')),
    { size: 'medium' },
  );
  fc.assert(
    fc.property(steps, (sequence) => {
      const { feed, load, take, shown } = connect();
      const log = new Map<number, Evaluation>();
      const inOrder = () => [...log.values()].sort((a, b) => a.number - b.number);
      for (const step of sequence) {
        if (step === 'take') take();
        else if (step === 'reload') load();
        else {
          log.set(step, { ...made(step), value: (log.get(step)?.value ?? 0) + 1 });
          feed.update({ evaluations: inOrder(), caveats: [] });
        }
      }
      while (take());
      expect(shown()?.evaluations ?? []).toEqual(inOrder());
      expect(shown()?.isLoading).toBeFalsy();
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('nothing is sent without news, and an evaluation stays the same object when a late one comes before it', () => {
  const { feed, posted, take, shown } = connect();
  const [first, second] = [made(1), made(2)];
  feed.update({ evaluations: [second], caveats: [] });
  take();
  const chosen = shown()?.evaluations[0];
  feed.update({ evaluations: [second], caveats: [] });
  expect(posted).toEqual([]);
  feed.update({ evaluations: [first, second], caveats: [] });
  take();
  expect(shown()?.evaluations[1]).toBe(chosen);
  feed.update({ evaluations: [first, second], caveats: ['In doubt.'] });
  take();
  expect(shown()?.caveats).toEqual(['In doubt.']);
});
