// Reads ../shared/data, and is skipped where that folder is absent.
import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { knapsack, salesman } from '../../bench/problems/combinatorial.js';
import { optimize } from '../../src/index.js';
import { readCnf, readEdgeList, readKnapsack, readTsplib } from '../../src/toolkit/index.js';

const data = (path: string): URL => new URL(`../../../shared/data/${path}`, import.meta.url);

describe.skipIf(!existsSync(data('')))('the published files', () => {
  it.each([
    ['br17.atsp', 39],
    ['ftv33.atsp', 1286],
    ['ulysses22.tsp', 7013],
    ['gr24.tsp', 1272],
    ['bays29.tsp', 2020],
    ['att48.tsp', 10628],
    ['berlin52.tsp', 7542],
    ['brazil58.tsp', 25395],
  ])('%s has its published optimum', async (file, target) => {
    const problem = salesman(readTsplib(data(`tsplib/${file}`)).distances, true);
    // This tests the reader, and one run may miss the optimum.
    let value = Infinity;
    for (let seed = 1; seed <= 3 && value > target; seed++)
      ({ value } = await optimize(problem, { seed, maxEvaluations: 200_000, target }));
    expect(value).toBe(target);
  });

  it('sento1 has its published optimum', async () => {
    const sento = readKnapsack(data('knapsack/sento1.dat'));
    const { value } = await optimize(knapsack(sento), {
      seed: 1,
      maxEvaluations: 200_000,
      target: sento.optimum,
    });
    expect(value).toBe(7772);
  });

  it('the others have their published sizes', () => {
    expect(readTsplib(data('tsplib/si175.tsp')).distances[174]).toHaveLength(175);
    expect(readCnf(data('satlib/uf75-01.cnf')).clauses.map((clause) => clause.length)).toEqual(
      new Array(325).fill(3),
    );
    expect(readEdgeList(data('maxcut/G14')).edges).toHaveLength(4694);
  });
});
