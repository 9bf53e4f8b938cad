// The constants are tuned on generated instances.
import { Annealing } from '../../algorithms/annealing/annealing.js';
import { DiscreteNeighbours } from '../../algorithms/annealing/discrete-neighbours.js';
import { BfgsSqp } from '../../algorithms/bfgs-sqp/bfgs-sqp.js';
import { ElitistCrossEntropy } from '../../algorithms/cross-entropy/elitist.js';
import type { Algorithm } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { bestOf } from '../../core/elite-stages.js';
import { Elites } from '../../core/elites.js';
import { Product } from '../../distributions/product.js';
import { power } from '../../math/power.js';
import { clamp } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { PortfolioContext } from '../context.js';
import type { DiscreteState } from '../discrete-state.js';
import type { Episode, StepResult } from '../episode.js';
import { descendFrom, REACH } from './descents.js';

export const ELITIST_SAMPLE = { sampleSize: 24, eliteFraction: 0.25 };
/** The first round's evaluations for each coordinate, and their growth from round to round. */
const FIRST_LENGTH = 60;
export const ROUND_GROWTH = 1.6;
/** A round's sampling takes this share of its length or, for a subset in every fourth round, half. */
const ROUND_SAMPLING = { share: 0.03, mostGenerations: 20, thoroughGenerations: 25, largestSample: 2000 };
/** The range of a round's first rate of uphill moves. No one rate suits all problems, so it is drawn. */
const HEAT = { fresh: [0.25, 2], informed: [0.04, 0.2] };
/** An informed round's distribution is moved this share of the way to the best earlier rounds. */
const ARCHIVE = { elites: 3, share: 0.97 };
const EQUALITY_SLACK = 0.02; // As a share of its spread, in every other round.
/** Neighbours without reals have nothing to polish. After so many in a row, the round ends. */
const MOST_SKIPPED_NEIGHBOURS = 20;
/** The most evaluations of a polish, for each coordinate. */
const POLISH_EFFORT = 1000;

export function plannedLength({ space, rounds }: DiscreteState): number {
  return FIRST_LENGTH * (space.dimension + 3) * power(ROUND_GROWTH, rounds);
}

/** Sampling, a walk from the best elite, and a polish of the reals: at the walk's best point, then at its neighbours. */
export class AnnealingRound implements Episode {
  private readonly context: PortfolioContext;
  private readonly discrete: DiscreteState;
  private readonly index: number;
  private readonly length: number;
  /** The best point since the walk began. */
  private readonly found: Best;
  private sampling: ElitistCrossEntropy | undefined = undefined;
  private walk: Annealing | undefined = undefined;
  private neighbours: DiscreteNeighbours | undefined = undefined;
  private neighboursEndAt = 0;

  constructor(context: PortfolioContext) {
    const discrete = context.discrete as DiscreteState;
    const planned = plannedLength(discrete);
    // The walk, the neighbours and the algorithms for reals get a third each.
    const left = context.left / (context.continuous.box.size > 0 ? 3 : 1);
    this.context = context;
    this.discrete = discrete;
    this.index = discrete.rounds++;
    // A round that would leave too little for another takes it all.
    this.length = left < 2 * planned ? Math.max(1, left) : planned;
    this.found = new Best(context.space.dimension, context.best.tolerance);
  }

  /** Every other restart begins where the best rounds ended, and the rest anywhere. */
  private get isInformed(): boolean {
    return this.index > 1 && this.index % 2 === 1;
  }

  next(last?: StepResult): Algorithm | undefined {
    const { context, discrete, found, sampling, walk } = this;
    if (!last && this.index > 0) return this.sample();
    if (!walk) return this.walkFrom(sampling?.survivors ?? discrete.walkStart ?? context.best.held);
    const isAfterWalk = !found.exists;
    found.offer(isAfterWalk ? walk.found.held : (last as StepResult).found.held, 0);
    // Where a walk cannot meet the constraints exactly, its end is a better start than its least violation.
    const from = !found.feasible || discrete.penalties.slack > 0 ? walk.walker.at : found.held;
    const first = isAfterWalk && this.polish(from, new Best(0, found.tolerance));
    const polish = first || this.polishNeighbour(last?.evaluations ?? 0);
    if (!polish) discrete.archive.append(found.held, 0);
    return polish;
  }

  private sample(): Algorithm {
    const { context, discrete, index, length } = this;
    discrete.distribution = new Product(context.space);
    discrete.penalties.slack = context.continuous.box.size > 0 && index % 2 === 1 ? EQUALITY_SLACK : 0;
    if (this.isInformed) this.fitToArchive();
    let { sampleSize, eliteFraction } = context.settings;
    let generations = Math.round(
      clamp((ROUND_SAMPLING.share * length) / sampleSize, 1, ROUND_SAMPLING.mostGenerations),
    );
    // Sampling within a budget learns which items are worth their cost faster than local moves do.
    if (index % 4 === 1 && context.space.blocks.some(({ kind }) => kind === 'subset')) {
      generations = ROUND_SAMPLING.thoroughGenerations;
      sampleSize = Math.round(
        Math.max(sampleSize, Math.min(length / (2 * generations), ROUND_SAMPLING.largestSample)),
      );
      eliteFraction /= 4;
    }
    const phase = context.nextRestart();
    this.sampling = new ElitistCrossEntropy(discrete, { phase, sampleSize, eliteFraction, generations });
    return this.sampling;
  }

  private fitToArchive(): void {
    const { archive, best, distribution } = this.discrete;
    const { values, violations } = bestOf(archive, 1, best.tolerance);
    if (best.compare(values[0], violations[0]) > 0) archive.append(best.held, 0);
    const sample = bestOf(archive, ARCHIVE.elites, best.tolerance);
    distribution.refitWithFloor(new Elites(sample).select(sample, sample.values, sample.size), ARCHIVE.share);
  }

  private walkFrom(points: Batch): Algorithm {
    const { discrete, length } = this;
    const [lowest, highest] = HEAT[this.isInformed ? 'informed' : 'fresh'];
    const heat = this.index === 0 ? 0 : lowest * power(highest / lowest, discrete.random.uniform());
    const patience = 5 * (discrete.space.dimension + 10);
    this.walk = new Annealing(discrete, discrete.moves, points, { length, heat, patience });
    return this.walk;
  }

  private polish(from: Batch, rival: Best): Algorithm | undefined {
    const traits = this.context.traits(from.points);
    if (!BfgsSqp.suits(traits)) return undefined;
    return descendFrom(this.context, from, REACH.afterMoves, {
      rival,
      allowance: POLISH_EFFORT * traits.continuous,
    });
  }

  /** A discrete move may look bad until the reals have followed it. */
  private polishNeighbour(evaluations: number): Algorithm | undefined {
    const { context, discrete, found } = this;
    if (context.continuous.box.size === 0) return undefined;
    if (!this.neighbours) this.neighboursEndAt = evaluations + this.length;
    this.neighbours ??= new DiscreteNeighbours(discrete, discrete.moves.selection);
    for (let tries = 0; evaluations < this.neighboursEndAt && tries < MOST_SKIPPED_NEIGHBOURS; tries++) {
      const point = this.neighbours.next(found);
      const polish = point && this.polish(Batch.of(point), found);
      if (!point || polish) return polish;
    }
    return undefined;
  }
}
serializable('AnnealingRound', AnnealingRound);
