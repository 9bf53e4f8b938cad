import type { Ground, Stage } from '../algorithms/annealing/context.js';
import { ElitistCrossEntropy } from '../algorithms/cross-entropy/elitist.js';
import type { Batch } from '../core/batch.js';
import { Best } from '../core/best.js';
import { serializable } from '../core/snapshot.js';
import { activePart, hasConditions } from '../core/space/conditions.js';
import { type Block, isNumeric, sizeOf } from '../core/space/space.js';
import { hasDiscreteStart } from '../core/space/start.js';
import { Refinement } from './numeric/refinement.js';
import { TUNING_EFFORT, tuneNumbers } from './numeric/tuning.js';

/** The shares of what is left of a budget. The start's is the lower, since the start may be a poor one. */
const START_SHARE = 0.4;
const TUNING_SHARE = 0.8;
/** The sample only has to find a place to begin, and the scales of the constraints. */
const SAMPLE = { share: 0.1, least: 8 };

interface PreludeSettings {
  budget: number;
  sampleSize: number;
  eliteFraction: number;
}

/**
 * What comes before the first local moves where the problem tells more than its bounds: tuning near the start, one
 * small sample, and tuning of that sample's best point.
 */
export class Prelude {
  private readonly ground: Ground;
  private readonly settings: PreludeSettings;
  private readonly opening: Batch;
  /** The best point at or near the start. */
  private readonly nearStart: Best;
  private hasTunedSample = false;
  private last: 'opening' | 'start' | 'sample' | 'tuning' = 'opening';

  private constructor(ground: Ground, settings: PreludeSettings, opening: Batch) {
    this.ground = ground;
    this.settings = settings;
    this.opening = opening;
    this.nearStart = new Best(opening.dimension, ground.best.tolerance);
    if (opening.size > 0 && ground.space.blocks.some(({ start }) => start)) this.nearStart.offer(opening, 0);
  }

  /** Other problems begin with three samples. Their stored runs replay by that. */
  static of(ground: Ground, settings: PreludeSettings, opening: Batch): Prelude | undefined {
    const { space } = ground;
    const isWanted = hasDiscreteStart(space) || hasConditions(space) || space.blocks.some(isScaled);
    return isWanted ? new Prelude(ground, settings, opening) : undefined;
  }

  /** Where local moves should begin. The start gets them even if a sample beat it: its valley may be narrow. */
  get leader(): Batch {
    const { ground, nearStart } = this;
    return nearStart.feasible && !this.hasTunedSample ? nearStart.held : ground.best.held;
  }

  /** The stage that follows; nothing once it is over. */
  after(finished: Stage): Stage | undefined {
    const { ground, nearStart } = this;
    if (this.last === 'opening') {
      this.last = 'start';
      const stage = nearStart.exists && this.tune(nearStart.point, START_SHARE, true);
      if (stage) return stage;
    }
    if (this.last === 'start') {
      this.last = 'sample';
      if (finished instanceof Refinement) nearStart.offer(finished.found.held, 0);
      return this.sample();
    }
    if (this.last === 'tuning') return undefined;
    this.last = 'tuning';
    const isStartBest = nearStart.exists && nearStart.compare(ground.best.value, ground.best.violation) >= 0;
    if (ground.branches || isStartBest || !ground.space.blocks.some(isScaled)) return undefined;
    this.hasTunedSample = true;
    return this.tune(ground.best.point, TUNING_SHARE, false);
  }

  private tune(point: Float64Array, share: number, isStart: boolean): Stage | undefined {
    const { ground, settings } = this;
    const { blocks } = activePart(ground.space, point);
    const numbers = sizeOf(blocks.filter(isNumeric));
    const left = settings.budget - ground.evaluations;
    const allowance = Math.min(TUNING_EFFORT * (numbers + 1), (share * left * numbers) / sizeOf(blocks));
    return tuneNumbers(ground, blocks, point, { allowance, isStart });
  }

  private sample(): Stage {
    const { budget, sampleSize: usual, eliteFraction } = this.settings;
    const sampleSize = Math.min(
      usual,
      Math.max(SAMPLE.least, this.ground.width, Math.round(SAMPLE.share * budget)),
    );
    return new ElitistCrossEntropy(
      this.ground,
      { phase: 'sampling', sampleSize, eliteFraction, generations: 1 },
      this.opening,
    );
  }
}
serializable('Prelude', Prelude);

/** A step or a logarithm marks a measured quantity, which a smooth model suits better than a count. */
function isScaled(block: Block): boolean {
  return block.kind === 'integer' && (block.log === true || block.steps !== undefined);
}
