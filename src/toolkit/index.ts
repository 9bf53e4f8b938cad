export { type Cnf, readCnf } from './cnf.js';
export { type Graph, readEdgeList } from './edge-list.js';
export { type Knapsack, readKnapsack } from './knapsack.js';
export { readTsplib, type Tsplib } from './tsplib.js';
