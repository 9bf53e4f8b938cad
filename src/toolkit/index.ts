export { type Cnf, readCnf } from './cnf.js';
export { type Graph, readEdgeList } from './edge-list.js';
export { type Knapsack, readKnapsack } from './knapsack.js';
export { type OdeOptions, solveOde } from './ode.js';
export { type ProgramOptions, program } from './program.js';
export type { TableOptions } from './table/options.js';
export { readTable, type Table } from './table.js';
export { readTsplib, type Tsplib } from './tsplib.js';
