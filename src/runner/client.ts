import type { RunEnd, RunEvent, RunRequest } from '../protocol/index.js';

export interface RunnerSetup {
  /** The build's output folder, `dist`. */
  distFolder: string;
  /** `wasm` needs nothing installed and works on every platform; `native` starts faster. */
  compiler: 'native' | 'wasm';
  /** Keeps an idle child with its compiler warmed up, from now until `dispose`. */
  keepSpare?: boolean;
}

export interface Run {
  /** Ends the run within a second, whatever the problem's code is doing. The best point is kept. */
  stop(): void;
  /** The last event, once the child is gone. Never rejects. */
  readonly ended: Promise<RunEnd>;
}

/** Runs problem files, each in a child process of its own. */
export declare class Runner {
  constructor(setup: RunnerSetup);
  /** `onEvent` gets every event in order, the last one included, and is never called synchronously. */
  start(request: RunRequest, onEvent: (event: RunEvent) => void): Run;
  /** Stops every run and ends the spare child. */
  dispose(): void;
}
