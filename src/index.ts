export { EvaluationError, InvalidInputError } from './problem/errors.js';
export type { Options } from './problem/options.js';
export { type Context, defineProblem, type Outcome, type Problem } from './problem/problem.js';
export { real } from './problem/variables/real.js';
export type { Variable } from './problem/variables/variable.js';
export { CEopt } from './solve/ceopt.js';
export { createOptimizer, type Optimizer } from './solve/optimizer.js';
export type { CEstr, Iteration, Result } from './solve/result.js';
export { optimize } from './solve/solve.js';
