import { EXIT_FLAGS } from '../exit-flags.js';
import type {
  Best,
  Estimate,
  FailedEvaluation,
  Failure,
  Portrait,
  Row,
  RunEnd,
  Scene,
  Settings,
  Start,
  Summary,
  TimedProgress,
} from '../index.js';
import type { Evaluations } from './evaluations.js';

/** All that the dashboard shows of a run, but for its history. */
export interface RunView {
  /** The problem file, as the user would name it. */
  fileLabel: string;
  /** `interrupted`: its window was closed or its process killed. */
  status: 'running' | 'stopping' | 'interrupted' | RunEnd['type'];
  seconds: number;
  start?: Start;
  best?: Best;
  result?: Summary;
  /** The latest, until it has a result. */
  progress?: TimedProgress;
  /** The first few evaluations that failed. */
  failed?: FailedEvaluation[];
  /** Of a rare event: so far, or final. */
  estimate?: Estimate;
  /** Of a rare event: whether it was stopped on request. */
  isStopped?: boolean;
  /** Why it cannot go on for now. */
  waiting?: string;
  /** What the user should know of how it began or went on. */
  notices?: string[];
  failure?: Failure;
  scenes?: Scene[];
  portrait?: Portrait;
  /** Why it is out of date, as a clause such as "data.csv has changed". Only the editor knows. */
  changed?: string;
}

/** A whole run, as the page takes it. `rows` is the same array for as long as the run is the same. */
export interface RunData {
  run: RunView;
  rows: readonly Row[];
  evaluations?: Evaluations;
}

export function isActive(run: RunView): boolean {
  return run.status === 'running' || run.status === 'stopping';
}

/** Whether it was stopped or interrupted after it had begun. */
export function isCutShort({ status, start, result, isStopped }: RunView): boolean {
  const isStoppedEarly = status === 'interrupted' || status === 'cancelled';
  return (
    start !== undefined && (isStoppedEarly || isStopped === true || result?.exitFlag === EXIT_FLAGS.stopped)
  );
}

export function bestOf(run: RunView): Best | undefined {
  return run.result ?? run.best;
}

export function isEstimate(run: RunView): boolean {
  return run.start?.level !== undefined;
}

/** What turns the run's values into ones to minimize. */
export function signOf(run: RunView): 1 | -1 {
  return run.start?.sense === 'maximize' ? -1 : 1;
}

export function settingsOf(run: RunView): Settings | undefined {
  return run.result?.CEstr ?? run.start?.settings;
}

export function constraintTolerance(run: RunView): number {
  return Number(settingsOf(run)?.TolCon ?? 0);
}

/** Whether the row's `xbest` is only the least violating point, which no view may show as the best. */
export function isInfeasible(row: Row, tolerance: number): boolean {
  return row.ErrorC > tolerance;
}
