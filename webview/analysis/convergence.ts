import {
  constraintTolerance,
  isActive,
  isInfeasible,
  type RunData,
  settingsOf,
} from '../../src/protocol/dashboard/run-view.js';
import type { Row, Scene } from '../../src/protocol/index.js';
import type { Focus } from '../page.js';
import { mixtureOf } from './mixture.js';

export interface Convergence {
  /** The best feasible value; NaN while there is none. */
  best: number;
  /** The size against which a difference of values is small. */
  scale: number;
  /** The row that first came within a millionth of the best value. */
  found: Row | undefined;
  /** The last iteration worth following: soon after `found`, the search only makes sure. */
  end: number;
}

/** A run is followed until it has made this many times the evaluations that found its best value. */
const FOLLOW_FACTOR = 1.25;

/** Right for a value near 0, for one with a large constant added, and for one in tiny units. */
export function valueScale(first: number, best: number): number {
  return Math.min(Math.abs(first - best) || Infinity, Math.max(1, Math.abs(best)));
}

export function isRestart({ phase }: { phase: string }): boolean {
  return phase.startsWith('restart');
}

export function convergenceOf({ run, rows }: RunData): Convergence {
  const tolerance = constraintTolerance(run);
  const counts = (row: Row): boolean => !isInfeasible(row, tolerance) && Number.isFinite(row.Fbest);
  const best = rows.findLast(counts)?.Fbest ?? Number.NaN;
  const scale = valueScale(rows.find(counts)?.Fbest ?? best, best);
  const at = rows.findIndex((row: Row): boolean => counts(row) && Math.abs(row.Fbest - best) <= 1e-6 * scale);
  const found: Row | undefined = rows[at];
  // Only the default method goes on to make sure, and under noise no value is found once and for all.
  const makesSure = settingsOf(run)?.Method === 'auto' && run.best?.standardError === undefined;
  const idle =
    makesSure &&
    found &&
    rows.find((row: Row): boolean => row.evaluations > FOLLOW_FACTOR * found.evaluations);
  return { best, scale, found, end: idle ? idle.iteration - 1 : Infinity };
}

/** The scene of the chosen iteration or, with none chosen, the newest that is worth following. */
export function sceneInFocus(data: RunData, { iteration, showsAll }: Focus): Scene | undefined {
  const { scenes = [] } = data.run;
  const last = iteration ?? (showsAll || isActive(data.run) ? Infinity : convergenceOf(data).end);
  // Between its rounds a mixture has no components to show.
  const isTelling = (scene: Scene): boolean => iteration !== undefined || mixtureOf(scene)?.length !== 0;
  return scenes.findLast((scene: Scene): boolean => scene.iteration <= last && isTelling(scene)) ?? scenes[0];
}

/** How far plots follow the sampling distribution: to the end of the convergence, unless the user asks for all. */
export function lastSampledIteration(data: RunData, { showsAll }: Focus): number {
  return showsAll ? Infinity : convergenceOf(data).end;
}
