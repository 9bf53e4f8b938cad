import { type Ground, type Strategy, VALUE_RESOLUTION } from '../../core/algorithm.js';
import { Batch } from '../../core/batch.js';
import { Elites } from '../../core/elites.js';
import { serializable } from '../../core/snapshot.js';
import { largestMagnitude } from '../../math/vector.js';
import { Pace } from '../../stopping/descent.js';
import { FiniteDifferences } from './finite-differences.js';
import { LineSearch } from './line-search.js';
import { LocalModel } from './local-model.js';

type Stage =
  | { name: 'start' }
  | { name: 'slopes'; step: Float64Array | undefined }
  | { name: 'line'; line: LineSearch; direction: Float64Array; correction: Float64Array | undefined };

/** A probe should raise the objective by this share of the last gain, and well above rounding. */
const PROBE_RISE = 1e-10;
/** A model that promises less than this share of the value has found a smooth optimum. */
const CONVERGED_SLOPE = 1e-11;

/** Quasi-Newton descent on finite differences; with constraints, sequential quadratic programming. */
export class BfgsSqp implements Strategy {
  readonly phase = 'local';
  readonly spread: Float64Array;
  /** Where it stands, with the results there. */
  readonly current: Batch;
  done = false;
  /** Whether it ended at a feasible point that its model calls optimal. */
  isConverged = false;
  private readonly ground: Ground;
  private readonly candidate: Batch;
  private readonly elites: Elites;
  private readonly newton: LocalModel;
  private readonly pace: Pace;
  private readonly differences: FiniteDifferences;
  private stage: Stage = { name: 'start' };

  /** `reach` is the length of the first step. */
  constructor(ground: Ground, start: Float64Array, reach: number) {
    const n = ground.box.size;
    this.ground = ground;
    this.spread = new Float64Array(n).fill(reach);
    this.current = new Batch(n);
    this.current.reset(1);
    this.current.points.set(start);
    this.candidate = new Batch(n);
    this.candidate.reset(1);
    this.elites = new Elites(this.current);
    this.newton = new LocalModel(ground.box, reach);
    this.pace = new Pace(n);
    this.differences = new FiniteDifferences(ground.box);
    if (start.every((x, j) => x === ground.best.point[j])) {
      this.current.copy(0, ground.best.held, 0);
      this.stage = { name: 'slopes', step: undefined };
    }
  }

  get centre(): Float64Array {
    return this.current.points;
  }

  get isDrawn(): boolean {
    return this.stage.name === 'start';
  }

  /** Whether it ended at an optimum, or was given up at a feasible point on the way to one worse than the best. */
  get hasArrived(): boolean {
    return (
      this.isConverged || (this.pace.isHopeless && this.current.violations[0] <= this.ground.best.tolerance)
    );
  }

  ask(trial: Batch): void {
    const { stage, centre } = this;
    if (stage.name === 'slopes') this.writeProbes(trial);
    else if (stage.name === 'start') this.writeLine(trial, centre, [0]);
    else if (stage.correction) this.writeLine(trial, stage.correction, [1]);
    else this.writeLine(trial, stage.direction, stage.line.lengths);
  }

  tell(trial: Batch): Elites | undefined {
    const { stage, current } = this;
    if (stage.name === 'start') {
      current.copy(0, trial, 0);
      this.done = !trial.succeeded(0);
      this.stage = { name: 'slopes', step: undefined };
    } else if (stage.name === 'slopes') {
      this.newton.learn(current, this.differences.read(current, trial), stage.step);
      this.planLine();
    } else this.learnLine(stage, trial);
    return this.done || this.stage.name === 'slopes'
      ? this.elites.select(current, current.values, 1)
      : undefined;
  }

  private writeLine(trial: Batch, direction: Float64Array, lengths: number[]): void {
    const { box } = this.ground;
    trial.reset(lengths.length);
    for (const [i, length] of lengths.entries()) {
      for (let j = 0; j < box.size; j++)
        trial.points[i * box.size + j] = box.clamp(j, this.centre[j] + length * direction[j]);
    }
  }

  private writeProbes(trial: Batch): void {
    const { current } = this;
    const rise = Math.max(10 * Number.EPSILON * Math.abs(current.values[0]), PROBE_RISE * this.pace.lastGain);
    // A Lagrangian can be flat across a constraint, so its curvature says nothing of how far to probe.
    this.differences.write(
      current.points,
      trial,
      current.constraintCount === 0 ? this.newton.hessian : undefined,
      rise,
    );
  }

  private planLine(): void {
    const { current, newton } = this;
    const descent = newton.descent(current);
    const merit = newton.merit(current);
    const promise = descent ? -descent.slope : NaN;
    const isShort = descent !== undefined && largestMagnitude(descent.direction) < 1e-8;
    this.isConverged =
      (promise <= CONVERGED_SLOPE * Math.abs(merit) || isShort) &&
      current.violations[0] <= this.ground.best.tolerance;
    if (descent && promise > VALUE_RESOLUTION * Math.abs(merit)) {
      const line = new LineSearch(merit, descent.slope, current.constraintCount > 0, this.ground.width);
      this.stage = { name: 'line', line, direction: descent.direction, correction: undefined };
    } else if (this.isConverged && newton.hasCurvature) this.done = true;
    else this.sharpenOrStop();
  }

  private learnLine(stage: Stage & { name: 'line' }, trial: Batch): void {
    const { newton, candidate } = this;
    const { line } = stage;
    if (stage.correction) {
      stage.correction = undefined;
      if (!(newton.merit(trial) < newton.merit(this.current))) return;
      candidate.copy(0, trial, 0);
      this.advance();
      return;
    }
    const wasFullStep = line.lengths[0] === 1;
    const leader = line.record(line.lengths.map((_, i) => newton.merit(trial, i)));
    if (leader !== undefined) candidate.copy(0, trial, leader);
    const isResolved = !(
      line.lengths[0] * largestMagnitude(stage.direction) >
      Number.EPSILON * largestMagnitude(this.centre)
    );
    if (!isResolved) stage.correction = wasFullStep ? newton.corrected(stage.direction, trial) : undefined;
    else if (line.hasGained) this.advance();
    else this.sharpenOrStop();
  }

  private advance(): void {
    const { current, candidate, newton } = this;
    const { best } = this.ground;
    const step = new Float64Array(this.spread.length);
    for (let j = 0; j < step.length; j++) {
      step[j] = candidate.points[j] - current.points[j];
      this.spread[j] = Math.abs(step[j]);
    }
    const merit = newton.merit(candidate);
    const gap = best.feasible ? merit - best.value : 0;
    this.done = this.pace.isOver(newton.merit(current) - merit, largestMagnitude(step), gap);
    current.copy(0, candidate, 0);
    this.stage = { name: 'slopes', step };
  }

  private sharpenOrStop(): void {
    this.done = this.differences.isCentral;
    this.differences.isCentral = true;
    this.stage = { name: 'slopes', step: undefined };
  }
}
serializable('BfgsSqp', BfgsSqp);
