import conic from '../../examples/functions/conic.ceopt.js';
import gaussianMixture from '../../examples/functions/gaussian-mixture.ceopt.js';
import hs63 from '../../examples/functions/hs63.ceopt.js';
import hs112 from '../../examples/functions/hs112.ceopt.js';
import pinter from '../../examples/functions/mras.ceopt.js';
import peaks from '../../examples/functions/peaks.ceopt.js';
import rosenbrock from '../../examples/functions/rosenbrock.ceopt.js';
import { type limits, rosenbrockUnder } from '../../examples/functions/rosenbrock-constrained.ceopt.js';
import trigonometric from '../../examples/functions/trigonometric.ceopt.js';
import twoMaxima from '../../examples/functions/two-maxima.ceopt.js';
import { type Case, CENTRED, shifted, toProblem } from '../problems/case.js';
import { mrasCases } from '../problems/mras.js';
import { planeCases } from '../problems/plane.js';
import { bySolution, reaching, type Study } from './study.js';

function member(family: string, paper: string, original: Case, isShifted: boolean): Study {
  const name = `${family}: ${original.name}${isShifted ? ', shifted' : ''}`;
  const problemFor = (seed: number): Case => (isShifted ? shifted(original, seed) : original);
  return reaching(name, paper, (seed) => toProblem(problemFor(seed)), original.optimum);
}

const TABLE_10: [keyof typeof limits, string, number][] = [
  ['s ≤ −8', '1517.8', 1517.762109],
  ['s ≤ −10', '2677.4', 2677.412092],
  ['s ≤ −15', '7489.4', 7489.395267],
  ['s ≥ 15', '1.32', 1.310031696],
  ['s ≤ −8, q ≥ 8', '1517.8', 1517.762109],
  ['s ≤ −8, q ≥ 15', '1764.0', 1763.772737],
  ['s ≤ −8, q ≥ 22.5', '2337.6', 2337.382117],
  ['s ≥ 15, q ≤ 22.5', '0.241', 508.5],
  ['15 ≤ q ≤ 22.5', '0.241', 0.2322269652],
];

export const functionStudies: Study[] = [
  reaching('gaussian-mixture', '', () => gaussianMixture, 0.2),
  reaching('peaks', '', () => peaks, -6.551133),
  bySolution(
    { name: 'two-maxima', paper: 'both', verified: '200', test: 'both, to 1e-3' },
    twoMaxima,
    ({ value, optima }) => ({
      value,
      succeeded: [-1, 1].every((side) =>
        optima?.some(({ x }) => Math.abs(x.x - side * Math.sqrt(200)) < 1e-3),
      ),
    }),
  ),
  reaching('trigonometric', '0.000', () => trigonometric, 0),
  reaching('rosenbrock', '0.014', () => rosenbrock, 0),
  ...TABLE_10.map(([row, paper, optimum]) =>
    reaching(`rosenbrock-constrained: ${row}`, paper, () => rosenbrockUnder(row), optimum),
  ),
  reaching('conic', '', () => conic, 1.5),
  reaching('hs63', '961.7151721', () => hs63, 961.7151721),
  reaching('hs112', '-47.76109086', () => hs112, -47.76109086),
  ...planeCases.map((each) => member('plane', '', each, CENTRED.test(each.name))),
  reaching('mras, as shipped', '3.5e-9', () => pinter, 0),
  ...mrasCases.map((each) => member('mras', each.bestInPaper, each, each.name !== 'De Jong 5')),
];
