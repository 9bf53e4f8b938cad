import { BfgsSqp } from '../algorithms/bfgs-sqp/bfgs-sqp.js';
import { MOST_DENSE_VARIABLES } from '../algorithms/bfgs-sqp/local-model.js';
import { CmaEs, type SamplingSettings } from '../algorithms/cma-es/cma-es.js';
import { RandomCoordinates } from '../algorithms/coordinate-search/random-coordinates.js';
import { SeparableSearch } from '../algorithms/coordinate-search/separable-search.js';
import type { Ground, Strategy } from '../core/algorithm.js';
import type { Horizon } from '../core/horizon.js';
import { serializable } from '../core/snapshot.js';
import { power } from '../math/power.js';
import { clamp, largestMagnitude } from '../math/vector.js';
import { anywhere, atAnyMagnitude, nearBest } from './starts.js';

export type Kind =
  'separable' | 'descent' | 'large' | 'small' | 'nearby' | 'jiggle' | 'creep' | 'coordinates';

export interface EpisodeSettings extends Horizon {
  sampleSize: number;
  eliteFraction: number;
}

export const WIDE_SPREAD = 0.2;
const FIRST_REACH = 0.4;
const RESTART_REACH = 0.1;
const POLISH_REACH = 0.01;
const NEARBY_SHAKE = 0.3;
const JIGGLE_SHAKE = 0.05;
const MOST_DOUBLINGS = 10;
const MOST_NUMBERS_IN_SAMPLE = 200_000;
/** A run needs about this many generations times √n to converge, which caps the sample that a budget can use. */
const GENERATIONS_NEEDED = 40;
/** The first sample is up to this many times the smallest, where the budget leaves room for several such runs. */
const LARGEST_FIRST_GROWTH = 3;
const RUNS_PLANNED = 5;
/** A large restart begins this share of the way from a random point to the best. */
export const PULL_TO_BEST = 0.8;
/** A surrogate costs far more time than a cheap objective, so it serves budgets up to this many evaluations a variable. */
const SMALL_BUDGET = 1000;
const MOST_SURROGATE_VARIABLES = 40;
export const MOST_FULL_VARIABLES = 200;
/** A gradient or a sweep is one batch of n points, so n² numbers: 3.2 GB here. Beyond it only sampling is used. */
export const MOST_PROBED_VARIABLES = 20_000;

/** Sets up an episode of each kind. */
export class Episodes {
  private readonly ground: Ground;
  private readonly settings: EpisodeSettings;
  private runs = 0;
  private largeRuns = 0;
  private descents = 0;

  constructor(ground: Ground, settings: EpisodeSettings) {
    this.ground = ground;
    this.settings = settings;
  }

  get isConstrained(): boolean {
    return this.ground.best.held.constraintCount > 0;
  }

  suits(kind: Kind): boolean {
    if (kind === 'large' || kind === 'small') return true;
    if (!this.isConstrained) return this.ground.box.size <= MOST_PROBED_VARIABLES;
    return kind !== 'separable' && kind !== 'coordinates' && this.ground.box.size <= MOST_DENSE_VARIABLES;
  }

  start(kind: Kind, evaluations: number, lastLeap: number): Strategy {
    const { ground } = this;
    switch (kind) {
      case 'separable':
        return new SeparableSearch(ground);
      case 'descent':
        return this.descent();
      case 'coordinates':
        return new RandomCoordinates(ground);
      case 'nearby':
        return new BfgsSqp(ground, nearBest(ground, NEARBY_SHAKE), RESTART_REACH);
      case 'jiggle':
        return this.polish(nearBest(ground, JIGGLE_SHAKE));
      case 'creep':
        return this.creepingRun(lastLeap);
      case 'large':
        return this.largeRun(evaluations);
      case 'small':
        return this.smallRun(lastLeap);
    }
  }

  polish(point: Float64Array): BfgsSqp {
    return new BfgsSqp(this.ground, point, POLISH_REACH);
  }

  /** The first is from the best point, the rest from new places. */
  private descent(): BfgsSqp {
    const { ground } = this;
    const earlier = this.descents++;
    if (earlier > 0)
      return new BfgsSqp(ground, (earlier % 3 === 0 ? atAnyMagnitude : anywhere)(ground), RESTART_REACH);
    return new BfgsSqp(ground, ground.best.point, largestMagnitude(ground.box.spreads(FIRST_REACH)));
  }

  /** Wide, with a sample that doubles each time: a large sample sees through ripples to the trend beneath. */
  private largeRun(evaluations: number): CmaEs {
    const { box, best } = this.ground;
    const { sampleSize, budget } = this.settings;
    const doublings = this.largeRuns++ % MOST_DOUBLINGS;
    const affordable = (allowed: number): number =>
      Math.min(allowed / (GENERATIONS_NEEDED * Math.sqrt(box.size)), MOST_NUMBERS_IN_SAMPLE / box.size);
    const firstSize = clamp(affordable(budget) / RUNS_PLANNED, sampleSize, LARGEST_FIRST_GROWTH * sampleSize);
    const size = Math.max(
      sampleSize,
      Math.round(Math.min(affordable(budget - evaluations), firstSize * power(2, doublings))),
    );
    if (this.runs === 0) return this.sampling(best.point, box.spreads(WIDE_SPREAD), size);
    const mean = anywhere(this.ground).map((x, j) => x + PULL_TO_BEST * (best.point[j] - x));
    return this.sampling(
      mean,
      new Float64Array(box.size).fill(doublings % 2 === 1 ? WIDE_SPREAD / 2 : WIDE_SPREAD),
      size,
    );
  }

  /** Narrow, about the best point: often as wide as its last leap, since better optima tend to lie as near again. */
  private smallRun(lastLeap: number): CmaEs {
    const { random, best } = this.ground;
    const isLeapSized = random.uniform() < 0.6;
    const scale = isLeapSized
      ? Math.min(WIDE_SPREAD, lastLeap * power(10, -random.uniform()))
      : WIDE_SPREAD * power(100, -random.uniform());
    // Sometimes in proportion to each coordinate, in case the bounds are far wider than the values.
    const isRelative = !isLeapSized && random.uniform() < 0.5;
    const deviations = best.point.map(
      (x) => 1e-12 + scale * (isRelative ? Math.min(1, 1e-6 + 5 * Math.abs(x)) : 1),
    );
    return this.sampling(
      best.point,
      deviations,
      Math.round(this.settings.sampleSize * power(3, random.uniform())),
    );
  }

  /** About the best point, from a tenth to ten times as wide as its last gain. */
  private creepingRun(lastLeap: number): CmaEs {
    const { box, random, best } = this.ground;
    const deviations = new Float64Array(box.size).fill(lastLeap * power(10, 1 - 2 * random.uniform()));
    return this.sampling(best.point, deviations, this.settings.sampleSize);
  }

  private sampling(mean: Float64Array, deviations: Float64Array, sampleSize: number): CmaEs {
    const { box, best, width } = this.ground;
    const { budget, eliteFraction } = this.settings;
    const n = box.size;
    const restart = this.runs++;
    let goal: SamplingSettings['goal'] = 'value';
    if (this.isConstrained) goal = !best.feasible && restart % 2 === 1 ? 'violation' : 'lagrangian';
    return new CmaEs(this.ground, {
      mean,
      deviations: deviations.map((deviation, j) => deviation * box.rangeAt(j, mean[j])),
      // A Lagrangian evaluates the mean too, which must not spill over into a batch of its own.
      sampleSize: sampleSize - Number(goal === 'lagrangian' && width > 4 && sampleSize % width === 0),
      eliteFraction,
      goal,
      phase: restart === 0 ? 'sampling' : `restart ${restart}`,
      isDiagonal: n > MOST_FULL_VARIABLES,
      // A surrogate asks for a few points at a time, which would leave the workers of a wide batch idle.
      hasSurrogate:
        goal === 'value' && width === 1 && n <= MOST_SURROGATE_VARIABLES && budget <= SMALL_BUDGET * n,
    });
  }
}
serializable('Episodes', Episodes);
