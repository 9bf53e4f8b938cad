// The first episode: the start point and, where that fails, samples until some point succeeds.

import { ElitistCrossEntropy } from '../../algorithms/cross-entropy/elitist.js';
import type { Algorithm, Progress } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { BoxAlgorithm, type BoxContext } from '../../core/box-algorithm.js';
import { betterHalf, type Elites } from '../../core/elites.js';
import { isActive } from '../../core/space/conditions.js';
import { UNIFORM_SPREAD } from '../../core/space/scaled-box.js';
import { onlyValue, type TourBlock } from '../../core/space/space.js';
import { writeStarts } from '../../core/space/start.js';
import { power } from '../../math/power.js';
import { serializable } from '../../snapshot.js';
import type { PortfolioContext } from '../context.js';
import type { DiscreteState } from '../discrete-state.js';
import { type Episode, Single, type StepResult } from '../episode.js';
import { GivenPoints } from './given-points.js';

export function start(context: PortfolioContext): Episode {
  const { space, discrete, continuous } = context;
  const design = firstDesign(context);
  if (discrete) return new DiscreteStart(context, discrete, design);
  const template = new Float64Array(space.dimension);
  for (const block of space.blocks) template.set(onlyValue(block) ?? [], block.offset);
  return new Single(
    context.onBox(continuous, (box) => new WideningSample(box, design && continuous.reduceAll(design)), {
      template,
    }),
  );
}

/** Where models follow and batches are wide, the start shares its batch with their first sample. */
function firstDesign({ isModelBased, modeller, batching, space }: PortfolioContext): Batch | undefined {
  if (!isModelBased || !modeller || batching.width === 1) return undefined;
  const points = modeller.propose(batching.width - 1, []);
  const design = new Batch(space.dimension, points.length);
  for (const [i, point] of points.entries()) design.pointAt(i).set(point);
  return design;
}

class WideningSample extends BoxAlgorithm {
  readonly phase = 'start';
  private readonly design: Batch | undefined;
  private rounds = 0;

  constructor(context: BoxContext, design: Batch | undefined) {
    super(context, context.box.start, context.box.spreads(UNIFORM_SPREAD));
    this.design = design;
  }

  ask(trial: Batch, _: Progress, width = 1): void {
    const { box, random } = this.context;
    trial.reset(Math.max(width, this.rounds === 0 ? 1 : 10));
    for (let i = 0; i < trial.size; i++) {
      const reach = power(10, random.uniform() * Math.min(6, this.rounds / 10));
      // Every other point stays near the start, at any scale: wide bounds may hold a small valid region.
      const pull = i % 2 === 0 ? 1 : power(10, -4 * random.uniform());
      for (let j = 0; j < box.size; j++) {
        const drawn = box.draw(j, random, box.start[j], reach);
        trial.points[i * box.size + j] = box.start[j] + pull * (drawn - box.start[j]);
      }
    }
    if (this.rounds++ > 0) return;
    trial.points.set(box.start);
    if (this.design) trial.points.set(this.design.points.subarray(0, (trial.size - 1) * box.size), box.size);
  }

  tell(trial: Batch): Elites | undefined {
    if (this.context.rival.exists) this.reason = 'spent';
    return this.reason && betterHalf(trial);
  }
}
serializable('WideningSample', WideningSample);

/** It also evaluates the start with each tour reversed, to see if direction matters. */
class DiscreteStart implements Episode {
  private readonly context: PortfolioContext;
  private readonly discrete: DiscreteState;
  private readonly tours: TourBlock[];
  private readonly points: GivenPoints;

  constructor(context: PortfolioContext, discrete: DiscreteState, design: Batch | undefined) {
    const { space, distribution, random } = discrete;
    const n = space.dimension;
    const likeliest = new Float64Array(n);
    distribution.describe(likeliest, new Float64Array(n));
    const batch = Batch.of(likeliest);
    distribution.sample(batch, random);
    const tours = space.blocks.filter((block) => block.kind === 'tour');
    for (const { cost, offset, size } of tours)
      if (cost) batch.points.set(likeliest.subarray(offset, offset + size), offset);
    writeStarts(space, batch.points);
    this.tours = tours.filter((block) => isActive(block, batch.points));
    for (const { offset, size } of this.tours) {
      const row = batch.size * n;
      batch.append(batch, 0);
      batch.points.subarray(row + offset + 1, row + offset + size).reverse();
    }
    if (design) batch.appendPoints(design, 0, design.size);
    this.context = context;
    this.discrete = discrete;
    this.points = new GivenPoints('start', batch, distribution);
  }

  next(last?: StepResult): Algorithm | undefined {
    if (!last) return this.points;
    const { context, discrete } = this;
    const { batch } = this.points;
    const { values } = batch;
    discrete.symmetric = this.tours.filter(
      (_, i) => Math.abs(values[i + 1] - values[0]) <= 1e-12 * Math.abs(values[0]),
    );
    if (batch.succeeded(0)) discrete.start = batch.single(0);
    if (context.best.exists || context.isModelBased) return undefined;
    return new ElitistCrossEntropy(discrete, { ...context.settings, phase: 'sampling', generations: 1 });
  }
}
serializable('DiscreteStart', DiscreteStart);
