import type { Ground, Stage } from '../algorithms/annealing/context.js';
import { MoveFilter } from '../algorithms/annealing/move-filter.js';
import { MoveSelection } from '../algorithms/annealing/move-selection.js';
import { ElitistCrossEntropy, refit } from '../algorithms/cross-entropy/elitist.js';
import { Enumeration } from '../algorithms/enumeration/enumeration.js';
import type { Odometer } from '../algorithms/enumeration/odometer.js';
import { Batch } from '../core/batch.js';
import { Elites } from '../core/elites.js';
import type { Horizon } from '../core/horizon.js';
import type { Limits } from '../core/method.js';
import { serializable } from '../core/snapshot.js';
import type { TourBlock } from '../core/space/space.js';
import { Product } from '../distributions/product.js';
import { power } from '../math/power.js';
import { clamp } from '../math/vector.js';
import { Stagnation } from '../stopping/stagnation.js';
import { NumericView } from '../wrappers/subspace/numeric-view.js';
import { BranchSearch } from './branch-search.js';
import { TUNING_EFFORT } from './numeric/tuning.js';
import { Opening } from './opening.js';
import { Prelude } from './prelude.js';
import { Round, type Tools } from './round.js';

export interface DiscreteSettings extends Horizon {
  sampleSize: number;
  eliteFraction: number;
  constraintTolerance: number;
  width: number;
}

/** Without a budget, a space this small is searched to its end. */
const SMALL_SPACE = 5000;
const FIRST_GENERATIONS = 3;
/** The first round's evaluations for each coordinate, and their growth from round to round. */
const FIRST_LENGTH = 60;
const GROWTH = 1.6;
const THOROUGH_GENERATIONS = 25;
const SAMPLING_SHARE = 0.03;
/** The range of a round's first rate of uphill moves. No one rate suits all problems, so it is drawn. */
const FRESH_HEAT = { lowest: 0.25, highest: 2 };
const INFORMED_HEAT = { lowest: 0.04, highest: 0.2 };
const ARCHIVE_ELITES = 3;
const ARCHIVE_SHARE = 0.97;
const EQUALITY_SLACK = 0.02;
/** The most of what is left of a budget that the branches get. The rest is for their winner. */
const BRANCH_SHARE = 0.85;

/** Decides what comes next: rounds of growing length, the rest of a small space, or the end. */
export class Schedule {
  isSettled = false;
  private readonly ground: Ground;
  private readonly settings: DiscreteSettings;
  private readonly enumeration: Odometer | undefined;
  /** The best point of each round. */
  private readonly archive: Batch;
  private readonly stagnation: Stagnation;
  private symmetric: TourBlock[] = [];
  private tools: Tools | undefined = undefined;
  private round: Round | undefined = undefined;
  private prelude: Prelude | undefined = undefined;
  private branchSearch: BranchSearch | undefined = undefined;
  private rounds = 0;

  constructor(ground: Ground, settings: DiscreteSettings, enumeration: Odometer | undefined) {
    this.ground = ground;
    this.settings = settings;
    this.enumeration = enumeration;
    this.stagnation = new Stagnation(ground, settings.patience);
    this.archive = new Batch(ground.space.dimension);
  }

  next(finished: Stage): Stage {
    const { ground, enumeration, settings } = this;
    if (enumeration && this.isWorthListing(enumeration.count)) return new Enumeration(ground, enumeration);
    if (finished instanceof Opening) {
      this.symmetric = finished.symmetric;
      this.prelude = Prelude.of(ground, settings, finished.evaluated);
      // Known points stand in for as many first samples.
      const generations =
        FIRST_GENERATIONS - Math.floor((finished.known?.countSucceeded() ?? 0) / settings.sampleSize);
      const first = { ...settings, phase: 'sampling', generations };
      if (!this.prelude) return new ElitistCrossEntropy(ground, first, finished.evaluated);
    }
    if (this.prelude) return this.prelude.after(finished) ?? this.endPrelude(this.prelude);
    if (this.branchSearch) return this.branchSearch.after(finished) ?? this.endBranchSearch();
    this.round ??= this.createRound();
    return this.round.after(finished) ?? this.searchBranches() ?? this.restart(this.round);
  }

  extend({ budget, isOpenEnded }: Limits): void {
    Object.assign(this.settings, { budget, isOpenEnded });
    this.isSettled &&= isOpenEnded;
  }

  /** Enumeration costs little once a good share of the space is known, and ends in a proof. */
  private isWorthListing(count: number): boolean {
    const { budget, isOpenEnded } = this.settings;
    const isAffordable = count <= (isOpenEnded ? SMALL_SPACE : budget);
    return isAffordable && (4 * this.ground.evaluations >= count || this.rounds > 30);
  }

  private endPrelude({ leader }: Prelude): Stage {
    this.prelude = undefined;
    const stage = this.searchBranches();
    if (stage) return stage;
    this.round = this.createRound();
    return this.round.walkFrom(leader);
  }

  /** The branches are searched before the first round, and after every other one. */
  private searchBranches(): Stage | undefined {
    const { ground, round, rounds, settings } = this;
    if (!ground.branches || (round && rounds % 2 === 1)) return undefined;
    this.tools ??= createTools(ground, this.symmetric);
    const mostEffort = TUNING_EFFORT * power(GROWTH, rounds);
    const length = Math.min(BRANCH_SHARE * (settings.budget - ground.evaluations), this.plannedLength());
    const search = new BranchSearch(ground, this.tools, ground.branches, {
      length,
      mostEffort,
      isResumed: round !== undefined && rounds % 4 === 0,
    });
    const stage = search.after(undefined);
    if (stage) this.branchSearch = search;
    return stage;
  }

  private endBranchSearch(): Stage {
    const { round, ground } = this;
    this.branchSearch = undefined;
    if (round) return this.restart(round);
    this.round = this.createRound();
    return this.round.walkFrom(ground.best.held);
  }

  private restart(finished: Round): Stage {
    const { ground, settings, archive } = this;
    archive.append(finished.found.held, 0);
    const isSmall = this.enumeration !== undefined && this.enumeration.count <= SMALL_SPACE;
    this.isSettled = settings.isOpenEnded && !isSmall && this.stagnation.isOver(ground);
    this.rounds++;
    this.round = this.createRound();
    ground.distribution = new Product(ground.space);
    ground.penalties.slack = this.tools?.continuous && this.rounds % 2 === 1 ? EQUALITY_SLACK : 0;
    if (this.isInformed) this.fitToArchive();
    const phase = `restart ${this.rounds}`;
    // Sampling within a budget learns which items are worth their cost faster than local moves do.
    if (this.rounds % 4 === 1 && ground.space.blocks.some(({ kind }) => kind === 'subset')) {
      const sampleSize = Math.round(
        Math.max(settings.sampleSize, Math.min(this.length() / (2 * THOROUGH_GENERATIONS), 2000)),
      );
      const eliteFraction = settings.eliteFraction / 4;
      return new ElitistCrossEntropy(ground, {
        phase,
        sampleSize,
        eliteFraction,
        generations: THOROUGH_GENERATIONS,
      });
    }
    const generations = Math.round(clamp((SAMPLING_SHARE * this.length()) / settings.sampleSize, 1, 20));
    return new ElitistCrossEntropy(ground, { ...settings, phase, generations });
  }

  /** Every other restart begins where the best rounds ended, and the rest anywhere. */
  private get isInformed(): boolean {
    return this.rounds > 1 && this.rounds % 2 === 1;
  }

  private fitToArchive(): void {
    const { ground, archive } = this;
    const { feasible, tolerance } = ground.best;
    const keys = feasible
      ? archive.values.map((value, i) => (archive.violations[i] <= tolerance ? value : Infinity))
      : archive.violations;
    refit(ground, new Elites(archive).select(archive, keys, ARCHIVE_ELITES), ARCHIVE_SHARE);
  }

  private plannedLength(): number {
    return FIRST_LENGTH * (this.ground.space.dimension + 3) * power(GROWTH, this.rounds);
  }

  private length(): number {
    const { evaluations } = this.ground;
    const planned = this.plannedLength();
    const stages = this.tools?.continuous ? 3 : 1;
    const left = (this.settings.budget - evaluations) / stages;
    // A round that would leave too little for another takes it all.
    return Math.max(this.ground.width, left < 2 * planned ? left : planned);
  }

  private createRound(): Round {
    const { ground, rounds } = this;
    this.tools ??= createTools(ground, this.symmetric);
    const { lowest, highest } = this.isInformed ? INFORMED_HEAT : FRESH_HEAT;
    const heat = rounds === 0 ? 0 : lowest * power(highest / lowest, ground.random.uniform());
    const patience = 5 * (ground.space.dimension + 10);
    return new Round(ground, this.tools, { index: rounds, length: this.length(), heat, patience });
  }
}
serializable('Schedule', Schedule);

function createTools(ground: Ground, symmetric: TourBlock[]): Tools {
  const repertoire = new MoveSelection(ground.space, symmetric);
  const continuous = new NumericView(ground.space, false);
  const numeric = new NumericView(ground.space, true);
  const hasContinuous = continuous.space.dimension > 0;
  return {
    repertoire,
    screen: new MoveFilter(ground, repertoire),
    continuous: hasContinuous ? continuous : undefined,
    numeric: hasContinuous || numeric.space.dimension > 1 ? numeric : undefined,
  };
}
