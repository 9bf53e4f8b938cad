/** Answers found by other means than the optimizer and the examples' own code. */
import type { Link } from '../../examples/discrete/merge-process.js';
import { Random } from '../../src/engine/random/random.js';

/** The least sum of squares that Lloyd's algorithm finds, from random data points as centres. */
export function restartedKMeans(points: number[][], clusters: number, restarts: number): number {
  const random = Random.fromSeed(1, 'k-means');
  let best = Infinity;
  for (let restart = 0; restart < restarts; restart++) {
    let centres = Array.from({ length: clusters }, () => points[random.below(points.length)]);
    for (let last = Infinity; ; ) {
      const sums = centres.map(() => ({ x: 0, y: 0, count: 0 }));
      let squares = 0;
      for (const point of points) {
        let nearest = 0;
        let least = Infinity;
        for (let k = 0; k < clusters; k++) {
          const square = (point[0] - centres[k][0]) ** 2 + (point[1] - centres[k][1]) ** 2;
          if (square >= least) continue;
          nearest = k;
          least = square;
        }
        squares += least;
        sums[nearest].x += point[0];
        sums[nearest].y += point[1];
        sums[nearest].count++;
      }
      if (squares >= last) break;
      last = squares;
      best = Math.min(best, squares);
      centres = sums.map(({ x, y, count }, k) => (count > 0 ? [x / count, y / count] : centres[k]));
    }
  }
  return best;
}

/** Sums, over each set of nodes that lacks a terminal, the chance that it is just what node 0, a terminal, reaches. */
export function exactUnreliability(links: Link[], terminals: number[], nodes: number): number {
  const all = 2 ** nodes - 1;
  const logAllDown = Array.from({ length: all + 1 }, (_, set) =>
    links.reduce(
      (sum, { from, to, failure }) => sum + ((set >> from) & (set >> to) & 1) * Math.log(failure),
      0,
    ),
  );
  const cutOff = (part: number, whole: number): number =>
    Math.exp(logAllDown[whole] - logAllDown[part] - logAllDown[whole ^ part]);
  const connected: number[] = [];
  let total = 0;
  for (let set = 1; set <= all; set += 2) {
    let split = 0;
    for (let part = (set - 1) & set; part > 0; part = (part - 1) & set) {
      if (part & 1) split += connected[part] * cutOff(part, set);
    }
    connected[set] = 1 - split;
    if (terminals.some((node) => !((set >> node) & 1))) total += connected[set] * cutOff(set, all);
  }
  return total;
}

/** The chance that the bridge's shortest path is `level` or more: d and e in closed form, the others on a grid. */
export function bridgeProbability(means: number[], level: number, cells: number): number {
  const width = level / cells;
  const gridOf = (mean: number): { at: number; mass: number }[] => [
    ...Array.from({ length: cells }, (_, i) => ({
      at: (i + 0.5) * width,
      mass: (width / mean) * Math.exp((-(i + 0.5) * width) / mean),
    })),
    { at: level, mass: Math.exp(-level / mean) },
  ];
  const [as, bs, cs] = means.slice(0, 3).map(gridOf);
  let total = 0;
  for (const a of as) {
    for (const b of bs) {
      for (const c of cs) {
        const leastD = level - Math.min(a.at, b.at + c.at);
        const leastE = level - Math.min(b.at, a.at + c.at);
        total += a.mass * b.mass * c.mass * Math.exp(-leastD / means[3] - leastE / means[4]);
      }
    }
  }
  return total;
}
