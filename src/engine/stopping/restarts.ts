import { serializable } from '../core/snapshot.js';

const LEAST_LARGE_RUNS = 2;
const LEAST_RESTARTS = 20;
const LEAST_VOTES = 12;
/** A large sample has looked at far more of the landscape than one descent. */
const LARGE_RUN_VOTES = 3;
const MAJORITY = 10;

/** Judges when restarts have stopped finding anything, from where the independent ones end. */
export class Consensus {
  private readonly wait: number;
  private restarts = 0;
  private largeRuns = 0;
  private agreeing = 0;
  private dissenting = 0;
  private lastDiscoveryAt = 0;

  constructor(n: number) {
    this.wait = 20_000 + 3000 * n;
  }

  get hasDissent(): boolean {
    return this.dissenting > 0;
  }

  /** A better optimum has been found: those who agreed on the old one were wrong. */
  discover(evaluations: number): void {
    this.lastDiscoveryAt = evaluations;
    this.dissenting += this.agreeing;
    this.agreeing = 0;
  }

  /** `agrees` is undefined for a restart that got nowhere. */
  vote(isLargeRun: boolean, agrees: boolean | undefined): void {
    const votes = isLargeRun ? LARGE_RUN_VOTES : 1;
    this.restarts++;
    if (isLargeRun) this.largeRuns++;
    if (agrees === true) this.agreeing += votes;
    if (agrees === false) this.dissenting += votes;
  }

  /** True once nearly all restarts lead to the best point, or none has beaten it in as long as it took to find. */
  isSettled(evaluations: number, patience: number): boolean {
    if (this.largeRuns < LEAST_LARGE_RUNS) return false;
    const idle = evaluations - this.lastDiscoveryAt;
    const isIdle = idle > Math.max(this.lastDiscoveryAt, patience * this.wait);
    // More patience is asked for where a better point is believed in, whatever the restarts agree on.
    if (patience > 1) return isIdle;
    const isAgreed =
      this.restarts >= LEAST_RESTARTS && this.agreeing >= Math.max(LEAST_VOTES, MAJORITY * this.dissenting);
    return isAgreed || isIdle;
  }
}
serializable('Consensus', Consensus);
