/** The classic method at each paper's own settings, and what the paper reports. */
import { CEopt, type Options, optimize, real } from 'ceopt';
import { Random } from '../../src/engine/random/random.js';
import { toProblem } from './case.js';
import {
  gaussianMixture,
  type Objective,
  PEAKS_MINIMUM,
  peaks,
  rosenbrock,
  trigonometric,
} from './functions.js';
import { conic, hs63 } from './papers.js';

export interface Study {
  name: string;
  paper: string;
  criterion: string;
  /** The value found; NaN where the point is infeasible. */
  run(seed: number): Promise<number> | number;
  meets(value: number): boolean;
}

function randomStart(seed: number, size: number, halfWidth: number): number[] {
  const random = Random.fromSeed(seed, 'start');
  return Array.from({ length: size }, () => halfWidth * (2 * random.uniform() - 1));
}

/** Kroese, Porotsky and Rubinstein (2006), section 4 and appendix B. */
async function tenVariables(objective: Objective, seed: number, options: Options): Promise<number> {
  const variables = real(-Infinity, Infinity, { size: 10, start: randomStart(seed, 10, 2), spread: 100 });
  const common: Options = { method: 'classic', sampleSize: 1000, eliteFraction: 0.01, alpha: 0.8, seed };
  return (await optimize({ variables, objective }, { ...common, ...options })).value;
}

const peaksSettings = {
  EliteFactor: 0.1,
  Nsamp: 50,
  MaxIter: 80,
  TolAbs: 1e-2,
  TolRel: 1e-2,
  alpha: 0.7,
  beta: 0.8,
};

export const classicStudies: Study[] = [
  {
    name: 'CEopt 1: Gaussian mixture',
    paper: '0.2',
    criterion: 'within 1e-4',
    run: (Seed) => CEopt(gaussianMixture, 0, 10 / 6, -5, 5, [], { Seed })[1],
    meets: (value) => Math.abs(value - 0.2) < 1e-4,
  },
  {
    name: 'CEopt 2: Peaks',
    paper: '−6.5511',
    criterion: 'within 1e-2',
    run: (Seed) =>
      CEopt(peaks, randomStart(Seed, 2, 3), 30, [-3, -3], [3, 3], [], { ...peaksSettings, Seed })[1],
    meets: (value) => value - PEAKS_MINIMUM < 1e-2,
  },
  {
    name: 'CEopt 6: conic constraints',
    paper: '1.5',
    criterion: 'feasible, within 1e-3',
    run(Seed) {
      const nonlcon = (x: number[]): (number[] | undefined)[] => [
        conic.inequalities?.(x),
        conic.equalities?.(x),
      ];
      const [, value, , CEstr] = CEopt(conic.objective, [], [], conic.lower, conic.upper, nonlcon, {
        TolCon: 1e-6,
        Seed,
      });
      return CEstr.ErrorC[CEstr.ErrorC.length - 1] <= 1e-6 ? value : NaN;
    },
    meets: (value) => Math.abs(value - 1.5) < 1e-3,
  },
  {
    name: 'Trigonometric-10, fixed smoothing',
    paper: '0',
    criterion: 'below 1e-6',
    run: (seed) => tenVariables(trigonometric, seed, { smoothing: 'fixed', sigmaTolerance: 1e-5 }),
    meets: (value) => value < 1e-6,
  },
  {
    name: 'Rosenbrock-10, fixed smoothing',
    paper: 'stuck near 7.5',
    criterion: 'from 5 to 10',
    run: (seed) => tenVariables(rosenbrock, seed, { smoothing: 'fixed', sigmaTolerance: 1e-5 }),
    meets: (value) => value > 5 && value < 10,
  },
  {
    name: 'Rosenbrock-10, dynamic smoothing',
    paper: '0.014',
    criterion: 'below 0.05',
    run: (seed) => tenVariables(rosenbrock, seed, { beta: 0.7, q: 5, sigmaTolerance: 1e-3 }),
    meets: (value) => value < 0.05,
  },
  {
    name: 'HS63, default settings',
    paper: '961.715',
    criterion: 'feasible',
    async run(seed) {
      const { feasible, value } = await optimize(toProblem(hs63), { method: 'classic', seed });
      return feasible ? value : NaN;
    },
    meets: Number.isFinite,
  },
];
