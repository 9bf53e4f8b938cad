// Minimizes a function of a few bounded variables.
import { defineProblem, real } from 'ceopt';

export default defineProblem({
  name: 'Rosenbrock valley',
  variables: { x: real(-2, 2), y: real(-1, 3) },
  // The number to make as small as possible. Add `sense: 'maximize'` for the opposite.
  objective: ({ x, y }) => (1 - x) ** 2 + 100 * (y - x ** 2) ** 2,
});
