import { Batch } from '../../core/batch.js';
import { fingerprint } from '../../core/evaluation-cache.js';
import { serializable } from '../../snapshot.js';
import type { AnnealingContext } from './context.js';
import type { MoveFilter } from './move-filter.js';
import type { MoveKind, MoveSelection } from './move-selection.js';
import { Change } from './moves/neighbourhood.js';
import { TemperatureControl } from './temperature.js';
import type { Walker } from './walker.js';

/** After this many proposals the filter is ignored. It bounds the time spent on choosing a point. */
const FILTERED_PROPOSALS = 25;
const MOST_PROPOSALS = FILTERED_PROPOSALS + 40;
/** An uphill move to a known point counts for this share of one, so a walk that goes in circles warms up. */
const REVISIT_CREDIT = 0.2; // Tuned on generated instances.

/** What the walks of a search have learnt about its moves. */
export interface Moves {
  selection: MoveSelection;
  filter: MoveFilter;
}

/** A move that waits for its evaluation. */
interface PendingMove {
  kind: MoveKind;
  change: Change;
  /** The results at the point that it left. */
  from: Batch;
  /** The largest rise in merit at which it is taken. */
  allowance: number;
}

/** Finds a walker's moves to new points, and takes or rejects each. Moves to known points are free. */
export class Metropolis {
  readonly control = new TemperatureControl();
  private readonly walker: Walker;
  private readonly context: AnnealingContext;
  private readonly selection: MoveSelection;
  private readonly filter: MoveFilter;
  private readonly candidate: Batch;
  private readonly keepsBranch: boolean;
  private readonly steps: PendingMove[] = [];

  constructor(context: AnnealingContext, { selection, filter }: Moves, walker: Walker, keepsBranch: boolean) {
    this.keepsBranch = keepsBranch;
    this.walker = walker;
    this.context = context;
    this.selection = selection;
    this.filter = filter;
    this.candidate = context.best.held.single(0);
  }

  /** Fills the batch with up to `width` new points. */
  propose(trial: Batch, width: number): void {
    trial.reset(0);
    for (let i = 0; i < width; i++) {
      this.steps[trial.size] ??= {
        kind: this.selection.kinds[0],
        change: new Change(),
        from: new Batch(0),
        allowance: 0,
      };
      if (this.findNew(this.steps[trial.size])) trial.append(this.candidate, 0);
      else this.control.recordStuck();
    }
  }

  settle(trial: Batch): void {
    for (let i = 0; i < trial.size; i++) {
      const step = this.steps[i];
      step.kind.cost++;
      this.filter.learn(step.kind, step.change, step.from, trial, i);
      const gain = this.context.penalties.merit(step.from, 0) - this.context.penalties.merit(trial, i);
      if (gain > 0) step.kind.gain += gain;
      this.decide(step, trial, i, 1);
    }
    this.control.adjust();
  }

  /** Brings the choice of moves up to date. */
  review(): void {
    this.selection.reweigh();
    this.filter.guideMoves();
  }

  private findNew(step: PendingMove): boolean {
    const { selection, filter, candidate, control, walker } = this;
    const { random, cache, penalties, branches } = this.context;
    const { change } = step;
    const temperature = control.rate > 0 ? control.temperature : 0;
    let merit = penalties.merit(walker.at, 0);
    selection.restrictTo(walker.point, this.keepsBranch);
    for (let proposals = 0; proposals < MOST_PROPOSALS; proposals++) {
      const kind = selection.propose(walker, random, change);
      if (!kind) continue;
      step.kind = kind;
      step.allowance = temperature * random.exponential();
      kind.cost += 1 / FILTERED_PROPOSALS;
      if (proposals < FILTERED_PROPOSALS && filter.hope(kind, change, walker.at) > merit + step.allowance) {
        control.record(NaN, 0, kind.moves.branching[kind.kind]);
        continue;
      }
      candidate.points.set(walker.point);
      if (!selection.apply(kind, candidate.points)) continue;
      branches?.complete(walker.point, candidate.points, random);
      if (!cache.recall(fingerprint(candidate, 0), candidate, 0)) {
        step.from.reset(1);
        step.from.copyResults(walker.at);
        return true;
      }
      if (!this.decide(step, candidate, 0, REVISIT_CREDIT)) continue;
      merit = penalties.merit(walker.at, 0);
      selection.restrictTo(walker.point, this.keepsBranch);
    }
    return false;
  }

  private decide({ kind, allowance }: PendingMove, results: Batch, index: number, credit: number): boolean {
    const { walker } = this;
    const { penalties } = this.context;
    const rise = penalties.merit(results, index) - penalties.merit(walker.at, 0);
    const isTaken = rise <= allowance;
    if (rise > 0) this.control.record(rise, isTaken ? credit : 0, kind.moves.branching[kind.kind]);
    if (isTaken) walker.moveTo(results, index);
    return isTaken;
  }
}
serializable('Metropolis', Metropolis);
