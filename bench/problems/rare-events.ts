/** Rare events whose probabilities are known exactly. */
import { bernoulli, exponential, normal, type RareEvent, uniform, type Variable } from 'ceopt';
import { logGamma } from '../../src/engine/math/logarithms.js';

export interface RareCase {
  name: string;
  event: RareEvent<Variable<number[]>>;
  exact: number;
}

type Performance = (x: number[]) => number;

export function rareCase(
  name: string,
  inputs: Variable<number[]>,
  performance: Performance,
  level: number,
  exact: number,
): RareCase {
  return { name, event: { inputs, performance, level }, exact };
}

export const total: Performance = (x) => x.reduce((sum, value) => sum + value, 0);
export const range = (size: number): number[] => Array.from({ length: size }, (_, i) => i);
export const gaussians = (size: number): Variable<number[]> => normal(0, 1, { size });
/** The chance that any of these independent events happens. */
export const anyOf = (chances: number[]): number => -Math.expm1(total(chances.map((p) => Math.log1p(-p))));

/** P(Z ≥ z) for z ≥ 1, by Laplace's continued fraction. */
export function normalTail(z: number): number {
  let fraction = z;
  for (let k = 500; k >= 1; k--) fraction = z + k / fraction;
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI) / fraction;
}

/** P(a sum of `count` unit exponentials ≥ level). */
export function erlangTail(count: number, level: number): number {
  return total(range(count).map((k) => Math.exp(k * Math.log(level) - level - logGamma(k + 1))));
}

export function binomialTail(size: number, p: number, least: number): number {
  const term = (k: number): number =>
    Math.exp(
      logGamma(size + 1) -
        logGamma(k + 1) -
        logGamma(size - k + 1) +
        k * Math.log(p) +
        (size - k) * Math.log1p(-p),
    );
  return total(
    range(size + 1)
      .slice(least)
      .map(term),
  );
}

/** Failure regions beyond planes at these distances. Each plane involves every input, and they are orthogonal. */
export function planes(
  name: string,
  size: number,
  distances: number[],
  slopes: number[] = distances.map(() => 1),
): RareCase {
  const normals = distances.map((_, k) =>
    range(size).map((j) => Math.sqrt(2 / size) * Math.cos((Math.PI * (k + 1) * (j + 0.5)) / size)),
  );
  const performance: Performance = (x) =>
    Math.max(
      ...normals.map((a, k) => slopes[k] * (a.reduce((sum, aj, j) => sum + aj * x[j], 0) - distances[k])),
    );
  return rareCase(name, gaussians(size), performance, 0, anyOf(distances.map(normalTail)));
}

/** How many pieces a network falls into, where each edge is down with probability `p`. Exact by enumeration. */
export function network(name: string, edges: number[][], p: number): RareCase {
  const nodes = range(1 + Math.max(...edges.flat()));
  const pieces: Performance = (down) => {
    const parent = nodes.slice();
    const root = (node: number): number => (parent[node] === node ? node : root(parent[node]));
    for (let e = 0; e < edges.length; e++) if (!down[e]) parent[root(edges[e][0])] = root(edges[e][1]);
    return parent.filter((above, node) => above === node).length;
  };
  let exact = 0;
  for (let state = 0; state < 2 ** edges.length; state++) {
    const down = edges.map((_, e) => (state >> e) & 1);
    if (pieces(down) > 1) exact += p ** total(down) * (1 - p) ** (edges.length - total(down));
  }
  return rareCase(name, bernoulli(p, { size: edges.length }), pieces, 2, exact);
}

export const completeGraph = (size: number): number[][] =>
  range(size).flatMap((a) => range(a).map((b) => [a, b]));

export function gridGraph(rows: number, columns: number): number[][] {
  return range(rows * columns).flatMap((node) => [
    ...(node % columns > 0 ? [[node - 1, node]] : []),
    ...(node >= columns ? [[node - columns, node]] : []),
  ]);
}

const units = (size: number): Variable<number[]> => exponential(1, { size });
const largest: Performance = (x) => Math.max(...x);
const pathLengths = (x: number[], edges: number): number[] =>
  range(x.length / edges).map((path) => total(x.slice(path * edges, (path + 1) * edges)));
const cube = (size: number): Variable<number[]> => uniform(0, 1, { size });
const corner = (size: number, depth: number): number => Math.exp(size * Math.log(depth) - logGamma(size + 1));
const means = [1, 0.95, 0.9, 0.8, 0.5];

/** The events that the method was developed on. */
export const developmentEvents = (): RareCase[] => [
  rareCase('1 normal', gaussians(1), total, 7.9, normalTail(7.9)),
  rareCase('2 tails of a normal', gaussians(2), ([a]) => Math.abs(a), 5, 2 * normalTail(5)),
  planes('2 regions, 2 normals', 3, [4, 4.4]),
  planes('2 regions, one hidden', 5, [5.2, 5], [1, 6]),
  planes('1 plane, 100 normals', 100, [7.9]),
  planes('4 regions, 10 normals', 10, [6, 6.1, 6.3, 6.6]),
  planes('3 regions, 50 normals', 50, [5, 5.2, 5.6]),
  planes('4 regions, 100 normals', 100, [6, 6.1, 6.2, 6.4]),
  rareCase(
    'outside a sphere, 50 normals',
    gaussians(50),
    (x) => total(x.map((z) => z * z)),
    140,
    erlangTail(25, 70),
  ),
  rareCase('sum of 10 exponentials', units(10), total, 58, erlangTail(10, 58)),
  rareCase('sum of 50 exponentials', units(50), total, 105, erlangTail(50, 105)),
  rareCase(
    'largest of 5 unequal exponentials',
    exponential(means),
    largest,
    30,
    anyOf(means.map((mean) => Math.exp(-30 / mean))),
  ),
  rareCase('largest of 20 exponentials', units(20), largest, 25, anyOf(range(20).map(() => Math.exp(-25)))),
  rareCase(
    'shortest of 3 paths',
    units(9),
    (x) => Math.min(...pathLengths(x, 3)),
    14,
    erlangTail(3, 14) ** 3,
  ),
  rareCase(
    'shortest of 2 paths',
    units(4),
    (x) => Math.min(...pathLengths(x, 2)),
    15,
    erlangTail(2, 15) ** 2,
  ),
  rareCase(
    'longest of 4 paths',
    units(12),
    (x) => Math.max(...pathLengths(x, 3)),
    30,
    anyOf(range(4).map(() => erlangTail(3, 30))),
  ),
  rareCase('corner of 10 uniforms', cube(10), total, 9.8, corner(10, 0.2)),
  rareCase('2 corners of 5 uniforms', cube(5), (x) => Math.abs(total(x) - 2.5), 2.45, 2 * corner(5, 0.05)),
  rareCase('15 of 50 bits', bernoulli(0.02, { size: 50 }), total, 15, binomialTail(50, 0.02, 15)),
  network('complete network of 6', completeGraph(6), 0.003),
  network('3 × 4 grid network', gridGraph(3, 4), 1e-4),
  rareCase('not rare', gaussians(3), ([a]) => a, 1.1, normalTail(1.1)),
  rareCase('hardly rare', units(4), largest, 5, anyOf(range(4).map(() => Math.exp(-5)))),
];

/** The shortest path through a bridge of five edges. */
const bridge: Performance = ([a, b, c, d, e]) => Math.min(a + d, b + e, a + c + e, b + c + d);

/** Events that had no part in the method's development. */
export const unseenEvents = (): RareCase[] => [
  rareCase('unseen: sum of 3 exponentials', units(3), total, 14, erlangTail(3, 14)),
  rareCase(
    'unseen: product of 2 normal tails',
    gaussians(2),
    ([a, b]) => Math.min(Math.abs(a), b),
    4.5,
    2 * normalTail(4.5) ** 2,
  ),
  rareCase(
    'unseen: small sum of 6 exponentials',
    units(6),
    (x) => -total(x),
    -0.05,
    Math.exp(-0.05) * total(range(9).map((k) => corner(6 + k, 0.05))),
  ),
  rareCase(
    'unseen: largest of 8 exponentials',
    units(8),
    largest,
    33,
    anyOf(range(8).map(() => Math.exp(-33))),
  ),
  planes('unseen: 2 regions, 60 normals', 60, [5.5, 5.8]),
  rareCase('unseen: 1 plane, 80 normals', gaussians(80), total, 6 * Math.sqrt(80), normalTail(6)),
  rareCase('unseen: corner of 4 uniforms', cube(4), ([a, b, c, d]) => a - b + c - d, 1.99, corner(4, 0.01)),
  network(
    'unseen: ring network of 8',
    range(8).map((node) => [node, (node + 1) % 8]),
    1e-5,
  ),
  // Every path is long exactly where a cut is down, and the bridge has two cuts of two edges and two of three.
  rareCase('unseen: bridge of bits', bernoulli(1e-3, { size: 5 }), bridge, 1, 2e-6 + 2e-9 - 5e-12 + 2e-15),
];
