import { Mras, type MrasSettings } from '../../engine/algorithms/mras/mras.js';
import { eliteCount } from '../../engine/core/elites.js';
import { square } from '../../engine/math/power.js';
import { requireKinds } from './kinds.js';
import type { MethodPlan, MethodRequest } from './planner.js';

/** The settings of the paper's Tables I and II. */
const FOR_REALS = {
  growth: 1.1,
  exploration: 0.01,
  selectionPressure: 1e-4,
  levelTolerance: 1e-5,
  alpha: 0.2,
};
const FOR_TOURS = { growth: 1.5, exploration: 0.02, selectionPressure: 0.1, levelTolerance: 1, alpha: 0.5 };
/** Caps N_min. The paper's 5d may reach the first elite count: then ρ could never shrink, and only the sample grow. */
const ENOUGH_ELITES = 20;
const MOST_NUMBERS_IN_SAMPLE = 20_000_000;

export function planMras({ space, options, constraintTolerance, random }: MethodRequest): MethodPlan {
  requireKinds(space, ['real', 'tour'], 'mras', 'real and tour variables');
  const { dimension } = space;
  const hasReals = space.blocks.some(({ kind }) => kind === 'real');
  const paper = hasReals ? FOR_REALS : FOR_TOURS;
  const { sampleSize = 1000, eliteFraction = 0.1, alpha = paper.alpha } = options;
  const { selectionPressure = paper.selectionPressure, levelTolerance = paper.levelTolerance } = options;
  // The paper's 10n² would leave a small tour's sample no room to grow.
  const tourLimit = 10 * square(dimension);
  const largestSample = hasReals || tourLimit < 10 * sampleSize ? 30 * sampleSize : tourLimit;
  const settings: MrasSettings = {
    sampleSize,
    eliteFraction,
    fewestElites: Math.min(5 * dimension, ENOUGH_ELITES, eliteCount(sampleSize, eliteFraction)),
    largestSample: Math.max(sampleSize, Math.min(largestSample, MOST_NUMBERS_IN_SAMPLE / dimension)),
    // The densities of tours differ so widely that 1 / f̃ leaves about three of them all the weight.
    leastEffective: hasReals ? 0 : 20,
    growth: paper.growth,
    exploration: paper.exploration,
    selectionPressure,
    levelTolerance,
    // Tours tie often. Were a tie enough, the sample would seldom grow before five equal levels end the run.
    mustFall: !hasReals,
    smoothing: alpha,
    constraintTolerance,
  };
  return {
    method: new Mras(space, settings, random),
    reported: {
      Nsamp: sampleSize,
      EliteFactor: eliteFraction,
      MaxIter: options.maxIterations ?? Math.max(1000, 100 * dimension),
      alpha,
      SelectionPressure: selectionPressure,
      LevelTolerance: levelTolerance,
    },
  };
}
