import type { EpisodeEnding } from './endings.js';
import { firstOf, stopWhen } from './rule.js';

/** All four in one unit, such as sweeps or evaluations. */
interface Effort {
  used: number;
  allowed: number;
  lastGainAt: number;
  patience: number;
}

/** For an algorithm that can tell no more than whether it still gains. */
export const effortEnding = firstOf<Effort, EpisodeEnding>(
  stopWhen('spent', ({ used, allowed }) => used >= allowed),
  stopWhen('stuck', ({ used, lastGainAt, patience }) => used - lastGainAt >= patience),
);
