import type { Ground, Stage } from '../../algorithms/annealing/context.js';
import { BfgsSqp } from '../../algorithms/bfgs-sqp/bfgs-sqp.js';
import { MOST_DENSE_VARIABLES } from '../../algorithms/bfgs-sqp/local-model.js';
import { CmaEs } from '../../algorithms/cma-es/cma-es.js';
import { defaultSampleSize } from '../../algorithms/cma-es/parameters.js';
import { MOST_PROBED_VARIABLES } from '../../auto/episodes.js';
import type { Ground as RealGround, Strategy } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Best } from '../../core/best.js';
import { Elites } from '../../core/elites.js';
import { serializable } from '../../core/snapshot.js';
import { realAxes } from '../../core/space/axis.js';
import { ScaledBox } from '../../core/space/scaled-box.js';
import type { NumericView } from '../../wrappers/subspace/numeric-view.js';

export type RefinementSettings =
  /** A descent that gives up once it cannot catch up with `rival`. */
  | { kind: 'polish'; rival?: Best; allowance?: number }
  | { kind: 'sampling'; spread: number; growth: number; allowance: number }
  /** Sampling that spares evaluations with a quadratic model, and ends once it has found the valley's floor. */
  | { kind: 'tuning'; spread: number; isStart: boolean; allowance: number };

const PHASES = { polish: 'polish', sampling: 'normal sampling', tuning: 'tuning' };
/** Tuning begins this close to a variable's start, as a share of the range, so as to stay in a narrow valley. */
const START_SPREAD = 0.02;
/** Finer work than this is left to the local moves and the polish, which only the leader gets. */
const TUNED_SPREAD = 0.005;
/** Fitting the model costs the cube of its number of terms. */
const MOST_MODELLED_VARIABLES = 20;
const FIRST_STEP = 0.05;

/** Runs a strategy for reals on the coordinates of a view, and holds the others where they are. */
export class Refinement implements Stage {
  readonly phase: string;
  readonly found: Best;
  private readonly view: NumericView;
  private readonly template: Float64Array;
  private readonly inner: RealGround;
  private readonly strategy: Strategy;
  private readonly scaled: Batch;
  private readonly reals: Batch;
  private allowance: number;

  constructor(ground: Ground, view: NumericView, start: Float64Array, settings: RefinementSettings) {
    const box = new ScaledBox(realAxes(view.space), view.space.dimension);
    const { tolerance } = ground.best;
    const mean = box.reduce(view.reduce(start));
    const isConstrained = ground.best.held.constraintCount > 0;
    this.view = view;
    this.template = start.slice();
    this.found = new Best(start.length, tolerance);
    this.inner = { box, random: ground.random, best: new Best(box.size, tolerance), width: 1 };
    this.scaled = new Batch(box.size);
    this.reals = new Batch(view.space.dimension);
    const isLarge = box.size > MOST_DENSE_VARIABLES;
    const isDescent =
      settings.kind === 'polish' &&
      box.size <= (isConstrained ? MOST_DENSE_VARIABLES : MOST_PROBED_VARIABLES);
    const growth = settings.kind === 'sampling' ? settings.growth : 1;
    // A model asks for a few points at a time, which would leave the workers of a wide batch idle.
    const isModelled =
      settings.kind === 'tuning' &&
      !isConstrained &&
      box.size <= MOST_MODELLED_VARIABLES &&
      ground.width <= defaultSampleSize(box.size);
    this.phase = PHASES[settings.kind];
    this.allowance = settings.allowance ?? 1000 * box.size;
    if (settings.kind === 'polish' && settings.rival && isDescent)
      this.inner.best.held.copyResults(settings.rival.held);
    this.strategy = isDescent
      ? new BfgsSqp(this.inner, mean, FIRST_STEP)
      : new CmaEs(this.inner, {
          mean,
          deviations: firstDeviations(view, settings),
          sampleSize: Math.max(ground.width, Math.round(growth * defaultSampleSize(box.size))),
          eliteFraction: 0.5,
          isDiagonal: isLarge,
          phase: this.phase,
          goal: isConstrained ? 'lagrangian' : 'value',
          hasSurrogate: isModelled,
        });
  }

  get done(): boolean {
    const isTuned = this.phase === 'tuning' && this.strategy.spread.every((spread) => spread < TUNED_SPREAD);
    return this.strategy.done || this.allowance <= 0 || isTuned;
  }

  ask(trial: Batch): void {
    const { scaled, reals } = this;
    this.strategy.ask(scaled);
    reals.reset(scaled.size);
    for (let i = 0; i < scaled.size; i++) this.inner.box.expand(scaled, i, reals, i);
    this.view.expand(reals, this.template, trial);
  }

  tell(trial: Batch): Elites | undefined {
    const { scaled, found } = this;
    this.allowance -= trial.size;
    scaled.copyResults(trial);
    for (let i = 0; i < trial.size; i++) {
      this.inner.best.offer(scaled, i);
      found.offer(trial, i);
    }
    if (!this.strategy.tell(scaled)) return undefined;
    const sample = this.phase === 'polish' ? found.held : trial;
    return new Elites(sample).select(sample, sample.values, Math.ceil(sample.size / 2));
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    const centre = new Float64Array(this.reals.dimension);
    const spread = new Float64Array(this.reals.dimension);
    this.inner.box.describe(this.strategy.centre, this.strategy.spread, centre, spread);
    mean.set(this.template);
    sigma.fill(0);
    this.view.describe(centre, spread, mean, sigma);
  }
}
serializable('Refinement', Refinement);

function firstDeviations(view: NumericView, settings: RefinementSettings): Float64Array {
  const spread = settings.kind === 'polish' ? FIRST_STEP : settings.spread;
  const isStart = settings.kind === 'tuning' && settings.isStart;
  const free = realAxes(view.space).filter((axis) => axis.lower < axis.upper);
  return Float64Array.from(free, (axis) => (isStart && axis.isStartGiven ? START_SPREAD : spread));
}
