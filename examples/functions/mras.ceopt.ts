// Any of seven hard test functions of 2 to 20 variables, such as Powell's and Pintér's.
// From Fu, Hu and Marcus (2006), table I. Add `options: { method: 'mras' }` for that paper's method.
import { defineProblem, real } from 'ceopt';
import { mrasFunctions } from './mras-functions.js';

const name = 'Pintér'; // or De Jong 5, Shekel, Rosenbrock, Powell, Trigonometric, Griewank
const { size, objective } = mrasFunctions[name];

export default defineProblem({
  name,
  // Several minima lie in the middle of the box, so the search starts elsewhere.
  variables: real(-50, 50, { size, start: 30 }),
  objective,
});
