import { Annealing, type AnnealingSettings } from '../algorithms/annealing/annealing.js';
import type { Ground, Stage } from '../algorithms/annealing/context.js';
import { DiscreteNeighbours } from '../algorithms/annealing/discrete-neighbours.js';
import type { MoveFilter } from '../algorithms/annealing/move-filter.js';
import type { MoveSelection } from '../algorithms/annealing/move-selection.js';
import { ElitistCrossEntropy } from '../algorithms/cross-entropy/elitist.js';
import type { Batch } from '../core/batch.js';
import { Best } from '../core/best.js';
import { serializable } from '../core/snapshot.js';
import { activePart } from '../core/space/conditions.js';
import { power } from '../math/power.js';
import { clamp } from '../math/vector.js';
import { NumericView } from '../wrappers/subspace/numeric-view.js';
import { Refinement } from './numeric/refinement.js';

/** DiscreteNeighbours to branches without reals have nothing to polish. After so many in a row, the round goes on. */
const MOST_SKIPPED_HOPS = 20;

/** What lasts from round to round. */
export interface Tools {
  repertoire: MoveSelection;
  screen: MoveFilter;
  /** The reals and weights, if there are any. */
  continuous: NumericView | undefined;
  /** Those and the integers, if sampling them together may help. */
  numeric: NumericView | undefined;
}

export interface RoundSettings extends AnnealingSettings {
  /** Counted from 0. */
  index: number;
}

/** One restart: elite sampling, local moves on its elites, and then work on the numbers of the best point. */
export class Round {
  /** The best point since the local moves began. */
  readonly found: Best;
  private readonly ground: Ground;
  private readonly tools: Tools;
  private readonly settings: RoundSettings;
  private hasSampledNumbers = false;
  private hops: DiscreteNeighbours | undefined = undefined;
  private hopsEndAt = 0;

  constructor(ground: Ground, tools: Tools, settings: RoundSettings) {
    this.ground = ground;
    this.tools = tools;
    this.settings = settings;
    this.found = new Best(ground.space.dimension, ground.best.tolerance);
  }

  /** The stage that follows; nothing once the round is over. */
  after(finished: Stage): Stage | undefined {
    if (finished instanceof ElitistCrossEntropy) return this.walkFrom(finished.survivors);
    if (!(finished instanceof Annealing || finished instanceof Refinement)) return undefined;
    const { ground, found } = this;
    const { continuous } = this.tools;
    found.offer(finished.found.held, 0);
    if (continuous && finished.phase !== 'polish' && finished.found.exists) {
      // Where a walk cannot meet the constraints exactly, its end is a better start than its least violation.
      const isWalkerBetter = finished instanceof Annealing && (!found.feasible || ground.penalties.slack > 0);
      const start = isWalkerBetter ? finished.walker.point : finished.found.point;
      const view = this.activeView(continuous, start);
      if (view) return new Refinement(ground, view, start, { kind: 'polish' });
    }
    return this.hop() ?? this.sampleNumbers();
  }

  /** Local moves from the first point of the batch. */
  walkFrom(points: Batch): Stage {
    return new Annealing(this.ground, this.tools, points, this.settings);
  }

  private hop(): Stage | undefined {
    const { ground, found } = this;
    const { continuous, repertoire } = this.tools;
    if (!continuous || this.hasSampledNumbers) return undefined;
    if (!this.hops) this.hopsEndAt = ground.evaluations + this.settings.length;
    this.hops ??= new DiscreteNeighbours(ground, repertoire);
    for (let skipped = 0; ground.evaluations < this.hopsEndAt && skipped < MOST_SKIPPED_HOPS; skipped++) {
      const start = this.hops.next(found);
      if (!start) return undefined;
      const view = this.activeView(continuous, start);
      if (view) return new Refinement(ground, view, start, { kind: 'polish', rival: found });
    }
    return undefined;
  }

  /** The part of a view that a point uses, if there is any. */
  private activeView(whole: NumericView, point: Float64Array): NumericView | undefined {
    if (!this.ground.branches) return whole;
    const view = new NumericView(activePart(this.ground.space, point), whole === this.tools.numeric);
    return view.space.dimension > 0 ? view : undefined;
  }

  private sampleNumbers(): Stage | undefined {
    const { ground, settings } = this;
    const numeric = this.tools.numeric && this.activeView(this.tools.numeric, ground.best.point);
    if (!numeric || this.hasSampledNumbers) return undefined;
    this.hasSampledNumbers = true;
    const growth = clamp(settings.length / (300 * numeric.space.dimension), 1, 64);
    const spread = settings.index % 2 === 0 ? 0.2 : 0.2 * power(10, -2 * ground.random.uniform());
    const allowance = Math.max(settings.length, 100 * power(numeric.space.dimension, 1.5));
    return new Refinement(ground, numeric, ground.best.point, {
      kind: 'sampling',
      spread,
      growth,
      allowance,
    });
  }
}
serializable('Round', Round);
