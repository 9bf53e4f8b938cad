import { BfgsSqp } from '../algorithms/bfgs-sqp/bfgs-sqp.js';
import { serializable } from '../snapshot.js';
import type { PortfolioContext } from './context.js';
import type { EntryName } from './table.js';

/** So many tries all miss a basin that one in twenty leads to with a chance of 5%. */
const MOST_CHECKS = 60;
/** A gain this far from the best point, as a share of the ranges, is neither further digits nor another basin. */
const RIDGE_STEP = { least: 1e-7, most: 1e-2 };
/** One such gain may mend a descent that ended early. More show a sharp ridge, on which descents get stuck. */
const EVIDENCE_OF_RIDGE = 2;

/** Among many optima, a better one may lie closer to the best than any restart can tell apart: look before stopping. */
export class FinalChecks {
  private readonly context: PortfolioContext;
  private ridgeSteps = 0;
  private checks = 0;

  constructor(context: PortfolioContext) {
    this.context = context;
  }

  /** An episode that began near the best point has moved it. Along a constraint, any point can slide a little. */
  noteNearbyGain(): void {
    const { lastLeap, isConstrained } = this.context;
    if (isConstrained || !(lastLeap > RIDGE_STEP.least && lastLeap < RIDGE_STEP.most)) return;
    this.context.ridgeStep = lastLeap;
    if (++this.ridgeSteps >= EVIDENCE_OF_RIDGE) this.reset();
  }

  reset(): void {
    this.checks = 0;
  }

  /** Nothing once there have been enough in a row. */
  next(): EntryName | undefined {
    if (++this.checks > MOST_CHECKS || !BfgsSqp.suits(this.context.traits())) return undefined;
    return this.ridgeSteps >= EVIDENCE_OF_RIDGE && this.checks % 3 > 0 ? 'ridge CMA-ES' : 'close descent';
  }
}
serializable('FinalChecks', FinalChecks);
