import type { Algorithm, Progress } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import type { BoxAlgorithm, BoxContext } from '../../core/box-algorithm.js';
import { Elites } from '../../core/elites.js';
import { serializable } from '../../snapshot.js';
import type { EpisodeEnding } from '../../stopping/endings.js';
import type { Retrace } from './retrace.js';
import type { Subspace } from './subspace.js';

export interface HeldFixedSettings {
  subspace: Subspace;
  /** The whole point whose other coordinates are kept. */
  template: Float64Array;
  retrace: Retrace | undefined;
}

/** Runs an algorithm for reals on some coordinates of a problem, with the rest held fixed. */
export class HeldFixed implements Algorithm {
  private readonly inner: BoxAlgorithm;
  private readonly context: BoxContext;
  private readonly settings: HeldFixedSettings;
  private readonly scaled: Batch;
  private readonly elites: Elites;
  /** The inner algorithm's sample, where that is not its last batch. */
  private readonly sample: Batch;

  constructor(inner: BoxAlgorithm, context: BoxContext, settings: HeldFixedSettings) {
    this.inner = inner;
    this.context = context;
    this.settings = settings;
    this.scaled = new Batch(context.box.size);
    this.sample = new Batch(settings.template.length);
    this.elites = new Elites(this.sample);
  }

  get phase(): string {
    return this.inner.phase;
  }

  ask(trial: Batch, progress: Progress, width?: number): void {
    const { inner, scaled } = this;
    const { subspace, template, retrace } = this.settings;
    inner.ask(scaled, progress, width);
    const isRetraced = retrace?.follow(inner, scaled);
    subspace.expand(scaled, template, trial, inner.isClearOfBounds);
    if (isRetraced) retrace?.restore(trial);
  }

  tell(trial: Batch): Elites | undefined {
    const { scaled, elites, sample, settings } = this;
    scaled.copyResults(trial);
    this.context.best.offerAll(scaled);
    const found = this.inner.tell(scaled);
    if (!found) return undefined;
    elites.order = found.order;
    elites.count = found.count;
    elites.sample = found.sample === scaled ? trial : sample;
    if (elites.sample === trial) return elites;
    settings.subspace.expand(found.sample, settings.template, sample);
    sample.copyResults(found.sample);
    return elites;
  }

  ending(): EpisodeEnding | undefined {
    return this.inner.ending();
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    const { settings } = this;
    const { centre, spread } = this.inner;
    if (centre.length < mean.length) {
      mean.set(settings.template);
      sigma.fill(0);
    }
    settings.subspace.describe(centre, spread, mean, sigma);
  }
}
serializable('HeldFixed', HeldFixed);
