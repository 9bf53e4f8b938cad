// ECnoise: J. Moré and S. Wild, "Estimating computational noise", SIAM J. Sci. Comput. 33 (2011).
import { dot } from './vector.js';

/** The paper's test: the estimates of three orders in a row agree within this factor. */
const AGREEMENT = 4;

export interface NoiseEstimate {
  /** The standard deviation of the noise. It is 0 where none shows. */
  level: number;
  /** The mean first and second differences, which are the smooth part's. */
  slope: number;
  bend: number;
  /** Whether half of the neighbours are equal, so that the points must lie further apart. */
  isTooClose: boolean;
}

/** Reads values at evenly spaced points of a line. Differences of a smooth function shrink with their order; noise does not. */
export function estimateNoise(values: Float64Array): NoiseEstimate {
  const columns: Float64Array[] = [];
  const levels: number[] = [];
  for (let column = values, order = 1, gamma = 1; column.length > 1; order++) {
    const last = column;
    column = last.slice(1).map((value, i) => value - last[i]);
    // (k!)² / (2k)!, equation 2.3.
    gamma *= order / (2 * (2 * order - 1));
    columns.push(column);
    levels.push(Math.sqrt((gamma * dot(column, column)) / column.length));
  }
  const isNoise = (_: number, k: number): boolean => {
    const three = levels.slice(k, k + 3);
    const changesSign = Math.min(...columns[k]) < 0 && Math.max(...columns[k]) > 0;
    return three.length === 3 && changesSign && Math.max(...three) <= AGREEMENT * Math.min(...three);
  };
  const mean = (column: Float64Array): number => column.reduce((sum, x) => sum + x / column.length, 0);
  return {
    level: levels.find(isNoise) ?? 0,
    slope: mean(columns[0]),
    bend: mean(columns[1]),
    isTooClose: 2 * columns[0].filter((difference) => difference === 0).length >= values.length,
  };
}
