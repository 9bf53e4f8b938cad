import { BranchRecords } from '../algorithms/annealing/branch-records.js';
import type { Ground, Stage } from '../algorithms/annealing/context.js';
import { Odometer } from '../algorithms/enumeration/odometer.js';
import { AdaptivePenalties } from '../constraints/adaptive-penalties.js';
import { Batch } from '../core/batch.js';
import { Best } from '../core/best.js';
import type { Elites } from '../core/elites.js';
import { EvaluationCache, fingerprint } from '../core/evaluation-cache.js';
import type { Inspection } from '../core/inspection.js';
import type { Limits, Method } from '../core/method.js';
import { serializable } from '../core/snapshot.js';
import { canonicalize, hasConditions } from '../core/space/conditions.js';
import type { Space } from '../core/space/space.js';
import { Product } from '../distributions/product.js';
import type { Random } from '../random/random.js';
import type { Ending } from '../stopping/endings.js';
import { Opening } from './opening.js';
import { type DiscreteSettings, Schedule } from './schedule.js';

/** After this many batches in a row with no new point, one is taken from elsewhere. */
const MOST_KNOWN_BATCHES = 20;
const MOST_DRAWS = 10_000;

/** The default method for discrete and mixed problems. It runs the schedule's stages, and asks only for new points. */
export class DiscreteAuto implements Method {
  phase = 'start';
  private readonly ground: Ground;
  private readonly schedule: Schedule;
  private readonly enumeration: Odometer | undefined;
  /** What the stage asked for, known points and all. */
  private readonly trial: Batch;
  /** For each of those, its row in the batch; −1 where it was known. */
  private readonly rows: number[] = [];
  private readonly batchKeys: number[] = [];
  private stage: Stage;
  private isFilling = false;

  constructor(space: Space, settings: DiscreteSettings, random: Random) {
    this.ground = {
      space,
      random,
      memory: new EvaluationCache(),
      penalties: new AdaptivePenalties(settings.constraintTolerance),
      best: new Best(space.dimension, settings.constraintTolerance),
      branches: hasConditions(space) ? new BranchRecords(space, settings.constraintTolerance) : undefined,
      width: settings.width,
      distribution: new Product(space, true),
      evaluations: 0,
    };
    this.enumeration = Odometer.of(space);
    this.schedule = new Schedule(this.ground, settings, this.enumeration);
    this.trial = new Batch(space.dimension);
    this.stage = new Opening(this.ground);
  }

  ask(batch: Batch): void {
    const { trial } = this;
    for (let attempts = 0; attempts < MOST_KNOWN_BATCHES; attempts++) {
      if (this.stage.done) this.stage = this.schedule.next(this.stage);
      this.phase = this.stage.phase;
      this.stage.ask(trial);
      this.isFilling = !this.gatherNew(batch);
      if (!this.isFilling) return;
      this.tellStage();
    }
    batch.reset(1);
    if (this.enumeration) batch.points.set(this.enumeration.cursor.points);
    else this.drawAnywhere(batch);
    this.batchKeys[0] = fingerprint(batch, 0);
  }

  tell(batch: Batch): Elites | undefined {
    const { ground } = this;
    for (let i = 0; i < batch.size; i++) {
      ground.memory.store(this.batchKeys[i], batch, i);
      ground.best.offer(batch, i);
      ground.branches?.offer(batch, i);
    }
    ground.evaluations += batch.size;
    this.enumeration?.skipKnown(ground.memory);
    return this.isFilling ? undefined : this.tellStage(batch);
  }

  learn(known: Batch): void {
    const { ground, stage } = this;
    for (let i = 0; i < known.size; i++) {
      canonicalize(ground.space, known.points, i);
      const key = fingerprint(known, i);
      if (!ground.memory.has(key)) ground.memory.store(key, known, i);
      ground.best.offer(known, i);
      ground.branches?.offer(known, i);
    }
    this.enumeration?.skipKnown(ground.memory);
    if (stage instanceof Opening && !stage.done) stage.known = known;
  }

  describe(mean: Float64Array, sigma: Float64Array): void {
    this.ground.distribution.describe(mean, sigma);
    this.stage.describe?.(mean, sigma);
  }

  inspect(): Inspection[] {
    return this.ground.distribution.inspect();
  }

  extend(limits: Limits): void {
    this.schedule.extend(limits);
  }

  shrink(): void {
    this.ground.memory.shrink();
  }

  ending(): Ending | undefined {
    if (this.enumeration?.isOver) return this.ground.best.feasible ? 'exhausted' : 'exhaustedInfeasible';
    return this.schedule.isSettled ? 'restartsSettled' : undefined;
  }

  private drawAnywhere(batch: Batch): void {
    const { space, random, memory, branches } = this.ground;
    const prior = new Product(space);
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      prior.sample(batch, random);
      canonicalize(space, batch.points, 0);
      // A branch with few points is drawn again and again, though all of them are known.
      if (!branches || !memory.has(fingerprint(batch, 0))) return;
      // An unbounded integer may have no new value near its start.
      prior.floor(draws);
    }
  }

  /** Fills in the trial's known results, and copies its other points to the batch, once each. */
  private gatherNew(batch: Batch): boolean {
    const { trial, batchKeys, rows } = this;
    const n = trial.dimension;
    const rowsByKey = new Map<number, number>();
    batch.reset(trial.size);
    batch.size = 0;
    for (let i = 0; i < trial.size; i++) {
      if (this.ground.branches) canonicalize(this.ground.space, trial.points, i);
      const key = fingerprint(trial, i);
      rows[i] = this.ground.memory.recall(key, trial, i) ? -1 : (rowsByKey.get(key) ?? batch.size);
      if (rows[i] < batch.size) continue;
      rowsByKey.set(key, batch.size);
      batchKeys[batch.size] = key;
      for (let j = 0; j < n; j++) batch.points[batch.size * n + j] = trial.points[i * n + j];
      batch.size++;
    }
    return batch.size > 0;
  }

  private tellStage(batch?: Batch): Elites | undefined {
    const { trial, rows } = this;
    for (let i = 0; batch && i < trial.size; i++) if (rows[i] >= 0) trial.copy(i, batch, rows[i]);
    return this.stage.tell(trial);
  }
}
serializable('DiscreteAuto', DiscreteAuto);
