/** Plain data about a method's distribution, made only on request, for the dashboard. */

interface OfBlock {
  /** The variable's first coordinate, and so the index of its first label. */
  offset: number;
}

/** A `binary` or `subset` variable: the probability of a 1 in each place. */
export interface BitsInspection extends OfBlock {
  kind: 'bits';
  probabilities: number[];
}

/** A `choice` or `permutation` variable: `probabilities[place][value]`. */
export interface CategoriesInspection extends OfBlock {
  kind: 'categories';
  probabilities: number[][];
}

/** A `tour` variable: `probabilities[from][to]`. */
export interface TransitionsInspection extends OfBlock {
  kind: 'transitions';
  probabilities: number[][];
}

/** The components of a mixture over all coordinates. For bits, `mean` is the probability of a 1. */
export interface MixtureInspection extends OfBlock {
  kind: 'mixture';
  components: { weight: number; mean: number[]; sigma: number[] }[];
}

export type Inspection = MixtureInspection | BitsInspection | CategoriesInspection | TransitionsInspection;
