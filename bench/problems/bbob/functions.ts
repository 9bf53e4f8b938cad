/** The 24 noiseless BBOB functions, from their published definitions. Each is 0 at its optimum. */
import { Random } from '../../../src/engine/random/random.js';
import { box, type Case } from '../case.js';
import { type Objective, rosenbrock, sum } from '../functions.js';
import {
  chain,
  oscillate,
  oscillateOne,
  outside,
  powers,
  ramp,
  randomRotation,
  skew,
  stretch,
  type Transform,
} from './transforms.js';

interface Instance {
  n: number;
  random: Random;
  /** Uniform in [−4, 4]ⁿ. */
  optimum: number[];
  signs: number[];
  /** x − optimum. */
  shift: Transform;
  R: Transform;
  Q: Transform;
}

type Maker = (instance: Instance) => Objective;

const square = (value: number): number => value * value;
const ripples = (z: number[]): number => 10 * sum(z, (value) => 1 - Math.cos(2 * Math.PI * value));
const rastrigin = (z: number[]): number => ripples(z) + sum(z, square);
const tail = (z: number[]): number => sum(z, (value, i) => (i > 0 ? value * value : 0));
const rosenbrockScale = (n: number): number => Math.max(1, Math.sqrt(n) / 8);

function on(transform: Transform, core: Objective, penalty = 0): Objective {
  return (x) => core(transform(x)) + penalty * outside(x);
}

function weightedSquares(condition: number, n: number): Objective {
  const weights = powers(condition, n);
  return (z) => sum(z, (value, i) => weights[i] * value * value);
}

/** Shifted like the plain Rosenbrock function. As published, the centre of the box is an unusually good start. */
function rotatedValley({ n, optimum, R }: Instance): Transform {
  return (x) =>
    R(x.map((value, i) => value - 0.75 * optimum[i])).map((value) => rosenbrockScale(n) * value + 1);
}

const buecheRastrigin: Maker = ({ n, optimum }) => {
  const shift: Transform = (x) =>
    x.map((value, i) => value - (i % 2 === 0 ? Math.abs(optimum[i]) : optimum[i]));
  const lopsided: Transform = (z) => z.map((value, i) => (value > 0 && i % 2 === 0 ? 10 * value : value));
  return on(chain(shift, oscillate, lopsided, stretch(10, n)), rastrigin, 100);
};

const stepEllipsoid: Maker = ({ n, shift, R, Q }) => {
  const ellipsoid = weightedSquares(100, n);
  const step = (value: number): number =>
    Math.abs(value) > 0.5 ? Math.round(value) : Math.round(10 * value) / 10;
  return on(
    chain(shift, R, stretch(10, n)),
    (z) => 0.1 * Math.max(Math.abs(z[0]) / 1e4, ellipsoid(Q(z.map(step)))),
    1,
  );
};

const weierstrass: Maker = ({ n, shift, R, Q }) => {
  const series = (value: number): number => {
    let total = 0;
    for (let k = 0, height = 1, rate = 2 * Math.PI; k < 12; k++, height /= 2, rate *= 3) {
      total += height * Math.cos(rate * (value + 0.5));
    }
    return total;
  };
  const floor = series(0);
  return on(
    chain(shift, R, oscillate, Q, stretch(0.01, n), R),
    (z) => 10 * (sum(z, series) / n - floor) ** 3,
    10 / n,
  );
};

function schaffer(condition: number): Maker {
  return ({ n, shift, R, Q }) => {
    const term = (s: number): number => Math.sqrt(s) * (1 + Math.sin(50 * s ** 0.2) ** 2);
    const core: Objective = (z) =>
      (sum(z.slice(1), (next, i) => term(Math.hypot(z[i], next))) / (n - 1)) ** 2;
    return on(chain(shift, R, skew(0.5), Q, stretch(condition, n)), core, 10);
  };
}

function griewankRosenbrock(z: number[]): number {
  const term = (s: number): number => s / 4000 - Math.cos(s);
  return (10 * sum(z.slice(1), (next, i) => term(rosenbrock([z[i], next])))) / (z.length - 1) + 10;
}

const schwefel: Maker = ({ n, signs }) => {
  const centre = 4.2096874633;
  const stretched = stretch(10, n);
  return (x) => {
    const offsets = x.map((value, i) => 2 * signs[i] * value - centre);
    const z = stretched(offsets.map((value, i) => value + (i > 0 ? 0.25 * offsets[i - 1] : 0))).map(
      (value) => value + centre,
    );
    return (
      4.189828872724339 -
      sum(z, (value) => value * Math.sin(Math.sqrt(Math.abs(100 * value)))) / n +
      100 * outside(z)
    );
  };
};

function gallagher(count: number, topCondition: number, reach: number): Maker {
  return ({ n, random, R }) => {
    const shuffled = (values: number[]): number[] =>
      values
        .map((value) => [random.uniform(), value])
        .sort((a, b) => a[0] - b[0])
        .map(([, value]) => value);
    const peaks = [topCondition, ...shuffled(powers(1e6, count - 1))].map((alpha, i) => ({
      logHeight: Math.log(i === 0 ? 10 : 1.1 + 8 * ramp(i - 1, count - 1)),
      centre: R(Array.from({ length: n }, () => (i === 0 ? 0.8 : 1) * reach * (2 * random.uniform() - 1))),
      widths: shuffled(powers(Math.sqrt(alpha), n)).map((width) => width / alpha ** 0.25 / (2 * n)),
    }));
    const core: Objective = (z) => {
      let highest = -Infinity;
      for (const { logHeight, centre, widths } of peaks) {
        let log = logHeight;
        for (let j = 0; j < n; j++) log -= widths[j] * square(z[j] - centre[j]);
        highest = Math.max(highest, log);
      }
      return oscillateOne(10 - Math.exp(highest)) ** 2;
    };
    return on(R, core, 1);
  };
}

const katsuura: Maker = ({ n, shift, R, Q }) => {
  const teeth = (value: number): number => {
    let total = 0;
    for (let scale = 2; scale <= 2 ** 32; scale *= 2)
      total += Math.abs(scale * value - Math.round(scale * value)) / scale;
    return total;
  };
  const core: Objective = (z) =>
    (10 / n ** 2) *
    (z.reduce((product, value, i) => product * (1 + (i + 1) * teeth(value)), 1) ** (10 / n ** 1.2) - 1);
  return on(chain(shift, R, stretch(100, n), Q), core, 1);
};

const lunacek: Maker = ({ n, signs, R, Q }) => {
  const s = 1 - 1 / (2 * Math.sqrt(n + 20) - 8.2);
  const apart = 2.5 + Math.sqrt((2.5 ** 2 - 1) / s);
  const mix = chain(R, stretch(100, n), Q);
  const core: Objective = (z) =>
    Math.min(sum(z, square), n + s * sum(z, (value) => square(value + apart))) + ripples(mix(z));
  return on((x) => x.map((value, i) => 2 * signs[i] * value - 2.5), core, 1e4);
};

const makers: Record<string, Maker> = {
  Sphere: ({ shift }) => on(shift, (z) => sum(z, square)),
  'Separable ellipsoid': ({ n, shift }) => on(chain(shift, oscillate), weightedSquares(1e6, n)),
  'Separable Rastrigin': ({ n, shift }) => on(chain(shift, oscillate, skew(0.2), stretch(10, n)), rastrigin),
  'Büche–Rastrigin': buecheRastrigin,
  'Linear slope':
    ({ n, signs }) =>
    (x) =>
      sum(x, (value, i) => 10 ** ramp(i, n) * Math.max(0, 5 - signs[i] * value)),
  'Attractive sector': ({ n, optimum, shift, R, Q }) =>
    on(
      chain(shift, R, stretch(10, n), Q),
      (z) => oscillateOne(sum(z, (value, i) => square(value * optimum[i] > 0 ? 100 * value : value))) ** 0.9,
    ),
  'Step ellipsoid': stepEllipsoid,
  Rosenbrock: ({ n, optimum }) =>
    on((x) => x.map((value, i) => rosenbrockScale(n) * (value - 0.75 * optimum[i]) + 1), rosenbrock),
  'Rotated Rosenbrock': (instance) => on(rotatedValley(instance), rosenbrock),
  Ellipsoid: ({ n, shift, R }) => on(chain(shift, R, oscillate), weightedSquares(1e6, n)),
  Discus: ({ shift, R }) => on(chain(shift, R, oscillate), (z) => 1e6 * z[0] ** 2 + tail(z)),
  'Bent cigar': ({ shift, R }) => on(chain(shift, R, skew(0.5), R), (z) => z[0] ** 2 + 1e6 * tail(z)),
  'Sharp ridge': ({ n, shift, R, Q }) =>
    on(chain(shift, R, stretch(10, n), Q), (z) => z[0] ** 2 + 100 * Math.sqrt(tail(z))),
  'Different powers': ({ n, shift, R }) =>
    on(chain(shift, R), (z) => Math.sqrt(sum(z, (value, i) => Math.abs(value) ** (2 + 4 * ramp(i, n))))),
  Rastrigin: ({ n, shift, R, Q }) =>
    on(chain(shift, R, oscillate, skew(0.2), Q, stretch(10, n), R), rastrigin),
  Weierstrass: weierstrass,
  'Schaffer F7': schaffer(10),
  'Ill-conditioned Schaffer F7': schaffer(1000),
  'Griewank–Rosenbrock': (instance) => on(rotatedValley(instance), griewankRosenbrock),
  Schwefel: schwefel,
  'Gallagher, 101 peaks': gallagher(101, 1000, 5),
  'Gallagher, 21 peaks': gallagher(21, 1e6, 4.9),
  Katsuura: katsuura,
  'Lunacek bi-Rastrigin': lunacek,
};

export const bbobNames = Object.keys(makers);

/** Function `index`, from 0, with the shift, rotations and optimal value that `seed` gives. */
export function bbobCase(index: number, n: number, seed: number): Case {
  const name = bbobNames[index];
  const random = Random.fromSeed(seed, `${name} ${n}`);
  const optimum = Array.from({ length: n }, () => 8 * random.uniform() - 4);
  const raw = makers[name]({
    n,
    random,
    optimum,
    signs: optimum.map(Math.sign),
    shift: (x) => x.map((value, i) => value - optimum[i]),
    R: randomRotation(n, random),
    Q: randomRotation(n, random),
  });
  const offset = Math.max(-1000, Math.min(1000, Math.round((1e4 * random.normal()) / random.normal()) / 100));
  return { name, ...box(n, -5, 5), objective: (x) => raw(x) + offset, optimum: offset };
}

/** The share of the 51 targets, from 1e2 to 1e-8 above the optimum, that an error reaches. */
export function shareOfTargets(error: number): number {
  return (
    Array.from({ length: 51 }, (_, k) => 10 ** (2 - k / 5)).filter((target) => error <= target).length / 51
  );
}
