import { Batch } from '../../core/batch.js';
import { fingerprint } from '../../core/evaluation-cache.js';
import { serializable } from '../../core/snapshot.js';
import { type Ground, single } from './context.js';
import type { MoveFilter } from './move-filter.js';
import type { MoveKind, MoveSelection } from './move-selection.js';
import { Change } from './moves/neighbourhood.js';
import { TemperatureControl } from './temperature.js';
import type { Walker } from './walker.js';

/** After this many proposals the screen is ignored. It bounds the time spent on choosing a point. */
const SCREENED_PROPOSALS = 25;
const MOST_PROPOSALS = SCREENED_PROPOSALS + 40;
/** An uphill move to a known point counts for this share of one, so a walk that goes in circles warms up. */
const REVISIT_CREDIT = 0.2;

/** A move that waits for its evaluation. */
interface Step {
  kind: MoveKind;
  change: Change;
  /** The results at the point that it left. */
  from: Batch;
  /** The largest rise in merit at which it is taken. */
  allowance: number;
}

/** Finds a walker's moves to new points, and takes or rejects each. Moves to known points are free. */
export class Metropolis {
  readonly thermostat = new TemperatureControl();
  private readonly walker: Walker;
  private readonly ground: Ground;
  private readonly repertoire: MoveSelection;
  private readonly screen: MoveFilter;
  private readonly candidate: Batch;
  private readonly keepsBranch: boolean;
  private readonly steps: Step[] = [];

  constructor(
    ground: Ground,
    repertoire: MoveSelection,
    screen: MoveFilter,
    walker: Walker,
    keepsBranch: boolean,
  ) {
    this.keepsBranch = keepsBranch;
    this.walker = walker;
    this.ground = ground;
    this.repertoire = repertoire;
    this.screen = screen;
    this.candidate = single(ground.best.held, 0);
  }

  /** Fills the batch with up to `width` new points. */
  propose(trial: Batch): void {
    trial.reset(0);
    for (let i = 0; i < this.ground.width; i++) {
      this.steps[trial.size] ??= {
        kind: this.repertoire.kinds[0],
        change: new Change(),
        from: new Batch(0),
        allowance: 0,
      };
      if (this.findNew(this.steps[trial.size])) trial.append(this.candidate, 0);
      else this.thermostat.recordStuck();
    }
  }

  settle(trial: Batch): void {
    for (let i = 0; i < trial.size; i++) {
      const step = this.steps[i];
      step.kind.cost++;
      this.screen.learn(step.kind, step.change, step.from, trial, i);
      const gain = this.ground.penalties.merit(step.from, 0) - this.ground.penalties.merit(trial, i);
      if (gain > 0) step.kind.gain += gain;
      this.decide(step, trial, i, 1);
    }
    this.thermostat.adjust();
  }

  /** Brings the choice of moves up to date. */
  review(): void {
    this.repertoire.reweigh();
    this.screen.guideMoves();
  }

  private findNew(step: Step): boolean {
    const { repertoire, screen, candidate, thermostat, walker } = this;
    const { random, memory, penalties, branches } = this.ground;
    const { change } = step;
    const temperature = thermostat.rate > 0 ? thermostat.temperature : 0;
    let merit = penalties.merit(walker.at, 0);
    repertoire.restrictTo(walker.point, this.keepsBranch);
    for (let proposals = 0; proposals < MOST_PROPOSALS; proposals++) {
      const kind = repertoire.propose(walker, random, change);
      if (!kind) continue;
      step.kind = kind;
      step.allowance = temperature * random.exponential();
      kind.cost += 1 / SCREENED_PROPOSALS;
      if (proposals < SCREENED_PROPOSALS && screen.hope(kind, change, walker.at) > merit + step.allowance) {
        thermostat.record(NaN, 0, kind.moves.branching[kind.kind]);
        continue;
      }
      candidate.points.set(walker.point);
      if (!repertoire.apply(kind, candidate.points)) continue;
      branches?.complete(walker.point, candidate.points, random);
      if (!memory.recall(fingerprint(candidate, 0), candidate, 0)) {
        step.from.reset(1);
        step.from.copyResults(walker.at);
        return true;
      }
      if (!this.decide(step, candidate, 0, REVISIT_CREDIT)) continue;
      merit = penalties.merit(walker.at, 0);
      repertoire.restrictTo(walker.point, this.keepsBranch);
    }
    return false;
  }

  private decide({ kind, allowance }: Step, results: Batch, index: number, credit: number): boolean {
    const { walker } = this;
    const { penalties } = this.ground;
    const rise = penalties.merit(results, index) - penalties.merit(walker.at, 0);
    const isTaken = rise <= allowance;
    if (rise > 0) this.thermostat.record(rise, isTaken ? credit : 0, kind.moves.branching[kind.kind]);
    if (isTaken) walker.moveTo(results, index);
    return isTaken;
  }
}
serializable('Metropolis', Metropolis);
