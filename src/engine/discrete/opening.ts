import type { Ground, Stage } from '../algorithms/annealing/context.js';
import { Batch } from '../core/batch.js';
import { Elites } from '../core/elites.js';
import { serializable } from '../core/snapshot.js';
import { isActive } from '../core/space/conditions.js';
import type { TourBlock } from '../core/space/space.js';
import { writeStarts } from '../core/space/start.js';

/** Evaluates the start and, for each tour, the start with that tour reversed, to see if direction matters. */
export class Opening implements Stage {
  readonly phase = 'start';
  readonly evaluated: Batch;
  /** The tours that were as good backwards. */
  symmetric: TourBlock[] = [];
  /** Evaluated before the run began. They follow the start in `evaluated`. */
  known: Batch | undefined = undefined;
  done = false;
  private readonly ground: Ground;
  private tours: TourBlock[] = [];

  constructor(ground: Ground) {
    this.ground = ground;
    this.evaluated = new Batch(ground.space.dimension);
  }

  ask(trial: Batch): void {
    const { space, distribution, random } = this.ground;
    const n = space.dimension;
    const likeliest = new Float64Array(n);
    distribution.describe(likeliest, new Float64Array(n));
    trial.reset(1);
    distribution.sample(trial, random);
    const start = trial.points.slice(0, n);
    for (const block of space.blocks) {
      if (block.kind === 'tour' && block.cost)
        start.set(likeliest.subarray(block.offset, block.offset + block.size), block.offset);
    }
    writeStarts(space, start);
    this.tours = space.blocks.filter(
      (block): block is TourBlock => block.kind === 'tour' && isActive(block, start),
    );
    trial.reset(1 + this.tours.length);
    for (let i = 0; i < trial.size; i++) trial.points.set(start, i * n);
    for (const [i, { offset, size }] of this.tours.entries())
      trial.points.subarray((i + 1) * n + offset + 1, (i + 1) * n + offset + size).reverse();
  }

  tell(trial: Batch): Elites | undefined {
    const { values } = trial;
    this.done = true;
    this.symmetric = this.tours.filter(
      (_, i) => Math.abs(values[i + 1] - values[0]) <= 1e-12 * Math.abs(values[0]),
    );
    for (let i = 0; i < trial.size; i++) if (trial.succeeded(i)) this.evaluated.append(trial, i);
    const hasSucceeded = this.evaluated.size > 0;
    for (let i = 0; this.known && i < this.known.size; i++)
      if (this.known.succeeded(i)) this.evaluated.append(this.known, i);
    return hasSucceeded ? new Elites(trial).select(trial, values, 1) : undefined;
  }
}
serializable('DiscreteOpening', Opening);
