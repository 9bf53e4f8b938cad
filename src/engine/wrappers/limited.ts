import type { Algorithm, Progress } from '../core/algorithm.js';
import type { Batch } from '../core/batch.js';
import type { Elites } from '../core/elites.js';
import type { Inspection } from '../core/inspection.js';
import { serializable } from '../snapshot.js';
import type { Ending, EpisodeEnding } from '../stopping/endings.js';

/** Ends an algorithm once it has been told so many points, and may give its phase another name. */
export class Limited implements Algorithm {
  private readonly inner: Algorithm;
  private readonly name: string | undefined;
  private allowance: number;

  constructor(inner: Algorithm, allowance: number, name?: string) {
    this.inner = inner;
    this.allowance = allowance;
    this.name = name;
  }

  get phase(): string {
    return this.name ?? this.inner.phase;
  }

  ask(batch: Batch, progress: Progress, width?: number): void {
    this.inner.ask(batch, progress, width);
  }

  tell(batch: Batch, progress: Progress): Elites | undefined {
    this.allowance -= batch.size;
    return this.inner.tell(batch, progress);
  }

  ending(progress: Progress): Ending | EpisodeEnding | undefined {
    return this.inner.ending(progress) ?? (this.allowance <= 0 ? 'spent' : undefined);
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.inner.describe(mean, sigma);
  }

  inspect(): Inspection[] | undefined {
    return this.inner.inspect?.();
  }
}
serializable('Limited', Limited);
