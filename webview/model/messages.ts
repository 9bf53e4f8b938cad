// What the page and the thread that fits its models tell each other.
import type { Probe, Readings, VariableInfo } from '../../src/protocol/index.js';

/** An evaluation as a model takes it. The value of one that failed is NaN. */
export interface Observation {
  /** NaN where a variable was not used. */
  point: number[];
  value: number;
  inequalities: number[];
  equalities: number[];
}

export interface ModelData {
  variables: VariableInfo[];
  observations: Observation[];
  sign: number;
  isNoisy: boolean;
  /** The best point. The model is finest about it. */
  base: number[];
}

export interface ModelRequest {
  /** Absent where it is that of the last request, whose fit then serves again. */
  data?: ModelData;
  changes: Probe['changes'];
}

/** What a model expects where a probe would have evaluated. */
export interface Prediction extends Readings {
  /** Two standard deviations below and above each value. */
  lows: number[];
  highs: number[];
  /** Each standard deviation, as a share of that of the evaluations' own values. */
  doubts: number[];
  /** How many evaluations gave the model of the objective its values. */
  used: number;
}

export type ModelReply = { prediction: Prediction } | { error: string };
