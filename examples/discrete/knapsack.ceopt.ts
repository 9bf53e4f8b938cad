// Chooses the most profitable items that fit within several capacities at once.
// From Botev, Kroese, Rubinstein and L'Ecuyer (2013), section 3.1. The data is generated: 40 items, 5 capacities.
import { binary, defineProblem, type Problem, type Variable } from 'ceopt';
import { type Knapsack, readKnapsack } from 'ceopt/toolkit';

function total(amounts: number[], isTaken: number[]): number {
  let sum = 0;
  for (let item = 0; item < amounts.length; item++) sum += amounts[item] * isTaken[item];
  return sum;
}

export function knapsack({ profits, weights, capacities }: Knapsack): Problem<Variable<number[]>> {
  return defineProblem({
    name: 'Knapsack',
    variables: binary(profits.length),
    sense: 'maximize',
    objective: (isTaken) => total(profits, isTaken),
    inequalities: (isTaken) => weights.map((row, k) => total(row, isTaken) - capacities[k]), // each ≤ 0
    plot: (isTaken) => ({
      yLabel: 'share of each capacity used',
      bars: weights.map((row, k) => ({ label: `${k + 1}`, value: total(row, isTaken) / capacities[k] })),
    }),
  });
}

export default knapsack(readKnapsack(new URL('items.dat', import.meta.url)));
