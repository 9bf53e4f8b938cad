import { Batch } from '../../core/batch.js';
import { Elites, eliteCount } from '../../core/elites.js';
import { serializable } from '../../core/snapshot.js';
import type { Ground, Stage } from '../annealing/context.js';

export interface SamplingSettings {
  phase: string;
  sampleSize: number;
  eliteFraction: number;
  /** With none, it only ranks the points that it is given. */
  generations: number;
}

const SMOOTHING = 0.6;
/** A sample's elites teach the prices as much as this many steps of a walk. */
const STEPS_PER_SAMPLE = 40;

/** The cross-entropy method with floors under the probabilities. The elites of each sample compete in the next. */
export class ElitistCrossEntropy implements Stage {
  readonly phase: string;
  /** Best first. */
  survivors: Batch;
  done = false;
  private readonly ground: Ground;
  private readonly settings: SamplingSettings;
  private generations = 0;

  constructor(ground: Ground, settings: SamplingSettings, survivors = new Batch(ground.space.dimension)) {
    this.ground = ground;
    this.settings = settings;
    this.phase = settings.phase;
    this.survivors = survivors;
  }

  ask(trial: Batch): void {
    trial.reset(this.settings.generations > 0 ? this.settings.sampleSize : 0);
    this.ground.distribution.sample(trial, this.ground.random);
  }

  tell(trial: Batch): Elites | undefined {
    const { ground, settings, survivors: pool } = this;
    for (let i = 0; i < trial.size; i++) if (trial.succeeded(i)) pool.append(trial, i);
    if (pool.size === 0) {
      if (ground.best.exists) pool.append(ground.best.held, 0);
      return undefined;
    }
    if (this.generations === 0) ground.penalties.restart(pool);
    const merits = Float64Array.from({ length: pool.size }, (_, i) => ground.penalties.merit(pool, i));
    const elites = new Elites(pool).select(
      pool,
      merits,
      eliteCount(settings.sampleSize, settings.eliteFraction),
    );
    this.survivors = new Batch(pool.dimension);
    for (let rank = 0; rank < elites.count; rank++) {
      this.survivors.append(pool, elites.order[rank]);
      ground.penalties.adapt(pool, elites.order[rank], STEPS_PER_SAMPLE / elites.count);
    }
    refit(ground, elites, SMOOTHING);
    this.done = ++this.generations >= settings.generations;
    return elites;
  }
}
serializable('ElitistCrossEntropy', ElitistCrossEntropy);

/** Moves the distribution towards the elites. The floor leaves about one coordinate of a draw to chance. */
export function refit({ distribution, space }: Ground, elites: Elites, share: number): void {
  if (elites.count === 0) return;
  distribution.update(elites, new Float64Array(elites.count).fill(1 / elites.count), {
    location: share,
    spread: share / 2,
  });
  distribution.floor(share / Math.max(4, space.dimension));
}
