import { type Budget, isRunEnd, type RunEnd, type RunEvent, type RunRequest } from '../../protocol/index.js';
import type { Child } from './child-process.js';
import { PartialResult } from './partial-result.js';

/** How long a child gets to end by itself, after Stop or after its last event. */
const GRACE_MS = 500;
/** On a busy machine a child may have stopped and still be delivering its history. This long, at most. */
const LONGEST_DELIVERY_MS = 5000;

export interface RunHandle {
  /** The child's, unless it could not start. */
  readonly pid: number | undefined;
  /** Ends the run, within a second where the problem's code hangs. The best point is kept. */
  stop(): void;
  /** Gives the running search a budget, which it hears of once its thread is free. */
  setBudget(budget: Budget): void;
  /** The answer to a `ready` event: the folder for checkpoints, if there is one. */
  proceed(folder: string | undefined): void;
  /** The last event, once the child is gone. Never rejects. */
  readonly ended: Promise<RunEnd>;
}

/** Sees a run through to exactly one last event, even where the child cannot send it. */
export function supervise(child: Child, request: RunRequest, onEvent: (event: RunEvent) => void): RunHandle {
  const partial = new PartialResult();
  let reportedEnd: RunEnd | undefined;
  /** The point that the child is evaluating itself, where it has said so. */
  let inPlace: { x?: unknown } | undefined;
  let isStopping = false;
  let killTimer: NodeJS.Timeout | undefined;

  function killSoon(): void {
    const askedAt = performance.now();
    function killIfSilent(): void {
      const now = performance.now();
      const graceLeft = Math.max(askedAt, child.lastHeardAt) + GRACE_MS - now;
      if (graceLeft <= 0 || now - askedAt > LONGEST_DELIVERY_MS) child.kill();
      else killTimer = wait(graceLeft);
    }
    // This process may be the one that was held up, so what has arrived meanwhile is read first.
    const wait = (ms: number): NodeJS.Timeout =>
      setTimeout((): unknown => setImmediate(killIfSilent), ms).unref();
    killTimer ??= wait(GRACE_MS);
  }

  function conclude(howChildEnded: string): RunEnd {
    if (reportedEnd?.type === 'failure') {
      const failure = { ...(reportedEnd.failure.kind === 'crash' && inPlace), ...reportedEnd.failure };
      return {
        ...reportedEnd,
        failure,
        result: reportedEnd.result ?? partial.failed(),
        ...partial.failedEstimate(),
      };
    }
    if (reportedEnd) return reportedEnd;
    if (isStopping) {
      const estimate = partial.stoppedEstimate();
      if (estimate) return { type: 'estimate', estimate, isStopped: true };
      const result = partial.stopped();
      return result ? { type: 'result', result } : { type: 'cancelled' };
    }
    const message = `The process running the problem ${howChildEnded}.`;
    const failure = { kind: 'crash', message, file: request.file, ...inPlace } as const;
    return { type: 'failure', failure, result: partial.failed(), ...partial.failedEstimate() };
  }

  child.onEvent = (event: RunEvent): void => {
    if (isRunEnd(event)) {
      // Held back, so that it follows the last of the problem's output.
      reportedEnd ??= event;
      killSoon();
    } else if (event.type === 'evaluating') {
      inPlace = event.point;
    } else {
      partial.record(event);
      onEvent(event);
    }
  };
  child.send({ type: 'run', ...request });

  return {
    pid: child.pid,
    stop(): void {
      isStopping = true;
      child.send({ type: 'stop' });
      killSoon();
    },
    setBudget: (budget: Budget): void => child.send({ type: 'budget', budget }),
    proceed: (folder: string | undefined): void => child.send({ type: 'proceed', folder }),
    ended: new Promise((resolve: (end: RunEnd) => void): void => {
      void child.gone.then((how: string): void => {
        clearTimeout(killTimer);
        const end = conclude(how);
        resolve(end);
        onEvent(end);
      });
    }),
  };
}
