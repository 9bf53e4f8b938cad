/** Plain data about a method's distribution, made only on request. `offset` is its variable's first coordinate. */
export type Inspection = { offset: number } & (
  | { kind: 'bits'; probabilities: number[] } // Of a 1 in each place of a `binary` or `subset`.
  | { kind: 'categories'; probabilities: number[][] } // [place][value], of a `choice` or `permutation`.
  | { kind: 'transitions'; probabilities: number[][] } // [from][to], of a `tour`.
  | { kind: 'mixture'; components: { weight: number; mean: number[]; sigma: number[] }[] }
);
