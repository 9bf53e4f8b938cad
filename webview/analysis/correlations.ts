import type { Scene } from '../../src/protocol/index.js';
import type { Coordinate } from './coordinates.js';
import { dot, standardized } from './statistics.js';

export interface Pair {
  first: Coordinate;
  second: Coordinate;
  correlation: number;
}

/** Two points always lie on a line. */
const FEWEST_ELITES = 3;
/** A weaker correlation explains under a tenth of the variance. */
const WEAKEST = 0.3;
/** In standard errors, and high since the elites of one iteration resemble those of the last. */
const LEAST_EVIDENCE = 4.5;

/** The pairs that vary together among an iteration's elites, averaged over the scenes; strongest first. */
export function correlatedPairs(scenes: readonly Scene[], coordinates: readonly Coordinate[]): Pair[] {
  const usable = scenes.filter((scene: Scene): boolean => scene.eliteCount >= FEWEST_ELITES);
  const freedom = usable.reduce((sum: number, scene: Scene): number => sum + scene.eliteCount - 1, 0);
  const columns = coordinates.map(({ index }: Coordinate): number[] =>
    standardized(
      usable.flatMap(({ points, eliteCount }: Scene): number[] =>
        standardized(points.slice(0, eliteCount).map((point: number[]): number => point[index])),
      ),
    ),
  );
  const least = Math.max(WEAKEST, LEAST_EVIDENCE / Math.sqrt(freedom));
  return coordinates
    .flatMap((first: Coordinate, i: number): Pair[] =>
      coordinates.slice(i + 1).map(
        (second: Coordinate, k: number): Pair => ({
          first,
          second,
          correlation: dot(columns[i], columns[i + 1 + k]),
        }),
      ),
    )
    .filter(({ correlation }: Pair): boolean => Math.abs(correlation) >= least)
    .sort((a: Pair, b: Pair): number => Math.abs(b.correlation) - Math.abs(a.correlation));
}
