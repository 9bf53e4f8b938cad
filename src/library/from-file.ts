import { EvaluationError, InvalidInputError } from '../problem/errors.js';
import type { appendRows, Failure, RunEnd, RunEvent } from '../protocol/index.js';

export interface FileRun {
  file: string | URL;
  options: Record<string, unknown>;
  signal: AbortSignal | undefined;
  wantsEvaluations?: boolean;
  /** If it throws, the run is stopped, and rejects with what it threw. */
  onEvent(event: RunEvent): void;
}

interface FileRunner {
  runFile(run: FileRun): Promise<RunEnd>;
  appendRows: typeof appendRows;
}

/** Not a literal in the call, where a bundler would follow it. */
const FILE_RUNNER = '../runner/run-file.mjs';

export function isFile(problem: unknown): problem is string | URL {
  return typeof problem === 'string' || problem instanceof URL;
}

export function loadFileRunner(): Promise<FileRunner> {
  return import(new URL(FILE_RUNNER, import.meta.url).href);
}

/** The error that the problem would have given in this process. */
export function errorOf({ kind, message, file, line, x }: Failure, partial: unknown): Error {
  const text = line === undefined ? message : `${message} (${file}:${line})`;
  if (kind === 'compile' || kind === 'invalid') return new InvalidInputError(text);
  return Object.assign(new EvaluationError(text, x), { result: partial });
}

/** For a run that was stopped before it had anything to report. */
export function stoppedEarly(signal: AbortSignal | undefined): unknown {
  return signal?.reason ?? new Error('Stopped before there was a point to report.');
}
