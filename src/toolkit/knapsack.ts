import { LARGEST_COUNT, Scanner } from './scanner.js';
import type { TextSource } from './text.js';

export interface Knapsack {
  profits: number[];
  /** `weights[constraint][item]`. */
  weights: number[][];
  capacities: number[];
  /** The best total profit, where the file states it. */
  optimum: number | undefined;
}

/** Reads a multidimensional knapsack problem in the SAC-94 format. */
export function readKnapsack(source: TextSource): Knapsack {
  const scanner = new Scanner(source);
  const constraints = scanner.toWhole(scanner.word(), 'the number of constraints', 1, LARGEST_COUNT);
  const items = scanner.toWhole(scanner.word(), 'the number of items', 1, LARGEST_COUNT);
  const profits = scanner.numbers(items, `${items} profits`);
  const capacities = scanner.numbers(constraints, `${constraints} capacities`);
  const weights = capacities.map((_, k) =>
    scanner.numbers(items, `${items} weights for constraint ${k + 1} of ${constraints}`),
  );
  const optimum = scanner.isAtNumber ? scanner.number('the optimum') : undefined;
  if (scanner.isAtNumber) {
    throw scanner.unexpected(
      scanner.word(),
      `a name or the end, after ${constraints} constraints of ${items} items and the optimum`,
    );
  }
  return { profits, weights, capacities, optimum };
}
