import type { Batch } from '../batch.js';
import { Classic } from '../classic/classic.js';
import type { ClassicSettings } from '../classic/settings.js';
import type { Elites } from '../elites.js';
import type { Ending } from '../endings.js';
import type { Inspection } from '../inspection.js';
import type { Method, Progress } from '../method.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Space } from '../space.js';

/**
 * 'auto' for discrete and mixed variables under noise: the classic updates, started again when they degenerate.
 * It remembers no point and takes no local step, since one evaluation settles nothing.
 */
export class NoisyProduct implements Method {
  private readonly space: Space;
  private readonly settings: ClassicSettings;
  private readonly random: Random;
  private run: Classic;
  private restarts = 0;
  private isSpent = false;

  constructor(space: Space, settings: ClassicSettings, random: Random) {
    this.space = space;
    this.settings = settings;
    this.random = random;
    this.run = new Classic(space, settings, random);
  }

  get phase(): string {
    return this.restarts === 0 ? 'sampling' : `restart ${this.restarts}`;
  }

  ask(batch: Batch): void {
    if (this.isSpent) {
      this.run = new Classic(this.space, this.settings, this.random);
      this.restarts++;
    }
    this.run.ask(batch);
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    const elites = this.run.tell(batch, progress);
    this.isSpent = this.run.ending(progress) !== undefined;
    return elites;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.run.describe(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.run.inspect();
  }

  ending(): Ending | undefined {
    return undefined;
  }
}
serializable('NoisyProduct', NoisyProduct);
