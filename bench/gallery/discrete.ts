import { estimate } from 'ceopt';
import { readCnf, readEdgeList, readKnapsack, readTsplib } from 'ceopt/toolkit';
import atsp, { salesman } from '../../examples/discrete/atsp.ceopt.js';
import generatedKnapsack, { knapsack } from '../../examples/discrete/knapsack.ceopt.js';
import longPath, { MEAN_DELAYS } from '../../examples/discrete/long-path.ceopt.js';
import generatedCut, { maxCut } from '../../examples/discrete/max-cut.ceopt.js';
import network, { links, terminals } from '../../examples/discrete/network.ceopt.js';
import sat, { satisfiability } from '../../examples/discrete/sat.ceopt.js';
import { bridgeProbability, exactUnreliability } from './references.js';
import { bySolution, onSharedData, reaching, type Study, sharedData, type Trial } from './study.js';

const PRINTED_UNRELIABILITY = 4.734381735e-16;

const exact = bridgeProbability(MEAN_DELAYS, longPath.level, 150);

export const discreteStudies: Study[] = [
  reaching('knapsack', '', () => generatedKnapsack, 10940, 0),
  onSharedData(
    reaching(
      'knapsack: Sento1',
      '6704',
      () => knapsack(readKnapsack(sharedData('knapsack/sento1.dat'))),
      7772,
      0,
    ),
  ),
  reaching('sat', '', () => sat, 325, 0),
  onSharedData(
    reaching('sat: uf75-01', '325', () => satisfiability(readCnf(sharedData('satlib/uf75-01.cnf'))), 325, 0),
  ),
  reaching('max-cut', '', () => generatedCut, 625, 0),
  onSharedData(
    reaching('max-cut: g05_60.0', '', () => maxCut(readEdgeList(sharedData('maxcut/g05_60.0'))), 536, 0),
  ),
  reaching('atsp', '', () => atsp, 5451, 0),
  onSharedData(
    reaching('atsp: ftv33', '1286', () => salesman(readTsplib(sharedData('tsplib/ftv33.atsp'))), 1286, 0),
  ),
  bySolution(
    { name: 'network', paper: '4.80e-16', verified: '2.298e-16', test: 'exactly 4.734e-16 or less' },
    network,
    ({ x }) => {
      const value = exactUnreliability(
        links.filter((_, e) => x[e]),
        terminals,
        10,
      );
      return { value, succeeded: value <= PRINTED_UNRELIABILITY * (1 + 1e-9) };
    },
  ),
  {
    name: 'long-path',
    paper: '',
    verified: exact.toExponential(3),
    test: 'within 5%',
    async run(seed: number): Promise<Trial> {
      const { probability, evaluations } = await estimate(longPath, { seed });
      return { value: probability, succeeded: Math.abs(probability / exact - 1) < 0.05, evaluations };
    },
  },
];
