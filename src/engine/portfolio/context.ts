import type { Algorithm, Traits } from '../core/algorithm.js';
import type { Batch } from '../core/batch.js';
import { Best } from '../core/best.js';
import type { BoxAlgorithm, BoxContext } from '../core/box-algorithm.js';
import type { Horizon, Limits } from '../core/method.js';
import { activePart } from '../core/space/conditions.js';
import { type Block, isContinuous, isDiscrete, onlyValue, type Space, sizeOf } from '../core/space/space.js';
import { distance } from '../math/vector.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Recall } from '../wrappers/known/recall.js';
import { Limited } from '../wrappers/limited.js';
import { HeldFixed } from '../wrappers/subspace/held-fixed.js';
import type { Retrace } from '../wrappers/subspace/retrace.js';
import { Subspace } from '../wrappers/subspace/subspace.js';
import { Batching } from './batching.js';
import { DiscreteState } from './discrete-state.js';
import { modelAllowance, suitsModels } from './model-based/allowance.js';
import { Modeller } from './model-based/modeller.js';

export interface PortfolioSettings extends Horizon {
  /** Those of the algorithms that sample the whole problem. */
  sampleSize: number;
  eliteFraction: number;
  /** Where the user has sized the sample for many workers: that size. */
  width: number | undefined;
  constraintTolerance: number;
  isNoisy: boolean;
  /** When the model-based search chooses the points. */
  models: 'always' | 'for small budgets' | 'never';
}

export interface BoxOptions {
  /** The point whose other coordinates are held: the best, unless given. */
  template?: Float64Array;
  /** Likewise the result to beat. */
  rival?: Best;
  allowance?: number;
}

/** Points nearer than this share of every range are one optimum. Within a constraint's tolerance they slide further. */
const SAME_PLACE = { free: 1e-4, constrained: 3e-3 };
/** A smaller relative gain may be the rounding of a long sum. */
const LEAST_GAIN = 1e-12;

/** What the episodes of a portfolio share. */
export class PortfolioContext {
  readonly space: Space;
  readonly settings: PortfolioSettings;
  readonly random: Random;
  readonly batching: Batching;
  readonly best: Best;
  /** The best point of the episodes that have ended. */
  readonly record: Best;
  /** The reals and weights; and those with the integers. */
  readonly continuous: Subspace;
  readonly numeric: Subspace;
  readonly discrete: DiscreteState | undefined;
  /** Where models can be fitted to the space; and how many of the run's first evaluations they choose. */
  readonly modeller: Modeller | undefined;
  modelAllowance = 0;
  /** The portfolio itself, by an interface, since its table cannot import it. */
  readonly owner: { withoutNoise(budget: number): Algorithm };
  /** The evaluations of the whole run, and of the episode that ended last. */
  evaluations = 0;
  lastLength = 0;
  /** How far the record last moved, per scaled coordinate; and how far it last crept along a ridge. */
  lastLeap = 1;
  ridgeStep = 0;
  /** Under noise: the batches of the latest episode that needed no repeats, less those that did. */
  clarity = 0;
  /** Points that were evaluated before the run began. */
  known: Batch | undefined = undefined;
  retrace: Retrace | undefined = undefined;
  /** The runs of sampling algorithms that have begun. */
  restarts = 0;

  constructor(space: Space, settings: PortfolioSettings, random: Random, owner: PortfolioContext['owner']) {
    this.space = space;
    this.settings = settings;
    this.random = random;
    this.owner = owner;
    this.batching = new Batching(settings, settings.width);
    this.best = new Best(space.dimension, settings.constraintTolerance);
    this.record = new Best(space.dimension, settings.constraintTolerance);
    this.continuous = new Subspace(space, false);
    const hasIntegers = space.blocks.some(({ kind }) => kind === 'integer');
    this.numeric = hasIntegers ? new Subspace(space, true) : this.continuous;
    this.discrete = isDiscrete(space) ? new DiscreteState(space, random, this.best) : undefined;
    const hasModels = settings.models === 'always' || (settings.models !== 'never' && suitsModels(space));
    this.modeller = hasModels ? new Modeller(space, settings, random) : undefined;
    this.extend(settings);
  }

  /** Under noise a model cannot meet equalities, which a sampling run's last steps do. */
  get isModelBased(): boolean {
    const { isNoisy, models } = this.settings;
    const { inequalityCount, constraintCount } = this.best.held;
    const isUnfit = isNoisy && inequalityCount < constraintCount && models !== 'always';
    return this.evaluations < this.modelAllowance && !isUnfit;
  }

  /** Discrete searches come back to points, and without noise their values are known. */
  get recall(): Recall | undefined {
    return this.settings.isNoisy ? undefined : this.discrete?.recall;
  }

  get left(): number {
    return this.settings.budget - this.evaluations;
  }

  get isConstrained(): boolean {
    return this.best.held.constraintCount > 0;
  }

  /** The problem as it is at a point, which matters where variables have conditions. */
  traits(point = this.best.point): Traits {
    const continuous = this.subspace('continuous', point).box.size;
    const { blocks } = this.discrete ? activePart(this.space, point) : { blocks: [] };
    return {
      continuous,
      integers: this.subspace('numeric', point).box.size - continuous,
      all: continuous + sizeOf(blocks.filter((block: Block) => !isContinuous(block) && !onlyValue(block))),
      isDiscrete: this.discrete !== undefined,
      hasConditions: this.discrete?.branches !== undefined,
      isConstrained: this.isConstrained,
      isNoisy: this.settings.isNoisy,
    };
  }

  /** The part of a subspace that a point uses. */
  subspace(kind: 'continuous' | 'numeric', point = this.best.point): Subspace {
    return this.discrete?.branches
      ? new Subspace(activePart(this.space, point), kind === 'numeric')
      : this[kind];
  }

  /** Sets up an algorithm for reals on a subspace. */
  onBox(
    subspace: Subspace,
    make: (context: BoxContext) => BoxAlgorithm,
    options: BoxOptions = {},
  ): Algorithm {
    const { template = this.best.point, rival = this.best, allowance } = options;
    const { random, retrace } = this;
    const best = new Best(subspace.box.size, rival.tolerance);
    best.offerAll(subspace.reduceAll(this.best.held));
    const context = { box: subspace.box, random, best, rival };
    const algorithm = new HeldFixed(make(context), context, {
      subspace,
      template: template.slice(),
      retrace,
    });
    return allowance === undefined ? algorithm : new Limited(algorithm, allowance);
  }

  extend({ budget, isOpenEnded, width }: Omit<Limits, 'maxIterations'>): void {
    const { settings, space } = this;
    Object.assign(settings, { budget, isOpenEnded });
    if (this.modeller)
      this.modelAllowance =
        settings.models === 'always' ? Infinity : modelAllowance(space, settings, settings.isNoisy);
    if (width === undefined || width === settings.width) return;
    settings.width = width;
    this.batching.fix(width);
  }

  /** The phase of one more run of a sampling algorithm. */
  nextRestart(): string {
    return this.restarts++ === 0 ? 'sampling' : `restart ${this.restarts - 1}`;
  }

  /** Whether a point beats the record by more than rounding. */
  isGain({ value, violation, feasible }: Best): boolean {
    return this.record.compare(value, violation) < -LEAST_GAIN * Math.abs(feasible ? value : violation);
  }

  /** Whether a point is such a gain, and no running episode has a better one. */
  isLeading(found: Best): boolean {
    return this.isGain(found) && this.best.compare(found.value, found.violation) <= 0;
  }

  /** Near zero points must be nearer still, in case the bounds are far wider than the values. */
  isAtRecord(point: Float64Array): boolean {
    const { continuous, record, space } = this;
    const near = SAME_PLACE[this.isConstrained ? 'constrained' : 'free'];
    const scaled = continuous.reduce(point);
    const isEqual = ({ offset, size }: Block): boolean =>
      point.subarray(offset, offset + size).every((x, j) => x === record.point[offset + j]);
    return (
      space.blocks.every((block) => isContinuous(block) || isEqual(block)) &&
      continuous
        .reduce(record.point)
        .every((x, j) => Math.abs(x - scaled[j]) < near * Math.min(1, 1e-3 + 100 * Math.abs(x)))
    );
  }

  /** The root mean square over the scaled numbers. */
  distanceFromRecord(point: Float64Array): number {
    const [from, to] = [this.numeric.reduce(this.record.point), this.numeric.reduce(point)];
    return distance(from, to) / Math.sqrt(from.length);
  }
}
serializable('PortfolioContext', PortfolioContext);
