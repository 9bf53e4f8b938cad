import { readTable } from 'ceopt/toolkit';
import { simulate } from '../../examples/engineering/cart.js';
import generatedFourBar, { fourBar } from '../../examples/engineering/four-bar.ceopt.js';
import { optimalControl } from '../../examples/engineering/optimal-control.ceopt.js';
import pendulum from '../../examples/engineering/pendulum.ceopt.js';
import truss from '../../examples/engineering/truss.ceopt.js';
import clustering from '../../examples/fitting/clustering.ceopt.js';
import likelihood from '../../examples/fitting/likelihood.ceopt.js';
import oscillator from '../../examples/fitting/oscillator.ceopt.js';
import sindy from '../../examples/fitting/sindy.ceopt.js';
import hougen from '../../examples/hougen.ceopt.js';
import tank from '../../examples/tank.ceopt.js';
import { restartedKMeans } from './references.js';
import { bySolution, byValue, onSharedData, reaching, type Study, sharedData, valueAt } from './study.js';

const DUFFING_TERMS: Record<string, number> = {
  'x1′: x2': 1,
  'x2′: x1': 1,
  'x2′: x2': -0.3,
  'x2′: x1³': -1,
  'x2′: cos x3': 0.65,
  'x3′: 1': 1,
};

const spiral = readTable(new URL('../../examples/fitting/spiral.csv', import.meta.url)).rows();
export const kMeans: number = restartedKMeans(spiral, 5, 1000);
const ofTrueMixture = valueAt(likelihood, {
  x: [0, -2, 2],
  y: [0, -2, 2],
  width: [1, 4, 4],
  height: [1, 4, 4],
  share: [0.5, 0.25, 0.25],
});
const ofTrueLinkage = valueAt(generatedFourBar, {
  coupler: 2.2,
  ground: 2.4,
  couplerAngle: 141,
  groundAngle: -7,
  startAngle: -46,
});

export const modelStudies: Study[] = [
  reaching('tank', '', () => tank, Number((6 * Math.PI * (5 / Math.PI) ** (2 / 3)).toFixed(7))),
  reaching('hougen', '0.02299', () => hougen, 0.02299238313, 1e-8),
  reaching('oscillator', '', () => oscillator, 0.08207819),
  bySolution(
    { name: 'sindy', paper: 'the 6 true terms', verified: '', test: 'just those, each to 0.02' },
    sindy,
    ({ x, value }) => {
      const bars = sindy.plot?.(x).bars ?? [];
      const isTrue = bars.every((bar) => Math.abs(bar.value - DUFFING_TERMS[bar.label]) < 0.02);
      return { value, succeeded: isTrue && bars.length === 6 };
    },
  ),
  byValue(
    {
      name: 'clustering',
      paper: 'below k-means',
      verified: '',
      test: `k-means, 1,000 starts: ${kMeans.toFixed(4)}`,
    },
    () => clustering,
    kMeans * (1 + 1e-9),
  ),
  byValue(
    {
      name: 'likelihood',
      paper: 'above the truth',
      verified: '',
      test: `true parameters: ${ofTrueMixture.toFixed(3)}`,
    },
    () => likelihood,
    ofTrueMixture,
  ),
  byValue(
    { name: 'four-bar', paper: '', verified: '', test: `true linkage: ${ofTrueLinkage.toFixed(4)}` },
    () => generatedFourBar,
    ofTrueLinkage,
  ),
  onSharedData(
    byValue(
      { name: "four-bar: CEopt's target", paper: '', verified: '2.738107796', test: '2.7382 or less' },
      () => fourBar(sharedData('fourbar/target.csv')),
      2.7382,
    ),
  ),
  byValue({ name: 'truss', paper: '', verified: '524.4511753', test: '524.46 or less' }, () => truss, 524.46),
  bySolution(
    { name: 'pendulum', paper: 'upright', verified: '', test: 'on the track; within 1° in the last second' },
    pendulum,
    ({ x, value, feasible }) => ({
      value,
      succeeded:
        feasible &&
        simulate(x)
          .angle.slice(-100)
          .every((angle) => Math.abs(angle) < Math.PI / 180),
    }),
  ),
  byValue(
    { name: 'optimal-control', paper: '0.02691', verified: '0.04711522868', test: '0.04712 or less' },
    () => optimalControl(11),
    0.04712,
  ),
  byValue(
    {
      name: 'optimal-control: 21 points',
      paper: '0.018395',
      verified: '0.04738055601',
      test: '0.047385 or less',
    },
    () => optimalControl(21),
    0.047385,
  ),
];
