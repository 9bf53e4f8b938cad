/** An inverted pendulum on a cart, under a digital fractional-order PID controller. */

const POLE_MASS = 0.1; // kg
const CART_MASS = 2; // kg
const LENGTH = 0.5; // m
const INERTIA = 0.006; // kg m²
const GRAVITY = 9.81; // m/s²
const FIRST_ANGLE = (10 * Math.PI) / 180;

/** The controller sets a new force every `STEP` seconds. */
export const STEP = 0.01;
const STEPS = 500;

export interface Controller {
  kp: number;
  ki: number;
  kd: number;
  integralOrder: number;
  derivativeOrder: number;
}

/** One number a step. */
export type Motion = Record<'angle' | 'position' | 'force', number[]>;

/** The weight in the force of the error k steps ago, by the Grünwald–Letnikov sums for equations 63 to 65. */
export function errorWeights({ kp, ki, kd, integralOrder, derivativeOrder }: Controller): number[] {
  let integral = ki * STEP ** integralOrder;
  let derivative = kd / STEP ** derivativeOrder;
  const weights = [kp + integral + derivative];
  for (let k = 1; k < STEPS; k++) {
    integral *= 1 - (1 - integralOrder) / k;
    derivative *= 1 - (1 + derivativeOrder) / k;
    weights.push(integral + derivative);
  }
  return weights;
}

function forceAfter(angles: number[], weights: number[]): number {
  const now = angles.length - 1;
  let force = 0;
  for (let k = 0; k <= now; k++) force -= weights[k] * angles[now - k]; // the error is 0 − angle
  return force;
}

/** Of the cart and of the angle: equations 61 and 62. */
export function accelerations(angle: number, spin: number, force: number): { cart: number; pole: number } {
  const total = POLE_MASS + CART_MASS;
  const rotary = INERTIA + POLE_MASS * LENGTH * LENGTH;
  const coupling = POLE_MASS * LENGTH * Math.cos(angle);
  const lean = POLE_MASS * LENGTH * Math.sin(angle);
  const push = force + lean * spin * spin;
  const torque = lean * GRAVITY;
  const determinant = total * rotary - coupling * coupling;
  return {
    cart: (rotary * push - coupling * torque) / determinant,
    pole: (total * torque - coupling * push) / determinant,
  };
}

/** Five seconds, by the midpoint method. A pendulum that falls flat stays there, and the controller stops. */
export function simulate(controller: Controller): Motion {
  const weights = errorWeights(controller);
  const motion: Motion = { angle: [], position: [], force: [] };
  let [angle, spin, position, speed] = [FIRST_ANGLE, 0, 0, 0];
  for (let now = 0; now < STEPS; now++) {
    motion.angle.push(angle);
    motion.position.push(position);
    let force = 0;
    if (Math.abs(angle) < Math.PI / 2) {
      force = forceAfter(motion.angle, weights);
      const atStart = accelerations(angle, spin, force);
      const midSpin = spin + (STEP / 2) * atStart.pole;
      const { cart, pole } = accelerations(angle + (STEP / 2) * spin, midSpin, force);
      position += STEP * (speed + (STEP / 2) * atStart.cart);
      angle = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, angle + STEP * midSpin));
      speed += STEP * cart;
      spin += STEP * pole;
    }
    motion.force.push(force);
  }
  return motion;
}
