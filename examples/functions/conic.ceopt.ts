// A function with jumps and creases, on two parabolas inside an ellipse.
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 6. The minimum is 1.5, at (−1, 0).
// The default tolerance on constraints, 1e-6, admits values down to 1.4995.
import { defineProblem, real } from 'ceopt';

export default defineProblem({
  name: 'Conic constraints',
  variables: real([-6, -4], [2, 4]),
  objective([a, b]) {
    if (a < -5) return (a + 5) ** 2 + Math.abs(b);
    if (a < -3) return -2 * Math.sin(a) + Math.abs(b);
    return (a < 0 ? 0.5 * a + 2 : 0.3 * Math.sqrt(a) + 2.5) + Math.abs(b);
  },
  inequalities: ([a, b]) => [2 * a * a + b * b - 3], // each ≤ 0
  equalities: ([a, b]) => [(a + 1) ** 2 - (b / 2) ** 4], // each = 0
});
