import type { RunEvent, RunRequest } from '../../protocol/index.js';
import { Child, type ChildSetup } from './child-process.js';
import { type RunHandle, supervise } from './supervise.js';

export type { RunHandle };

export interface RunnerSetup extends ChildSetup {
  /** Keeps an idle child with its compiler warmed up, from now until `dispose`. */
  keepSpare?: boolean;
}

/** Runs problem files, each in a child process of its own. */
export class Runner {
  readonly #setup: RunnerSetup;
  readonly #runs = new Set<RunHandle>();
  #spare: Child | undefined;
  #isDisposed = false;

  constructor(setup: RunnerSetup) {
    this.#setup = setup;
    this.#prepareSpare();
  }

  /** `onEvent` gets every event in order, the last one included, and is never called synchronously. */
  start(request: RunRequest, onEvent: (event: RunEvent) => void): RunHandle {
    const child = this.#spare?.isAlive ? this.#spare : new Child(this.#setup, false);
    this.#spare = undefined;
    const run = supervise(child, request, (event: RunEvent): void => {
      // Any sooner, and the next spare would compete with this run for its first point.
      if (event.type === 'rows' || event.type === 'estimating') this.#prepareSpare();
      onEvent(event);
    });
    this.#runs.add(run);
    void run.ended.then((): void => {
      this.#runs.delete(run);
      this.#prepareSpare();
    });
    return run;
  }

  /** Stops every run and ends the spare child. */
  dispose(): void {
    this.#isDisposed = true;
    this.#spare?.kill();
    this.#spare = undefined;
    for (const run of this.#runs) run.stop();
  }

  #prepareSpare(): void {
    if (this.#setup.keepSpare && !this.#isDisposed) this.#spare ??= new Child(this.#setup, true);
  }
}
