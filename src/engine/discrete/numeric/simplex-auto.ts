import { Auto, type AutoSettings } from '../../auto/auto.js';
import { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import type { Limits, Method, Progress } from '../../core/method.js';
import { serializable } from '../../core/snapshot.js';
import { onlyValue, type Space } from '../../core/space/space.js';
import type { Random } from '../../random/random.js';
import type { Ending } from '../../stopping/endings.js';
import { NumericView } from '../../wrappers/subspace/numeric-view.js';

/** The default method where only weights and reals are free: the one for reals, through a view. */
export class SimplexAuto implements Method {
  private readonly view: NumericView;
  private readonly inner: Auto;
  private readonly reals: Batch;
  private readonly template: Float64Array;

  constructor(space: Space, settings: AutoSettings, random: Random) {
    this.view = new NumericView(space, false);
    this.inner = new Auto(this.view.space, settings, random);
    this.reals = new Batch(this.view.space.dimension);
    this.template = new Float64Array(space.dimension);
    for (const block of space.blocks) this.template.set(onlyValue(block) ?? [], block.offset);
  }

  get phase(): string {
    return this.inner.phase;
  }

  ask(batch: Batch, progress: Progress): void {
    this.inner.ask(this.reals, progress);
    this.view.expand(this.reals, this.template, batch);
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    this.reals.copyResults(batch);
    const found = this.inner.tell(this.reals, progress);
    if (!found) return undefined;
    const elites = new Elites(new Batch(batch.dimension));
    this.view.expand(found.sample, this.template, elites.sample);
    elites.sample.copyResults(found.sample);
    elites.order = found.order;
    elites.count = found.count;
    return elites;
  }

  learn(known: Batch): void {
    const reals = new Batch(this.reals.dimension);
    const n = known.dimension;
    reals.reset(known.size);
    reals.copyResults(known);
    for (let i = 0; i < known.size; i++)
      reals.points.set(this.view.reduce(known.points.subarray(i * n, (i + 1) * n)), i * reals.dimension);
    this.inner.learn(reals);
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    const centre = new Float64Array(this.reals.dimension);
    const spread = new Float64Array(this.reals.dimension);
    this.inner.describe(centre, spread);
    mean.set(this.template);
    this.view.describe(centre, spread, mean, sigma);
  }

  extend(limits: Limits): void {
    this.inner.extend(limits);
  }

  ending(): Ending | undefined {
    return this.inner.ending();
  }
}
serializable('SimplexAuto', SimplexAuto);
