// Steers a nonlinear system at the least cost, with a control that is constant around each of 11 moments.
// From Botev, Kroese, Rubinstein and L'Ecuyer (2013), section 4.1. The best known cost is 0.04711523.
import { defineProblem, type Problem, real, type Variable } from 'ceopt';
import { solveOde } from 'ceopt/toolkit';

export function optimalControl(points: number): Problem<Variable<number[]>> {
  // Control k holds from switches[k] to switches[k + 1]: equation 22.
  const switches = [0, ...Array.from({ length: points - 1 }, (_, k) => (k + 0.5) / (points - 1)), 1];
  return defineProblem({
    name: 'Optimal control',
    variables: real(-1, 1, { size: points }),
    objective(controls) {
      let state = [0, 1, 0]; // z1, z2, and the cost so far
      // Piece by piece: a step across a jump makes an error that a search would exploit.
      for (const [k, u] of controls.entries()) {
        const feedback = Math.PI ** 2.5 * Math.cos((Math.PI / 2) * u);
        [, state] = solveOde(
          (_, [z1, z2]) => [u - z1 + z2 * Math.exp((-z2 * z2) / 10), u - feedback * z1, 2 * z1 - u / 2],
          state,
          [switches[k], switches[k + 1]],
        );
      }
      return state[2];
    },
    plot: (controls) => ({
      xLabel: 'time',
      yLabel: 'control',
      lines: [
        { x: controls.flatMap((_, k) => switches.slice(k, k + 2)), y: controls.flatMap((u) => [u, u]) },
      ],
    }),
  });
}

export default optimalControl(11);
