import { serializable } from '../snapshot.js';
import type { Ending } from '../stopping/endings.js';
import type { Batch } from './batch.js';
import { betterHalf, type Elites } from './elites.js';
import type { Method } from './method.js';
import { onlyValue, type Space } from './space/space.js';

/** Stands in for any method where the bounds leave nothing to search. */
export class OnlyPoint implements Method {
  readonly phase = 'sampling';
  private readonly point: number[];

  private constructor(point: number[]) {
    this.point = point;
  }

  static of(space: Space): OnlyPoint | undefined {
    const values = space.blocks.map(onlyValue);
    return values.every((value) => value !== undefined) ? new OnlyPoint(values.flat()) : undefined;
  }

  ask(batch: Batch): void {
    batch.reset(1);
    batch.points.set(this.point);
  }

  tell(batch: Batch): Elites {
    return betterHalf(batch);
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    mean.set(this.point);
    sigma.fill(0);
  }

  ending(): Ending {
    return 'onlyPoint';
  }
}
serializable('OnlyPoint', OnlyPoint);
