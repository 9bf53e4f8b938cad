/** Test functions of the cross-entropy papers, for any number of variables unless it is fixed. */
import { twoWells } from '../../examples/functions/gaussian-mixture.ceopt.js';
import { height } from '../../examples/functions/peaks.ceopt.js';

export { type Objective, rosenbrock, shekel, sum, trigonometric } from '../../examples/functions/formulas.js';

/** CEopt's example 1. The minimum is 0.2 less 6e-8, at 2. */
export const gaussianMixture = ([x]: number[]): number => twoWells(x);

export const PEAKS_MINIMUM = -6.551133;

export const peaks = ([x, y]: number[]): number => height(x, y);

/** As cheap as an objective gets, for timing the search itself. */
export function bowl(x: number[]): number {
  let total = 0;
  for (let j = 0; j < x.length; j++) total += (x[j] - 1.5) * (x[j] - 1.5);
  return total;
}
