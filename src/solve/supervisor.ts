import type { Options } from '../problem/options.js';

/** Stop is heard this soon, and a turn of the event loop costs little beside it. */
const YIELD_EVERY_MS = 20;
/** Far more than a reading of the clock costs, and far less than anyone notices. */
const LOOK_EVERY_MS = 0.25;
/** Bounds the delay where cheap evaluations suddenly turn slow. */
const MOST_EVALUATIONS_BETWEEN_LOOKS = 128;
/** After slow evaluations, cheap ones may be a lull. So for each millisecond, this many are watched singly. */
const CLOSE_LOOKS_PER_MS = 10;
/** So that one long pause does not slow the rest of a cheap run. */
const MOST_CLOSE_LOOKS = 100_000;
/** `setTimeout` fires at once for a longer delay. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The loop's tie to the clock and the caller's signal. It can end a run, and has no say in where it searches. */
export class Supervisor {
  /** Evaluations to make before the clock is read again. A reading costs as much as a cheap objective. */
  allowance = 1;
  interruption: 'stopped' | 'maxSeconds' | undefined;
  private readonly controller = new AbortController();
  private readonly callerSignal: AbortSignal | undefined;
  private deadline = Infinity;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private stride = 1;
  private closeLooks = 0;
  private lastLook = performance.now();
  private lastYield = this.lastLook;
  private wake: (() => void) | undefined;

  constructor({ signal, maxSeconds = Infinity }: Options) {
    this.callerSignal = signal;
    this.endIn(maxSeconds);
    if (signal?.aborted) this.onAbort();
    signal?.addEventListener('abort', this.onAbort);
  }

  /** For the objective: aborted once its answer is no longer needed. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Sets the time that is left, in place of any earlier limit. */
  endIn(seconds: number): void {
    const limit = 1000 * seconds;
    this.deadline = performance.now() + limit;
    clearTimeout(this.timer);
    if (limit <= LONGEST_TIMER_MS)
      this.timer = setTimeout(() => this.interrupt('maxSeconds'), Math.max(0, limit));
    if (limit <= 0) this.interrupt('maxSeconds');
  }

  /** Counts evaluations. Returns true where the event loop is due a turn. */
  spend(evaluations: number): boolean {
    this.allowance -= evaluations;
    if (this.allowance > 0) return false;
    const now = performance.now();
    const elapsed = now - this.lastLook;
    const owed = Math.min(MOST_CLOSE_LOOKS, Math.floor(CLOSE_LOOKS_PER_MS * elapsed));
    this.closeLooks = Math.max(this.closeLooks - 1, elapsed < LOOK_EVERY_MS ? 0 : owed);
    const isQuick = this.closeLooks === 0;
    this.stride = isQuick ? Math.min(2 * this.stride, MOST_EVALUATIONS_BETWEEN_LOOKS) : 1;
    this.allowance = this.stride;
    this.lastLook = now;
    if (now >= this.deadline) this.interrupt('maxSeconds');
    return now - this.lastYield >= YIELD_EVERY_MS;
  }

  async yieldTurn(): Promise<void> {
    await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
    this.lastYield = performance.now();
  }

  /** Waits for the work, or for an interruption: the work may never end. */
  wait(work: Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.wake = resolve;
      work.then(resolve, reject);
      if (this.interruption) resolve();
    });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.controller.abort();
    this.callerSignal?.removeEventListener('abort', this.onAbort);
  }

  private readonly onAbort = (): void => this.interrupt('stopped');

  private interrupt(reason: 'stopped' | 'maxSeconds'): void {
    this.interruption ??= reason;
    this.controller.abort();
    this.wake?.();
  }
}
