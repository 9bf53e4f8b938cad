import type { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { Elites } from '../../core/elites.js';
import { serializable } from '../../core/snapshot.js';
import { power } from '../../math/power.js';
import { refit } from '../cross-entropy/elitist.js';
import type { Ground, Stage } from './context.js';
import { Metropolis } from './metropolis.js';
import type { MoveFilter } from './move-filter.js';
import type { MoveSelection } from './move-selection.js';
import { Walker } from './walker.js';

export interface AnnealingSettings {
  /** In evaluations. */
  length: number;
  /** The first rate of uphill moves; zero for a descent, which ends once it has stood still for `patience`. */
  heat: number;
  patience: number;
  /** Holds the choices that conditions name. */
  keepsBranch?: boolean;
}

/** The last rate of uphill moves is this share of the first, or lower still after a hot start. */
const COOLING = 0.05;
const HIGHEST_LAST_RATE = 0.015;
/** The share of a run that is left for a descent from its best point. */
const QUENCH = 0.03;
/** The distribution follows the walker with this smoothing, so it shows where the walk has lately been. */
const TRAIL = 0.2;
const MOST_IDLE_BATCHES = 30;

/** Local moves from the best elite, by Metropolis's rule with a falling rate of uphill moves. */
export class Annealing implements Stage {
  readonly phase: string;
  /** The best point that it has evaluated. */
  readonly found: Best;
  readonly walker: Walker;
  done = false;
  private readonly ground: Ground;
  private readonly settings: AnnealingSettings;
  private readonly stepper: Metropolis;
  private readonly startedAt: number;
  private lastRowAt: number;
  private lastGainAt: number;
  private idleBatches = 0;
  private isQuenched = false;

  constructor(
    ground: Ground,
    tools: { repertoire: MoveSelection; screen: MoveFilter },
    elites: Batch,
    settings: AnnealingSettings,
  ) {
    this.ground = ground;
    this.settings = settings;
    this.phase = settings.heat > 0 ? 'annealing' : 'local moves';
    this.found = new Best(elites.dimension, ground.best.tolerance);
    this.walker = new Walker(ground.space, elites, 0);
    this.stepper = new Metropolis(
      ground,
      tools.repertoire,
      tools.screen,
      this.walker,
      settings.keepsBranch ?? false,
    );
    this.stepper.thermostat.rate = settings.heat;
    this.startedAt = this.lastRowAt = this.lastGainAt = ground.evaluations;
    this.found.offer(elites, 0);
  }

  ask(trial: Batch): void {
    this.stepper.propose(trial);
  }

  tell(trial: Batch): Elites | undefined {
    const { ground, settings, walker } = this;
    this.stepper.settle(trial);
    for (let i = 0; i < trial.size; i++) if (this.found.offer(trial, i)) this.lastGainAt = ground.evaluations;
    ground.penalties.adapt(walker.at, 0, 1);
    this.idleBatches = trial.size === 0 ? this.idleBatches + 1 : 0;
    const progress = (ground.evaluations - this.startedAt) / settings.length;
    if (settings.heat > 0) this.cool(progress);
    const isStill = settings.heat === 0 && ground.evaluations - this.lastGainAt > settings.patience;
    const isIdle = this.idleBatches > (this.stepper.thermostat.rate > 0 ? MOST_IDLE_BATCHES : 1);
    this.done = progress >= 1 || isStill || isIdle;
    const isRowDue = ground.evaluations - this.lastRowAt >= Math.max(32, ground.space.dimension);
    return isRowDue || this.done ? this.closeIteration() : undefined;
  }

  private cool(progress: number): void {
    const { heat } = this.settings;
    if (this.isQuenched) return;
    this.isQuenched = progress > 1 - QUENCH;
    this.stepper.thermostat.rate = this.isQuenched
      ? 0
      : heat * power(Math.min(COOLING, HIGHEST_LAST_RATE / heat), progress);
    if (this.isQuenched && this.found.feasible) this.walker.moveTo(this.found.held, 0);
  }

  private closeIteration(): Elites {
    const { ground } = this;
    const { at } = this.walker;
    const elites = new Elites(at).select(at, at.values, 1);
    this.lastRowAt = ground.evaluations;
    this.stepper.review();
    refit(ground, elites, TRAIL);
    return elites;
  }
}
serializable('Annealing', Annealing);
