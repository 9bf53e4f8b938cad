import { Classic } from '../algorithms/cross-entropy/classic.js';
import type { ClassicSettings } from '../algorithms/cross-entropy/settings.js';
import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import type { Method, Progress } from '../core/method.js';
import { serializable } from '../core/snapshot.js';
import { isContinuous, type Space } from '../core/space/space.js';
import { hasDiscreteStart, nearStart, withoutDiscreteStarts } from '../core/space/start.js';
import { DiscreteAuto } from '../discrete/discrete-auto.js';
import type { Random } from '../random/random.js';
import type { Ending } from '../stopping/endings.js';

/** A search by local moves gets this many times the points of the classic run before it. */
const LOCAL_SHARE = 2;
/** Wide enough to compare the noise with the differences among neighbours. */
const MOVES_IN_A_BATCH = 16;
/** A run near the start gets about a quarter of the samples of a budget, since the start may be a poor one. */
const SAMPLES_NEAR_START = 25;

/**
 * 'auto' for discrete and mixed variables under noise: the classic updates, which average noise well, started again
 * when they degenerate. Where all is discrete and a run has seldom needed repeats, the usual search by local moves
 * follows it, as that is the stronger where the noise is small.
 */
export class NoisyProduct implements Method {
  private readonly space: Space;
  private readonly settings: ClassicSettings;
  private readonly random: Random;
  private run: Method;
  /** The points that the run has been told, and the most that it may ask for. */
  private used = 0;
  private allowed = Infinity;
  /** The run's batches that needed no repeats, less those that did. */
  private clarity = 0;
  private restarts = 0;
  private isSpent = false;

  constructor(space: Space, settings: ClassicSettings, random: Random) {
    this.space = space;
    this.settings = settings;
    this.random = random;
    const isStarted = hasDiscreteStart(space);
    this.run = new Classic(isStarted ? nearStart(space) : space, settings, random);
    if (isStarted) this.allowed = SAMPLES_NEAR_START * settings.sampleSize;
  }

  get phase(): string {
    return this.restarts === 0 ? 'sampling' : `restart ${this.restarts}`;
  }

  ask(batch: Batch, progress: Progress): void {
    if (this.isSpent) this.restart();
    this.run.ask(batch, progress);
  }

  noteRepeats(count: number): void {
    this.clarity += count === 1 ? 1 : -1;
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    const elites = this.run.tell(batch, progress);
    this.used += batch.size;
    this.isSpent = this.used >= this.allowed || this.run.ending(progress) !== undefined;
    return elites;
  }

  learn(known: Batch, progress: Progress): void {
    this.run.learn?.(known, progress);
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.run.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.run.inspect?.() ?? [];
  }

  ending(): Ending | undefined {
    return undefined;
  }

  private restart(): void {
    const { space, settings, random } = this;
    const isLocal = this.run instanceof Classic && this.clarity > 0 && !space.blocks.some(isContinuous);
    this.restarts++;
    this.allowed = isLocal ? LOCAL_SHARE * this.used : Infinity;
    this.used = this.clarity = 0;
    this.isSpent = false;
    const local = {
      sampleSize: 24,
      eliteFraction: 0.25,
      constraintTolerance: settings.constraintTolerance,
      width: MOVES_IN_A_BATCH,
      budget: this.allowed,
      isOpenEnded: false,
      patience: 1,
    };
    this.run = isLocal
      ? new DiscreteAuto(space, local, random)
      : new Classic(withoutDiscreteStarts(space), settings, random);
  }
}
serializable('NoisyProduct', NoisyProduct);
