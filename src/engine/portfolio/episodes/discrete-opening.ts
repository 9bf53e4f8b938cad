import { ElitistCrossEntropy } from '../../algorithms/cross-entropy/elitist.js';
import { Enumeration } from '../../algorithms/enumeration/enumeration.js';
import type { Odometer } from '../../algorithms/enumeration/odometer.js';
import type { Algorithm, Traits } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { activePart } from '../../core/space/conditions.js';
import { type Block, isNumeric, sizeOf } from '../../core/space/space.js';
import { clamp } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { PortfolioContext } from '../context.js';
import type { DiscreteState } from '../discrete-state.js';
import { type Episode, Single, type StepResult } from '../episode.js';
import { TUNING_EFFORT, tuneNumbers } from './tuning.js';

/** Without a budget, a space this small is searched to its end: restarts would take about as many evaluations. */
export const SMALL_SPACE = 5000;
/** Shares of what is left of a budget; a start may be a poor one. Tuned on generated instances. */
const TUNING_SHARE = { start: 0.4, sample: 0.8 };
/** Its share of a budget is the larger where it has to place numbers that no tuning will. Likewise. */
const FIRST_SAMPLING = { share: 0.1, placingShare: 0.5, least: 8, mostGenerations: 3 };

/** Listing the rest costs little once a quarter of the space is known, or rounds find few new points. */
export function isWorthEnumerating({ isNoisy }: Traits, { discrete, settings }: PortfolioContext): boolean {
  if (!discrete?.odometer || isNoisy) return false;
  const { count } = discrete.odometer;
  const isAffordable = count <= (settings.isOpenEnded ? SMALL_SPACE : settings.budget);
  return isAffordable && (4 * discrete.cache.size >= count || discrete.rounds > 30);
}

export function enumerate(context: PortfolioContext): Episode {
  const { odometer, cache } = context.discrete as DiscreteState;
  return new Single(new Enumeration(odometer as Odometer, cache));
}

/** What comes before the first local moves: tuning near the start, sampling, and tuning of the best point sampled. */
export class FirstSample implements Episode {
  private readonly context: PortfolioContext;
  private readonly discrete: DiscreteState;
  /** The best point at or near the start, if the problem has one. */
  private readonly nearStart: Best;
  private stage: 'start' | 'sample' | 'tuning' | 'over' = 'start';

  constructor(context: PortfolioContext) {
    this.context = context;
    this.discrete = context.discrete as DiscreteState;
    this.nearStart = new Best(context.space.dimension, context.best.tolerance);
    if (context.space.blocks.some(({ start }) => start)) this.nearStart.offerAll(this.discrete.start);
  }

  next(last?: StepResult): Algorithm | undefined {
    const { context, discrete, nearStart } = this;
    const { best, space } = context;
    if (this.stage === 'start') {
      this.stage = 'sample';
      const tuning = nearStart.exists && this.tune(nearStart.held, true);
      if (tuning) return tuning;
    }
    if (this.stage === 'sample') {
      this.stage = 'tuning';
      if (last) nearStart.offer(last.found.held, 0);
      return this.sample();
    }
    if (this.stage === 'over' || discrete.branches) return undefined;
    this.stage = 'over';
    const isStartBest = nearStart.exists && nearStart.compare(best.value, best.violation) >= 0;
    if (!isStartBest && space.blocks.some(isScaled)) return this.tune(best.held, false);
    // The start gets the first local moves even if a sample beat it: its valley may be narrow.
    if (nearStart.feasible) discrete.walkStart = nearStart.held;
    return undefined;
  }

  private tune(from: Batch, isStart: boolean): Algorithm | undefined {
    const { context } = this;
    const { blocks } = activePart(context.space, from.points);
    const numbers = sizeOf(blocks.filter(isNumeric));
    const share = (TUNING_SHARE[isStart ? 'start' : 'sample'] * numbers) / sizeOf(blocks);
    const allowance = Math.min(TUNING_EFFORT * (numbers + 1), share * context.left);
    return tuneNumbers(context, blocks, from, { allowance, isStart });
  }

  private sample(): Algorithm {
    const { context, discrete } = this;
    const { budget, sampleSize: usual, eliteFraction } = context.settings;
    const { blocks } = context.space;
    const isTuned = this.nearStart.exists || discrete.branches || blocks.some(isScaled);
    const share = FIRST_SAMPLING[blocks.some(isNumeric) && !isTuned ? 'placingShare' : 'share'];
    const affordable = Math.round(share * budget);
    const sampleSize = Math.min(usual, Math.max(FIRST_SAMPLING.least, context.batching.width, affordable));
    const given = new Batch(context.space.dimension);
    for (const points of [discrete.start, context.known ?? new Batch(0)])
      for (let i = 0; i < points.size; i++) if (points.succeeded(i)) given.append(points, i);
    context.known = undefined;
    // Known points stand in for as many samples.
    const wanted = clamp(Math.floor(affordable / sampleSize), 1, FIRST_SAMPLING.mostGenerations);
    const generations = wanted - Math.floor(given.size / sampleSize);
    return new ElitistCrossEntropy(
      discrete,
      { phase: context.nextRestart(), sampleSize, eliteFraction, generations },
      given,
    );
  }
}
serializable('FirstSample', FirstSample);

/** A step or a logarithm marks a measured quantity, which a smooth model suits better than a count. */
function isScaled(block: Block): boolean {
  return block.kind === 'integer' && (block.log === true || block.steps !== undefined);
}
