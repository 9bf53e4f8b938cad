// The stops of a local search that goes step by step.
import { serializable } from '../snapshot.js';
import type { EpisodeEnding } from './endings.js';
import { firstOf, stopWhen } from './rule.js';

/** A descent is hopeless once the best point is this many times the gains of its last steps away. Tuned on BBOB. */
const HOPELESS = { gap: 20, steps: 3 };
/** It crawls where steps below this length have stopped shrinking, and add under this share to its gains. Likewise. */
const CRAWLING = { step: 1e-4, share: 1e-3 };
/** As a share of the range: some tens of units in the last place. */
const NO_STEP = 1e-14;

/** What the rules need to know of a descent's steps. */
export class StepRecord {
  readonly gains: number[] = [];
  lastLength = Infinity;
  /** How far it is still behind the best point. */
  gap = 0;
  /** BFGS needs about n steps to learn a Hessian: twice that judges its pace, and 50 times that ends it. */
  readonly window: number;
  readonly mostSteps: number;

  constructor(n: number) {
    this.window = 10 + 2 * Math.min(n, 50);
    this.mostSteps = 200 + 50 * n;
  }

  add(gain: number, length: number, gap: number): void {
    this.gains.push(gain);
    this.lastLength = length;
    this.gap = gap;
  }

  gainOfLast(steps: number): number {
    return this.gains.slice(-steps).reduce((sum, gain) => sum + gain, 0);
  }
}
serializable('StepRecord', StepRecord);

function isCrawling(record: StepRecord): boolean {
  const { gains, window, lastLength } = record;
  if (lastLength > CRAWLING.step || gains.length < 2 * window) return false;
  const recent = record.gainOfLast(window);
  return (
    recent < CRAWLING.share * record.gainOfLast(gains.length) && 4 * recent > record.gainOfLast(2 * window)
  );
}

export const descentEnding = firstOf<StepRecord, EpisodeEnding>(
  stopWhen('stuck', (run) => run.lastLength < NO_STEP || run.gains.length >= run.mostSteps),
  stopWhen(
    'behind',
    (run) => run.gains.length >= HOPELESS.steps && HOPELESS.gap * run.gainOfLast(HOPELESS.steps) < run.gap,
  ),
  stopWhen('stuck', isCrawling),
);
