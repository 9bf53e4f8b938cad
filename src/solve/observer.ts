import type { CEstrSettings, Iteration, Result } from './result.js';
import type { RunState } from './run-state.js';

export interface RunStart {
  name: string | undefined;
  sense: 'minimize' | 'maximize';
  /** A label for each coordinate of the history's vectors, such as 'radius' or 'k[2]'. */
  labels: string[];
  settings: CEstrSettings;
}

export interface BestSoFar extends Pick<Result, 'inequalities' | 'equalities' | 'outputs'> {
  /** Shaped like the problem's variables. */
  x: unknown;
  value: number;
  standardError?: number;
  violation: number;
  feasible: boolean;
  evaluations: number;
  failedEvaluations: number;
  foundAt: number;
}

/** How the runner watches a run. Not part of the public interface. */
export interface Observer {
  /** Called first, for a watcher that reads the search itself. It must not change it. */
  onRun?(run: RunState): void;
  onStart?(start: RunStart): void;
  /**
   * Each row that the history keeps, and the last. The history keeps the iterations with
   * `(iteration - 1) % stride === 0`; when `stride` doubles, earlier rows that fail this test are dropped.
   */
  onRow?(row: Iteration, stride: number): void;
  /** For a resumed run: the rows that it has so far. */
  onPast?(rows: Iteration[], stride: number): void;
  /** Called right after the evaluation that found it, so that it survives an objective that then hangs. */
  onBest?(best: BestSoFar): void;
  /** Something that the user should know, as a sentence. Without this it is printed as a warning. */
  onNotice?(text: string): void;
  /** Called after the last row. */
  onEnd?(): void;
}
