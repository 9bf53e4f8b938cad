/** Discrete problems from their data. Each objective is a black box to the optimizer. */
import { binary, choice, type Problem, permutation, tour, type Variable } from 'ceopt';

export type ListProblem = Problem<Variable<number[]>>;
export type Edge = [from: number, to: number, weight: number];

export function dot(a: number[], b: number[]): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function knapsack({
  profits,
  weights,
  capacities,
}: {
  profits: number[];
  weights: number[][];
  capacities: number[];
}): ListProblem {
  return {
    variables: binary(profits.length),
    sense: 'maximize',
    objective: (x) => dot(profits, x),
    inequalities: (x) => weights.map((row, k) => dot(row, x) - capacities[k]),
  };
}

export function maxSat({ variables, clauses }: { variables: number; clauses: number[][] }): ListProblem {
  const objective = (x: number[]): number => {
    let satisfied = 0;
    for (const clause of clauses) {
      let i = 0;
      while (i < clause.length && x[Math.abs(clause[i]) - 1] !== Number(clause[i] > 0)) i++;
      if (i < clause.length) satisfied++;
    }
    return satisfied;
  };
  return { variables: binary(variables), sense: 'maximize', objective };
}

export function maxCut({ vertices, edges }: { vertices: number; edges: Edge[] }): ListProblem {
  const from = Int32Array.from(edges, (edge) => edge[0]);
  const to = Int32Array.from(edges, (edge) => edge[1]);
  const weight = Float64Array.from(edges, (edge) => edge[2]);
  const objective = (x: number[]): number => {
    let cut = 0;
    for (let e = 0; e < from.length; e++) cut += weight[e] * (x[from[e]] ^ x[to[e]]);
    return cut;
  };
  return { variables: binary(vertices), sense: 'maximize', objective };
}

export function salesman(distances: number[][], hasPrior: boolean): ListProblem {
  const objective = (route: number[]): number => {
    let length = distances[route[route.length - 1]][route[0]];
    for (let i = 1; i < route.length; i++) length += distances[route[i - 1]][route[i]];
    return length;
  };
  return { variables: tour(distances.length, hasPrior ? { cost: distances } : {}), objective };
}

export function assignment(costs: number[][]): ListProblem {
  return {
    variables: permutation(costs.length),
    objective: (jobs) => jobs.reduce((sum, job, i) => sum + costs[i][job], 0),
  };
}

export function quadraticAssignment(flows: number[][], distances: number[][]): ListProblem {
  const objective = (sites: number[]): number => {
    let cost = 0;
    for (let a = 0; a < sites.length; a++)
      for (let b = 0; b < a; b++) cost += flows[a][b] * distances[sites[a]][sites[b]];
    return cost;
  };
  return { variables: permutation(flows.length), objective };
}

/** The makespan of jobs that pass the machines in one order; `times[job][machine]`. */
export function flowShop(times: number[][]): ListProblem {
  const free = new Float64Array(times[0].length);
  const objective = (jobs: number[]): number => {
    free.fill(0);
    for (const job of jobs) {
      for (let m = 0, ready = 0; m < free.length; m++)
        ready = free[m] = Math.max(ready, free[m]) + times[job][m];
    }
    return free[free.length - 1];
  };
  return { variables: permutation(times.length), objective };
}

/** The edges whose ends have the same colour. */
export function colouring(vertices: number, edges: Edge[], colours: number): ListProblem {
  return {
    variables: choice([...new Array(colours).keys()], { size: vertices }),
    objective: (x) => edges.reduce((clashes, edge) => clashes + Number(x[edge[0]] === x[edge[1]]), 0),
  };
}

/** Gives each job to an agent of limited capacity; `costs[job][agent]`, `loads[job][agent]`. */
export function generalizedAssignment(
  costs: number[][],
  loads: number[][],
  capacities: number[],
): ListProblem {
  return {
    variables: choice([...capacities.keys()], { size: costs.length }),
    objective: (agents) => agents.reduce((sum, agent, job) => sum + costs[job][agent], 0),
    inequalities: (agents) => {
      const excess = capacities.map((capacity) => -capacity);
      for (let job = 0; job < agents.length; job++) excess[agents[job]] += loads[job][agents[job]];
      return excess;
    },
  };
}
