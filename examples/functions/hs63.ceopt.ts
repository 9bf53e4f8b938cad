// A quadratic on the circle where a plane meets a sphere: two equality constraints.
// Problem 63 of Hock and Schittkowski, from Kroese, Porotsky and Rubinstein (2006), example 4.2.
// The minimum is 961.7151721.
import { defineProblem, real } from 'ceopt';

export default defineProblem({
  name: 'HS63',
  variables: real(0, 5, { size: 3 }),
  objective: ([a, b, c]) => 1000 - a * a - 2 * b * b - c * c - a * b - a * c,
  equalities: ([a, b, c]) => [8 * a + 14 * b + 7 * c - 56, a * a + b * b + c * c - 25], // each = 0
});
