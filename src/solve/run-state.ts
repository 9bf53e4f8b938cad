import type { Search } from '../engine/core/search.js';
import type { CheckedProblem } from '../problem/problem.js';
import type { BestOutputs } from './best-outputs.js';
import type { ConstraintShape } from './constraint-shape.js';
import type { KnownPoints } from './known/known-points.js';
import type { CEstrSettings } from './result.js';

/** What a run has learnt that its search has no use for. */
export interface RunNotes {
  /** Whether the problem said so. A method may also notice noise by itself. */
  isDeclaredNoisy: boolean;
  shape: ConstraintShape | undefined;
  outputs: BestOutputs;
  /** Until the first evaluation succeeds: the points given with values, and the constraints that they suggest. */
  known?: KnownPoints;
  assumedShape?: ConstraintShape;
}

/** The data of a `Run`, for the functions that it calls. */
export interface RunState {
  readonly problem: CheckedProblem;
  readonly settings: CEstrSettings;
  readonly search: Search;
  readonly notes: RunNotes;
}
