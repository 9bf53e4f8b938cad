// When a search with no budget has modest evidence for its answer. All that follows only checks it.
import type { RestartRecord } from './restarts.js';

/** A descent from the best point, and two from elsewhere. */
const AGREEING = 3;
/** Otherwise it runs to this many times the evaluations that found the answer, and at least so many. By judgement. */
const WAIT = { factor: 6, least: 250, each: 25 };
/** Nothing feasible is a poor answer to settle on. By judgement. */
const INFEASIBLE_PATIENCE = 4;
/** For the model-based method alone, which has no restarts: to settle, and to end. By judgement. */
const MODEL_WAIT = {
  settling: { factor: 1.5, least: 30, each: 8 },
  ending: { factor: 3, least: 100, each: 20 },
};

export interface Standing {
  evaluations: number;
  /** The evaluations that it took to find the best point. */
  foundAt: number;
  variables: number;
  patience: number;
  isFeasible: boolean;
}

function hasWaited({ factor, least, each }: typeof WAIT, standing: Standing): boolean {
  const { evaluations, foundAt, variables, patience, isFeasible } = standing;
  const wait = Math.max(least, each * (variables + 1), factor * foundAt);
  return evaluations >= wait * patience * (isFeasible ? 1 : INFEASIBLE_PATIENCE);
}

/** `isAhead` says that an episode under way has beaten all that have ended. */
export function haveRestartsSettled(record: RestartRecord, standing: Standing, isAhead: boolean): boolean {
  const { agreeing, dissenting, patience } = record;
  const areAgreed = agreeing >= AGREEING && dissenting === 0 && patience <= 1 && standing.isFeasible;
  return (areAgreed && !isAhead) || hasWaited(WAIT, standing);
}

export function hasModelWaited(purpose: keyof typeof MODEL_WAIT, standing: Standing): boolean {
  return hasWaited(MODEL_WAIT[purpose], standing);
}

/** Under noise no search converges. It has an answer to give once it has had the least of the waits. */
export function hasNoisySearchSettled(standing: Standing): boolean {
  return hasWaited(WAIT, { ...standing, foundAt: 0, isFeasible: true });
}
