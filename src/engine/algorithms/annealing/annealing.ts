// Simulated annealing: S. Kirkpatrick, C. Gelatt and M. Vecchi, Science 220 (1983). The temperature follows a rate of
// accepted moves, as in J. Lam and J.-M. Delosme, "An efficient simulated annealing schedule" (1988).
import type { Algorithm, Progress, Traits } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { betterHalf, type Elites } from '../../core/elites.js';
import { power } from '../../math/power.js';
import { serializable } from '../../snapshot.js';
import { effortEnding } from '../../stopping/effort.js';
import type { EpisodeEnding } from '../../stopping/endings.js';
import type { AnnealingContext } from './context.js';
import { Metropolis, type Moves } from './metropolis.js';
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

/** More moves in a batch keep more workers busy, but a walk can take only one of them. */
const LEAST_MOVES = 4;
/** The last rate of uphill moves is this share of the first, or lower still after a hot start. */
const COOLING = 0.05; // Tuned on generated instances.
const HIGHEST_LAST_RATE = 0.015;
/** The share of a run that is left for a descent from its best point. Tuned on generated instances. */
const QUENCH = 0.03;
/** The distribution follows the walker with this smoothing, so it shows where the walk has lately been. */
const TRAIL = 0.2;
/** A warm walk that finds nothing new gets this long to heat up and leave. */
const MOST_IDLE_BATCHES = 30;
/** The evaluations in a row of the history, which is also when the choice of moves is brought up to date. */
const LEAST_ROW = 32;

/** One walk by local moves, under Metropolis's rule with a falling rate of uphill moves. */
export class Annealing implements Algorithm {
  readonly phase: string;
  /** The best point that it has stood at or evaluated. */
  readonly found: Best;
  readonly walker: Walker;
  private readonly context: AnnealingContext;
  private readonly settings: AnnealingSettings;
  private readonly metropolis: Metropolis;
  private evaluations = 0;
  private lastRowAt = 0;
  private lastGainAt = 0;
  private idleBatches = 0;
  private isQuenched = false;

  static suits({ isDiscrete, isNoisy }: Traits): boolean {
    return isDiscrete && !isNoisy;
  }

  /** It begins at the first point of `from`, which has its results. */
  constructor(context: AnnealingContext, moves: Moves, from: Batch, settings: AnnealingSettings) {
    this.context = context;
    this.settings = settings;
    this.phase = settings.heat > 0 ? 'annealing' : 'local moves';
    this.found = new Best(from.dimension, context.best.tolerance);
    this.found.offer(from, 0);
    this.walker = new Walker(context.space, from, 0);
    this.metropolis = new Metropolis(context, moves, this.walker, settings.keepsBranch ?? false);
    this.metropolis.control.rate = settings.heat;
  }

  ask(trial: Batch, _: Progress, width = 1): void {
    this.metropolis.propose(trial, Math.max(width, LEAST_MOVES));
  }

  tell(trial: Batch): Elites | undefined {
    const { context, settings, walker } = this;
    this.evaluations += trial.size;
    this.metropolis.settle(trial);
    if (this.found.offerAll(trial)) this.lastGainAt = this.evaluations;
    context.penalties.adapt(walker.at, 0, 1);
    this.idleBatches = trial.size === 0 ? this.idleBatches + 1 : 0;
    if (settings.heat > 0) this.cool(this.evaluations / settings.length);
    const isRowDue = this.evaluations - this.lastRowAt >= Math.max(LEAST_ROW, context.space.dimension);
    return isRowDue || this.ending() ? this.closeIteration() : undefined;
  }

  ending(): EpisodeEnding | undefined {
    const { evaluations: used, lastGainAt } = this;
    const { length: allowed, heat, patience } = this.settings;
    if (this.idleBatches > (this.metropolis.control.rate > 0 ? MOST_IDLE_BATCHES : 1)) return 'converged';
    return effortEnding({ used, allowed, lastGainAt, patience: heat > 0 ? Infinity : patience });
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.context.distribution.describe(mean, sigma);
  }

  private cool(progress: number): void {
    const { heat } = this.settings;
    if (this.isQuenched) return;
    this.isQuenched = progress > 1 - QUENCH;
    this.metropolis.control.rate = this.isQuenched
      ? 0
      : heat * power(Math.min(COOLING, HIGHEST_LAST_RATE / heat), progress);
    if (this.isQuenched && this.found.feasible) this.walker.moveTo(this.found.held, 0);
  }

  private closeIteration(): Elites {
    const elites = betterHalf(this.walker.at);
    this.lastRowAt = this.evaluations;
    this.metropolis.review();
    this.context.distribution.refitWithFloor(elites, TRAIL);
    return elites;
  }
}
serializable('Annealing', Annealing);
