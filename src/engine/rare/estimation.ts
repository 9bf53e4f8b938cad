import { AskTellLoop } from '../core/ask-tell-loop.js';
import type { Limits } from '../core/method.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import { limitReached, outrightEnding, truthfulEnding } from '../stopping/limits.js';
import { Draws } from './draws.js';
import type { Inputs } from './inputs.js';
import { nextLevel } from './next-level.js';
import { Proposal } from './proposal.js';
import { Tally } from './tally.js';

export interface EstimationSettings {
  level: number;
  maxEvaluations: number;
  sampleSize: number;
  eliteFraction: number;
}

/** A rung of the ladder that leads to the event. */
export interface Level {
  level: number;
  /** A rough estimate of P(performance ≥ `level`); NaN where only a wide, exploring draw got there. */
  probability: number;
  /** The components of the mixture that was fitted there. */
  components: number;
  /** Evaluations so far. */
  evaluations: number;
}

export type EstimationEnding = 'maxEvaluations' | 'maxSeconds' | 'stopped' | 'error' | 'allFailed';

const SCOUT_SHARE = { usual: 0.2, stuck: 0.8 }; // Of each sample while it learns. By judgement.
/** Learning goes on at the event's level for the first share of the budget, and for the second while weights are poor. */
const LEARNING_SHARE = { least: 0.33, most: 0.5 }; // By judgement.
const POOR_EFFECTIVE_SHARE = 0.025; // By judgement.
/** From this probability on, plain Monte Carlo is accurate, and it can miss no region. */
const COMMON = 0.1;
/** A rung that keeps more than this share of the last one's probability is slow progress. By judgement. */
const SLOW_FALL = 0.1;
const STRUGGLE_GROWTH = 3; // Of the sample. By judgement.

/** The multilevel cross-entropy method (Botev et al., 2013, Algorithm 2.1): ask, record each result, tell. */
export class Estimation extends AskTellLoop<EstimationEnding> {
  readonly settings: EstimationSettings & { maxIterations: number };
  readonly progress = { evaluations: 0, failedEvaluations: 0, iterations: 0 };
  readonly isOnTarget = false;
  readonly draws: Draws;
  readonly levels: Level[] = [];
  /** Step 5's sample, drawn once the density is fixed. */
  readonly final = new Tally();
  /** The draws from the latest density while learning, at the event's level. */
  latest = new Tally();
  /** The upper end of the interval for the highest level that has a sound one. The event is no likelier. */
  ceiling = 1;
  highestValue = -Infinity;
  private readonly proposal: Proposal;
  private readonly random: Random;
  private isLearning = true;
  private isStuck = false;
  /** The ladder is slow or the weights are poor: the density needs more points to follow the event. */
  private isStruggling = false;
  private modelled = 0;
  private roundsAtLevel = 0;

  constructor(inputs: Inputs, settings: EstimationSettings, random: Random) {
    super();
    this.settings = { ...settings, maxIterations: Infinity };
    this.random = random;
    this.draws = new Draws(inputs, Math.min(STRUGGLE_GROWTH * settings.sampleSize, settings.maxEvaluations));
    this.proposal = new Proposal(inputs);
  }

  get hasResult(): boolean {
    return this.progress.failedEvaluations < this.progress.evaluations;
  }

  get points(): Float64Array {
    return this.draws.points;
  }

  /** Whether every draw that counts came from the inputs' own law. */
  get isPlain(): boolean {
    return this.proposal.regions.length === 0;
  }

  /** Whether scouts have found a failure region that the density still fits poorly. */
  get hasUnfittedRegion(): boolean {
    return this.proposal.regions.some(({ roundsAsLead }) => roundsAsLead > 2);
  }

  private get isSound(): boolean {
    return this.latest.effectiveCount >= POOR_EFFECTIVE_SHARE * this.modelled && !this.hasUnfittedRegion;
  }

  /** Fills `draws`. Each is to be evaluated and recorded, in any order. */
  ask(): void {
    const { draws, proposal, random, settings } = this;
    const left = settings.maxEvaluations - this.progress.evaluations;
    const grown = this.isStruggling
      ? Math.min(STRUGGLE_GROWTH * settings.sampleSize, Math.floor(left / 6))
      : 0;
    const size = Math.min(Math.max(settings.sampleSize, grown), left, draws.values.length);
    const scoutShare = this.isLearning ? SCOUT_SHARE[this.isStuck ? 'stuck' : 'usual'] : 0;
    this.modelled = size - Math.floor(scoutShare * size);
    draws.fill(0, this.modelled, proposal.mixture, random);
    draws.fill(this.modelled, size, proposal.scouts, random);
    this.openBatch(size);
  }

  /** NaN is a failed evaluation. An infinite performance is a performance, such as a cut network's path. */
  record(index: number, value: number): void {
    this.draws.values[index] = value;
    if (Number.isNaN(value)) this.countFailure();
    else this.progress.evaluations++;
    if (value > this.highestValue) this.highestValue = value;
  }

  recordFailure(index: number): void {
    this.record(index, NaN);
  }

  /** Takes a new budget before it has ended. The batch in progress is always finished. */
  extend({ budget }: Limits): void {
    this.settings.maxEvaluations = budget;
  }

  tell(): void {
    const { draws, settings } = this;
    this.isAsked = false;
    if (this.isLearning) this.learn();
    else draws.tally(settings.level, draws.size, this.proposal.mixture, this.final);
    if (outrightEnding(this) ?? limitReached(this)) this.end('maxEvaluations');
  }

  /** Ends the run. A batch that is not whole is left out: its quick evaluations may not be typical. */
  end(ending: EstimationEnding): void {
    this.ending = truthfulEnding(ending, this) as EstimationEnding;
  }

  private learn(): void {
    const { draws, modelled, proposal, settings, progress } = this;
    this.latest = draws.tally(
      settings.level,
      modelled,
      proposal.mixture,
      this.isPlain ? this.latest : undefined,
    );
    if (this.isPlain) this.ceiling = Math.min(this.ceiling, this.latest.plainInterval[1]);
    if (this.isPlain && this.latest.hits >= COMMON * this.latest.count) {
      this.addLevel(settings.level, this.latest);
      this.isLearning = false;
      return;
    }
    const level = this.chooseLevel();
    this.isStuck = level === undefined;
    if (level === undefined) return;
    const tally = level === settings.level ? this.latest : draws.tally(level, modelled, proposal.mixture);
    if (tally.effectiveCount >= 30) this.ceiling = Math.min(this.ceiling, tally.interval[1]);
    if (progress.evaluations < settings.maxEvaluations)
      proposal.refit(draws, modelled, level, tally.logProbability, this.random);
    const isSlow = Math.exp(tally.logProbability) > SLOW_FALL * (this.levels.at(-1)?.probability ?? Infinity);
    this.addLevel(level, tally);
    if (level === settings.level) this.roundsAtLevel++;
    this.isStruggling = this.roundsAtLevel === 0 ? isSlow : this.roundsAtLevel > 1 && !this.isSound;
    if (isSlow && this.roundsAtLevel === 0 && !this.isPlain) proposal.overshoot();
    if (!this.hasLearnedEnough()) return;
    proposal.settle();
    this.isLearning = false;
  }

  private chooseLevel(): number | undefined {
    const { draws, modelled, settings } = this;
    if (this.roundsAtLevel > 0) return settings.level;
    const last = this.levels.at(-1)?.level ?? -Infinity;
    const masses = this.proposal.regions.map(({ mass }) => mass);
    const eliteFraction = settings.eliteFraction / (this.isStruggling ? 2 : 1);
    const level = nextLevel({ draws, modelled, masses, last, eliteFraction });
    return level === undefined ? undefined : Math.min(level, settings.level);
  }

  private hasLearnedEnough(): boolean {
    const spent = this.progress.evaluations / this.settings.maxEvaluations;
    if (spent >= LEARNING_SHARE.most) return this.roundsAtLevel > 0;
    return this.roundsAtLevel >= 3 && spent >= LEARNING_SHARE.least && this.isSound && !this.proposal.isShaky;
  }

  private addLevel(level: number, tally: Tally): void {
    this.levels.push({
      level,
      probability: tally.hits > 0 ? Math.exp(tally.logProbability) : NaN,
      components: Math.max(1, this.proposal.regions.length),
      evaluations: this.progress.evaluations,
    });
  }
}
serializable('Estimation', Estimation);
