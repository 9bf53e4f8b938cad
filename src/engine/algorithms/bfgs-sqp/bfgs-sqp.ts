// BFGS, and with constraints SQP: J. Nocedal and S. Wright, "Numerical Optimization" (2006), chapters 6, 7 and 18.
import type { Progress, Traits } from '../../core/algorithm.js';
import type { Batch } from '../../core/batch.js';
import { BoxAlgorithm, type BoxContext, MOST_PROBED_VARIABLES } from '../../core/box-algorithm.js';
import { betterHalf, Elites } from '../../core/elites.js';
import { MOST_FULL_VARIABLES } from '../../distributions/covariance/covariance.js';
import { largestMagnitude } from '../../math/vector.js';
import { LocalModel } from '../../quasi-newton/local-model.js';
import { serializable } from '../../snapshot.js';
import { descentEnding, StepRecord } from '../../stopping/descent.js';
import { type EpisodeEnding, VALUE_RESOLUTION } from '../../stopping/endings.js';
import { FiniteDifferences } from './finite-differences.js';
import { LineSearch } from './line-search.js';
import { Roughness } from './roughness.js';

type Stage =
  | { name: 'start' }
  | { name: 'roughness' }
  | { name: 'slopes'; step: Float64Array | undefined }
  | { name: 'line'; line: LineSearch; direction: Float64Array; correction: Float64Array | undefined };

/** A probe should raise the objective by this share of the last gain, and well above rounding. Tuned on BBOB. */
const PROBE_RISE = 1e-10;
/** A model that promises less than this share of the value has found a smooth optimum. Tuned on BBOB. */
const CONVERGED_SLOPE = 1e-11;
/**
 * In deviations of a rough objective's noise: the rise of a probe (Moré and Wild, 2012), the margin inside an
 * inequality (0 and 2 did worse on printed problems), and the gain after which the noise may have changed.
 */
const ROUGH = { rise: 2, margin: 1, progress: 30 };
/** A new estimate lets the descent go on if it differs from the last by more than an estimate's own error. */
const NEW_LEVEL = 4;

/** One descent, on finite differences. */
export class BfgsSqp extends BoxAlgorithm {
  readonly phase = 'local';
  /** Where it stands, with the results there. Its `spread` is its last step. */
  private readonly current: Batch;
  /** Whether it stands at a feasible point that its model calls optimal. */
  private isStationary = false;
  private readonly candidate: Batch;
  private readonly elites: Elites;
  private readonly model: LocalModel;
  private readonly record: StepRecord;
  private readonly differences: FiniteDifferences;
  private readonly roughness: Roughness;
  /** The merit at which the roughness was last measured. */
  private measuredAt = NaN;
  private stage: Stage;

  /** Constraints need the whole Hessian. */
  static suits({ continuous, isConstrained, isNoisy }: Traits): boolean {
    const most = isConstrained ? MOST_FULL_VARIABLES : MOST_PROBED_VARIABLES;
    return continuous > 0 && continuous <= most && !isNoisy;
  }

  /** `start` is one point, with its results if they are known. `reach` is the length of the first step. */
  constructor(context: BoxContext, start: Batch, reach: number) {
    const n = context.box.size;
    const current = start.single(0);
    super(context, current.points, new Float64Array(n).fill(reach));
    this.current = current;
    this.candidate = start.single(0);
    this.elites = new Elites(this.current);
    this.model = new LocalModel(context.box, reach);
    this.record = new StepRecord(n);
    this.differences = new FiniteDifferences(context.box);
    this.roughness = new Roughness(context.box);
    this.stage = start.succeeded(0) ? { name: 'slopes', step: undefined } : { name: 'start' };
  }

  ask(trial: Batch, _?: Progress, width = 1): void {
    const { stage, centre } = this;
    this.isDrawn = stage.name === 'start';
    if (stage.name === 'slopes') this.writeProbes(trial);
    else if (stage.name === 'roughness')
      this.roughness.write(centre, this.differences.scalesAt(centre), trial);
    else if (stage.name === 'start') this.writeLine(trial, centre, [0]);
    else if (stage.correction) this.writeLine(trial, stage.correction, [1]);
    // While it is behind it is one of many tries, and others make better use of the free places.
    else this.writeLine(trial, stage.direction, stage.line.propose(this.record.gap > 0 ? 1 : width));
  }

  tell(trial: Batch): Elites | undefined {
    const { stage, current } = this;
    if (stage.name === 'start') {
      current.copy(0, trial, 0);
      if (!trial.succeeded(0)) this.reason = 'stuck';
      this.stage = { name: 'slopes', step: undefined };
    } else if (stage.name === 'slopes') this.learnSlopes(trial, stage.step);
    else if (stage.name === 'roughness') this.learnRoughness(trial);
    else this.learnLine(stage, trial);
    return this.reason || this.stage.name === 'slopes' ? betterHalf(current, this.elites) : undefined;
  }

  override ending(): EpisodeEnding | undefined {
    if (!this.reason) return undefined;
    if (this.isStationary) return 'converged';
    return this.current.violations[0] <= this.context.rival.tolerance ? this.reason : 'stuck';
  }

  private writeLine(trial: Batch, direction: Float64Array, lengths: number[]): void {
    const { box } = this.context;
    trial.reset(lengths.length);
    for (const [i, length] of lengths.entries()) {
      for (let j = 0; j < box.size; j++)
        trial.points[i * box.size + j] = box.clamp(j, this.centre[j] + length * direction[j]);
    }
  }

  private writeProbes(trial: Batch): void {
    const { current } = this;
    const rise = Math.max(
      10 * Number.EPSILON * Math.abs(current.values[0]),
      ROUGH.rise * this.roughness.levels[0],
      PROBE_RISE * (this.record.gains.at(-1) ?? 0),
    );
    // A Lagrangian can be flat across a constraint, so its curvature says nothing of how far to probe.
    this.differences.write(
      current.points,
      trial,
      current.constraintCount === 0 ? this.model.hessian : undefined,
      rise,
    );
  }

  private learnSlopes(trial: Batch, step: Float64Array | undefined): void {
    const { current } = this;
    const slopes = this.differences.read(current, trial);
    const isFlat = (row: Float64Array, value: number): boolean =>
      value !== 0 && row.every((slope) => slope === 0);
    // An output that no probe has changed is more likely printed to a few digits than constant.
    const isSuspect =
      isFlat(slopes.gradient, current.values[0]) ||
      slopes.rows.some((row, k) => isFlat(row, current.constraints[k]));
    if (isSuspect && Number.isNaN(this.measuredAt) && !this.model.hasCurvature)
      this.stage = { name: 'roughness' };
    else {
      this.model.learn(current, slopes, step);
      this.planLine();
    }
  }

  private learnRoughness(trial: Batch): void {
    const { roughness, differences, current, model } = this;
    const before = roughness.share;
    if (!roughness.read(current, trial)) return;
    const { share, levels } = roughness;
    const isNew = Math.max(share, before) > NEW_LEVEL * Math.min(share, before);
    if (!isNew && differences.isCentral) this.reason = 'stuck';
    differences.roughness = share;
    // After a stop that the noise does not explain, central differences are all that is left to try.
    differences.isCentral = !isNew && before > 0;
    model.margins = levels
      .slice(1)
      .map((level, k) => (k < current.inequalityCount ? ROUGH.margin * level : 0));
    this.measuredAt = model.merit(current);
    this.stage = { name: 'slopes', step: undefined };
  }

  private planLine(): void {
    const { current, model } = this;
    const descent = model.descent(current);
    const merit = model.merit(current);
    const promise = descent ? -descent.slope : NaN;
    const isShort = descent !== undefined && largestMagnitude(descent.direction) < 1e-8;
    const noise = model.meritNoise(this.roughness.levels);
    this.isStationary =
      (promise <= CONVERGED_SLOPE * Math.abs(merit) + noise || isShort) &&
      current.violations[0] <= this.context.rival.tolerance;
    if (descent && promise > VALUE_RESOLUTION * Math.abs(merit) + (this.isStationary ? noise : 0)) {
      const line = new LineSearch(merit, descent.slope, current.constraintCount > 0);
      this.stage = { name: 'line', line, direction: descent.direction, correction: undefined };
    } else if (this.isStationary && model.hasCurvature && noise === 0) this.reason = 'converged';
    else this.sharpenOrStop();
  }

  private learnLine(stage: Stage & { name: 'line' }, trial: Batch): void {
    const { model, candidate } = this;
    const { line } = stage;
    if (stage.correction) {
      stage.correction = undefined;
      if (!(model.merit(trial) < model.merit(this.current))) return;
      candidate.copy(0, trial, 0);
      this.advance();
      return;
    }
    const wasFullStep = line.next === 1;
    const leader = line.record((i) => model.merit(trial, i));
    if (leader !== undefined) candidate.copy(0, trial, leader);
    const isResolved = !(
      line.next * largestMagnitude(stage.direction) >
      Number.EPSILON * largestMagnitude(this.centre)
    );
    if (this.takesJump(line)) return;
    if (!isResolved) stage.correction = wasFullStep ? model.corrected(stage.direction, trial) : undefined;
    else if (line.hasGained) this.advance();
    else this.sharpenOrStop();
  }

  /** An adaptive solver's error comes in cliffs, which are too far apart for a short line to show. */
  private takesJump(line: LineSearch): boolean {
    const { model, roughness, current } = this;
    const { jump } = line;
    const { hessian } = model;
    const least = Math.max(
      2 * NEW_LEVEL * roughness.levels[0],
      CONVERGED_SLOPE * Math.abs(current.values[0]),
    );
    if (!(jump > least) || !hessian || current.constraintCount > 0) return false;
    roughness.noteJump(jump, largestMagnitude(hessian.matrix));
    this.differences.roughness = roughness.share;
    this.differences.isCentral = false;
    this.measuredAt = model.merit(current);
    this.stage = { name: 'slopes', step: undefined };
    return true;
  }

  private advance(): void {
    const { current, candidate, model } = this;
    const { rival } = this.context;
    const step = new Float64Array(this.spread.length);
    for (let j = 0; j < step.length; j++) {
      step[j] = candidate.points[j] - current.points[j];
      this.spread[j] = Math.abs(step[j]);
    }
    const merit = model.merit(candidate);
    const gap = rival.feasible ? merit - rival.value : 0;
    this.record.add(model.merit(current) - merit, largestMagnitude(step), gap);
    this.reason = descentEnding(this.record);
    current.copy(0, candidate, 0);
    this.stage = { name: 'slopes', step };
  }

  private sharpenOrStop(): void {
    const { differences, model, current, measuredAt, roughness } = this;
    const hasMovedOn =
      roughness.share > 0 &&
      measuredAt - model.merit(current) > ROUGH.progress * model.meritNoise(roughness.levels);
    const isUnexplained = differences.isCentral && Number.isNaN(measuredAt) && !this.isStationary;
    const isMeasureDue = hasMovedOn || isUnexplained;
    this.stage = isMeasureDue ? { name: 'roughness' } : { name: 'slopes', step: undefined };
    if (isMeasureDue) return;
    if (differences.isCentral) this.reason = 'stuck';
    differences.isCentral = true;
  }
}
serializable('BfgsSqp', BfgsSqp);
