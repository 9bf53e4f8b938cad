import { power } from '../engine/math/power.js';
import { CandidateError } from '../problem/errors.js';
import { show } from '../problem/show.js';

/** `y` is lent for the call: copy it to keep it. */
export type Derivative = (t: number, y: readonly number[]) => ArrayLike<number>;

interface Settings {
  relativeTolerance: number;
  absoluteTolerance: number;
  maxSteps: number;
}

// The 5(4) pair of Dormand and Prince (1980). The last stage is the step's end, and the next step's first.
const NODES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const STAGES = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERROR = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];
// Shampine's (1986) fourth-order correction to the cubic through a step's ends.
const DENSE = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];
/** The index of the last of the method's seven stages. */
const LAST = 6;
/** As in MATLAB's ode45, so that a quiet start does not stride over what follows. */
const FEWEST_STEPS = 10;

/** Takes adaptive steps towards `end`, and interpolates within the last one. */
export class DormandPrince {
  time: number;
  private readonly derivative: Derivative;
  private readonly end: number;
  private readonly settings: Settings;
  private readonly longestStep: number;
  /** The derivative at each stage, seven to a component. */
  private readonly slopes: number[];
  private state: number[];
  private previous: number[];
  private lastStep = 0;
  private nextStep: number;
  private steps = 0;

  constructor(
    derivative: Derivative,
    initial: ArrayLike<number>,
    start: number,
    end: number,
    settings: Settings,
  ) {
    this.derivative = derivative;
    this.time = start;
    this.end = end;
    this.settings = settings;
    this.state = Array.from(initial);
    this.previous = this.state.slice();
    this.slopes = new Array(7 * initial.length).fill(0);
    this.longestStep = Math.abs(end - start) / FEWEST_STEPS;
    this.nextStep = (end - start) / FEWEST_STEPS;
    if (!this.state.every(Number.isFinite)) throw this.failure(`the initial state is ${show(this.state)}`);
    this.evaluate(LAST, start, this.state);
    if (!this.slopes.every(Number.isFinite)) {
      throw this.failure(`the derivative is ${show(derivative(start, this.state))}`);
    }
  }

  advance(): void {
    const { slopes, settings } = this;
    for (let at = 0; at < slopes.length; at += 7) slopes[at] = slopes[at + LAST];
    for (let mostGrowth = 5; ; mostGrowth = 1) {
      if (++this.steps > settings.maxSteps) {
        throw this.failure(`the equations are stiff or wild: maxSteps, ${settings.maxSteps}, ran out`);
      }
      const isFinal = 1.01 * Math.abs(this.nextStep) >= Math.abs(this.end - this.time);
      const reached = isFinal ? this.end : this.time + this.nextStep;
      const step = reached - this.time;
      if (!isFinal && Math.abs(step) <= 4 * Number.EPSILON * Math.abs(this.time)) {
        throw this.failure('the solution blows up or stops being a number');
      }
      const error = this.attempt(step);
      const factor = Number.isNaN(error)
        ? 0.2
        : Math.max(0.2, Math.min(mostGrowth, 0.9 * power(error, -0.2)));
      this.nextStep = Math.sign(step) * Math.min(this.longestStep, factor * Math.abs(step));
      if (error <= 1) {
        [this.previous, this.state] = [this.state, this.previous];
        this.time = reached;
        this.lastStep = step;
        return;
      }
    }
  }

  stateAt(time: number): number[] {
    if (time === this.time) return this.state.slice();
    const { slopes, previous, lastStep } = this;
    const left = (this.time - time) / lastStep;
    const done = 1 - left;
    return this.state.map((value: number, j: number): number => {
      const rise = value - previous[j];
      const atStart = lastStep * slopes[7 * j] - rise;
      const atEnd = rise - lastStep * slopes[7 * j + LAST] - atStart;
      const correction = lastStep * this.combine(DENSE, j);
      return previous[j] + done * (rise + left * (atStart + done * (atEnd + left * correction)));
    });
  }

  /** Leaves the step's end in `previous`, and gives its error as a share of the tolerance. */
  private attempt(step: number): number {
    const { state, previous: trial, settings } = this;
    for (let stage = 1; stage <= LAST; stage++) {
      for (let j = 0; j < state.length; j++) trial[j] = state[j] + step * this.combine(STAGES[stage], j);
      this.evaluate(stage, this.time + NODES[stage] * step, trial);
    }
    let worst = 0;
    for (let j = 0; j < state.length; j++) {
      const size = Math.max(Math.abs(state[j]), Math.abs(trial[j]));
      if (size === Infinity) return NaN;
      const tolerance = settings.absoluteTolerance + settings.relativeTolerance * size;
      worst = Math.max(worst, Math.abs(step * this.combine(ERROR, j)) / tolerance);
    }
    return worst;
  }

  private combine(weights: number[], component: number): number {
    let sum = 0;
    for (let k = 0; k < weights.length; k++) sum += weights[k] * this.slopes[7 * component + k];
    return sum;
  }

  private evaluate(stage: number, time: number, state: number[]): void {
    const slope = this.derivative(time, state);
    for (let j = 0; j < state.length; j++) {
      if (slope?.length !== state.length || typeof slope[j] !== 'number') {
        throw new TypeError(
          `solveOde: the derivative must give an array of ${state.length} numbers, but gave ${show(slope)}.`,
        );
      }
      this.slopes[7 * j + stage] = slope[j];
    }
  }

  private failure(reason: string): CandidateError {
    return new CandidateError(`solveOde: ${reason} at t = ${this.time}.`);
  }
}
