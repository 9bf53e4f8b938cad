// A bowl in ten variables, without bounds, under ripples that make countless false minima.
// From Kroese, Porotsky and Rubinstein (2006), equation 14. The minimum is 0, at (0.9, …, 0.9).
import { defineProblem, real } from 'ceopt';
import { trigonometric } from './formulas.js';

export default defineProblem({
  name: 'Trigonometric function',
  variables: real(-Infinity, Infinity, { size: 10, start: -2, spread: 100 }),
  objective: trigonometric,
});
