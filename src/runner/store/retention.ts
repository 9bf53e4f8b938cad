// How much of its past a finished run keeps on disk. docs/run-format.md states these rules. The sizes leave the tank
// 0.23 MB and a run of 100 variables 3 MB, besides the evaluation log: see `npm run bench -- disk`.
import { type CurvePoint, outline } from './outline.js';

/** As for the evaluation log. The search's own work for each evaluation is well below this time. */
const COSTLY_SECONDS = 0.001;
/** For starting up on a busy machine, which would make a short run's evaluations look costly. */
const START_SECONDS = 5;
/** Whoever allows no more evaluations than this values each one, so the run keeps them all. */
export const SMALL_BUDGET = 20_000;
const SHORT = { rows: 1000, numbersPerColumn: 20_000 };
/** Most rows of such a run only make sure. The tank's 377 to 5,515 (60 seeds) do not fit its room. */
const SETTLED_NUMBERS_PER_COLUMN = 700;
/** Enough to draw the same convergence plot. docs/run-format.md states it. */
const THINNED_ROWS = 200;
const SCENE_BYTES = { most: 800_000, perVariable: 24_000 };

export interface RunCost {
  budget: number;
  evaluations: number;
  seconds: number;
  /** What one evaluation took on a worker. */
  workerSeconds?: number;
}

export interface RunShape {
  dimension: number;
  /** It ended by itself, once its restarts had found nothing better. */
  hasSettled: boolean;
}

/** Whether it could be run again at little cost. Any other run keeps all that it has written. */
export function isCheap({ budget, evaluations, seconds, workerSeconds = 0 }: RunCost): boolean {
  return (
    budget > SMALL_BUDGET && Math.max((seconds - START_SECONDS) / evaluations, workerSeconds) < COSTLY_SECONDS
  );
}

function isShort(rowCount: number, { dimension, hasSettled }: RunShape): boolean {
  const most = hasSettled ? SETTLED_NUMBERS_PER_COLUMN : SHORT.numbersPerColumn;
  return rowCount <= SHORT.rows && rowCount * dimension <= most;
}

/** Those of a cheap run. */
export function rowsToKeep<Row extends CurvePoint>(rows: Row[], shape: RunShape): Row[] {
  return isShort(rows.length, shape) ? rows : outline(rows, THINNED_ROWS);
}

/** Those of a cheap run: the first, the last, and as many as fit of the others, evenly spread. */
export function scenesToKeep<Scene extends { bytes: number }>(
  scenes: Scene[],
  rowCount: number,
  shape: RunShape,
): Scene[] {
  const { most, perVariable } = SCENE_BYTES;
  const room = isShort(rowCount, shape) ? most : Math.min(most, perVariable * shape.dimension);
  let kept = scenes;
  const sum = (total: number, { bytes }: Scene): number => total + bytes;
  while (kept.length > 2 && kept.reduce(sum, 0) > room) {
    const spacing = (scenes.length - 1) / (kept.length - 2);
    kept = kept.slice(1).map((_: Scene, index: number): Scene => scenes[Math.round(index * spacing)]);
  }
  return kept;
}
