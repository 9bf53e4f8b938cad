import { type Objective, sum } from '../functions.js';

const DEPTHS = [1, 1.2, 3, 3.2];

/** Hartmann's four Gaussian wells, as in Dixon and Szegő (1978). */
export function hartmann(steepness: number[][], centres: number[][]): Objective {
  return (x) =>
    -sum(
      DEPTHS,
      (depth, i) => depth * Math.exp(-sum(x, (value, j) => steepness[i][j] * (value - centres[i][j]) ** 2)),
    );
}
