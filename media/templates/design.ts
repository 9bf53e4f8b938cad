// Minimizes a cost, subject to inequalities.
import { defineProblem, real } from 'ceopt';

export default defineProblem({
  name: 'Lightest beam',
  variables: { width: real(1, 20), depth: real(1, 40) },
  objective: ({ width, depth }) => width * depth,
  // Each must end up ≤ 0.
  inequalities: ({ width, depth }) => [
    100 - (width * depth ** 2) / 6, // strong enough in bending
    depth - 3 * width, // not so slender that it buckles
  ],
});
