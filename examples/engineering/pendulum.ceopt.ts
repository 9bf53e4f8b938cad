// Tunes a fractional-order PID controller that balances a pendulum on a cart, on a track 1 m long.
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 8.
import { defineProblem, real } from 'ceopt';
import { STEP, simulate } from './cart.js';

const gain = real(-100, 100);
const order = real(0.001, 1.99);

export default defineProblem({
  name: 'Pendulum controller',
  variables: { kp: gain, ki: gain, kd: gain, integralOrder: order, derivativeOrder: order },
  // One simulation yields both the cost and the constraint.
  objective(controller) {
    const { angle, position, force } = simulate(controller);
    return {
      value: STEP * angle.reduce((sum, error, i) => sum + error ** 2 + (force[i] / 100) ** 2, 0), // equation 66
      inequalities: [Math.max(...position.map(Math.abs)) - 0.5],
    };
  },
  options: { maxEvaluations: 5_000 },
  plot(controller) {
    const { angle, position } = simulate(controller);
    const time = angle.map((_, i) => i * STEP);
    return {
      xLabel: 'time, s',
      lines: [
        { x: time, y: angle, label: 'angle, rad' },
        { x: time, y: position, label: 'cart, m' },
      ],
    };
  },
});
