import * as z from 'zod';
import { show } from '../problem/show.js';
import { rule, validate } from '../problem/validate.js';
import { type Derivative, DormandPrince } from './dormand-prince.js';

export interface OdeOptions {
  /** Each step's error stays near `absoluteTolerance + relativeTolerance × |y|`. The defaults are 1e-9 and 1e-6. */
  relativeTolerance?: number;
  absoluteTolerance?: number;
  /** The most steps to try, rejected ones included. The default is 100,000. */
  maxSteps?: number;
}

const positive = rule('a positive number', (value) => Number.isFinite(value) && Number(value) > 0).optional();
const schema = z.strictObject({
  relativeTolerance: positive,
  absoluteTolerance: positive,
  maxSteps: positive,
});
const aliases = {
  rtol: 'relativeTolerance',
  RelTol: 'relativeTolerance',
  atol: 'absoluteTolerance',
  AbsTol: 'absoluteTolerance',
};

/**
 * Solves y′ = derivative(t, y) from `initial` at `times[0]`, and gives y at each of `times`.
 * It throws where the solution cannot be followed. In an objective, that fails the candidate and the search goes on.
 */
export function solveOde(
  derivative: Derivative,
  initial: ArrayLike<number>,
  times: ArrayLike<number>,
  options?: OdeOptions,
): number[][] {
  if (options !== undefined) validate(schema, options, { title: 'solveOde', keyWord: 'option', aliases });
  checkArguments(derivative, initial, times);
  const { relativeTolerance = 1e-6, absoluteTolerance = 1e-9, maxSteps = 100_000 } = options ?? {};
  const end = times[times.length - 1];
  const direction = Math.sign(end - times[0]);
  const settings = { relativeTolerance, absoluteTolerance, maxSteps };
  const stepper = new DormandPrince(derivative, initial, times[0], end, settings);
  const states: number[][] = [];
  for (let i = 0; i < times.length; i++) {
    while (direction * (times[i] - stepper.time) > 0) stepper.advance();
    states.push(stepper.stateAt(times[i]));
  }
  return states;
}

function checkArguments(derivative: unknown, initial: ArrayLike<number>, times: ArrayLike<number>): void {
  if (typeof derivative !== 'function') {
    throw new TypeError(
      `solveOde: the derivative must be a function of t and y, but is ${show(derivative)}.`,
    );
  }
  if (typeof initial?.[0] !== 'number') {
    throw new TypeError(`solveOde: the initial state must be an array of numbers, but is ${show(initial)}.`);
  }
  if (!(times?.length > 0)) {
    throw new TypeError(
      `solveOde: times must be an array that begins with the initial time, but is ${show(times)}.`,
    );
  }
  const direction = times[times.length - 1] < times[0] ? -1 : 1;
  for (let i = 0; i < times.length; i++) {
    if (!Number.isFinite(times[i])) throw new RangeError(`solveOde: times[${i}] is ${show(times[i])}.`);
    if (i > 0 && direction * (times[i] - times[i - 1]) < 0) {
      throw new RangeError(
        `solveOde: times must be in order, but times[${i}] is ${times[i]}, after ${times[i - 1]}.`,
      );
    }
  }
}
