// A narrow, curved valley in ten variables, without bounds.
// From Kroese, Porotsky and Rubinstein (2006), equation 15. The minimum is 0, at (1, …, 1).
import { defineProblem, real } from 'ceopt';
import { rosenbrock } from './formulas.js';

export default defineProblem({
  name: 'Rosenbrock',
  variables: real(-Infinity, Infinity, { size: 10, start: -2, spread: 100 }),
  objective: rosenbrock,
});
