/** Random instances of discrete problems. The same number gives the same instance. */
import { subset } from 'ceopt';
import { Random } from '../../src/engine/random/random.js';
import * as make from './combinatorial.js';

export class Instances {
  private readonly random: Random;

  constructor(instance: number) {
    this.random = Random.fromSeed(instance, 'instance');
  }

  /** Whole numbers, bounds included. */
  list(size: number, lowest: number, highest: number): number[] {
    return Array.from({ length: size }, () => lowest + this.random.below(highest - lowest + 1));
  }

  matrix(rows: number, columns: number, lowest: number, highest: number): number[][] {
    return Array.from({ length: rows }, () => this.list(columns, lowest, highest));
  }

  edges(vertices: number, density: number): make.Edge[] {
    const edges: make.Edge[] = [];
    for (let a = 0; a < vertices; a++)
      for (let b = 0; b < a; b++) if (this.random.uniform() < density) edges.push([a, b, 1]);
    return edges;
  }

  /** Rounded distances in a square, each lengthened by up to `detour`, so that they differ by direction. */
  distances(cities: number, detour: number): number[][] {
    const places = this.matrix(cities, 2, 0, 1000);
    return places.map(([x, y]) =>
      places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v)) + this.random.below(detour + 1)),
    );
  }

  threeSat(variables: number, count: number): make.ListProblem {
    const clauses: number[][] = [];
    while (clauses.length < count) {
      const clause = this.list(3, 1, variables);
      if (new Set(clause).size === 3)
        clauses.push(clause.map((literal) => (this.random.uniform() < 0.5 ? literal : -literal)));
    }
    return make.maxSat({ variables, clauses });
  }

  /** Profits follow the weights, which makes it hard. */
  knapsack(items: number, constraints: number): make.ListProblem {
    const weights = this.matrix(constraints, items, 1, 1000);
    const profits = this.list(items, 0, 500).map(
      (bonus, j) => bonus + Math.round(weights.reduce((sum, row) => sum + row[j], 0) / constraints),
    );
    return make.knapsack({ profits, weights, capacities: weights.map(() => 150 * items) });
  }

  /** A knapsack with one budget, and its optimum by dynamic programming. */
  budgeted(items: number): { problem: make.ListProblem; optimum: number } {
    const costs = this.list(items, 1, 1000);
    const profits = this.list(items, 0, 200).map((bonus, j) => bonus + costs[j]);
    const budget = 150 * items;
    const best = new Float64Array(budget + 1);
    for (const [j, cost] of costs.entries())
      for (let room = budget; room >= cost; room--)
        best[room] = Math.max(best[room], best[room - cost] + profits[j]);
    return {
      problem: {
        variables: subset(costs, budget),
        sense: 'maximize',
        objective: (x) => make.dot(profits, x),
      },
      optimum: best[budget],
    };
  }

  /** Weights are uniform on (0, 1) within each half and 1 between them, so the best cut parts the halves. */
  plantedCut(vertices: number): { problem: make.ListProblem; optimum: number } {
    const half = vertices / 2;
    const edges = this.edges(vertices, 1).map(
      ([a, b]): make.Edge => [a, b, a < half === b < half ? this.random.uniform() : 1],
    );
    return { problem: make.maxCut({ vertices, edges }), optimum: half * half };
  }

  generalizedAssignment(jobs: number, agents: number): make.ListProblem {
    return make.generalizedAssignment(
      this.matrix(jobs, agents, 10, 50),
      this.matrix(jobs, agents, 5, 25),
      new Array(agents).fill((12 * jobs) / agents),
    );
  }
}
