// The stops of the methods that follow a paper.
import type { Ending } from './endings.js';
import { firstOf, stopWhen } from './rule.js';

/** The bound on dₜ in Botev et al. (2013), section 3.1. */
const DEGENERATE = 0.01;
/** The stop of Fu, Hu and Marcus (2006): this many iterations at one level. */
const ITERATIONS_AT_ONE_LEVEL = 5;
/** In rounds for reals, and in iterations for bits. By judgement: no paper has a stop for a mixture. */
const MIXTURE_PATIENCE = { newOptimum: 3, betterOptimum: 20, tiedElites: 3, stall: 30 };

export interface ClassicTolerances {
  maxStall: number;
  valueTolerance: number;
  /** Whether the weighted-RMS test of eq. 36 may end the run. */
  stopsOnSpreadChange: boolean;
  sigmaTolerance: number;
}

interface ClassicState {
  tolerances: ClassicTolerances;
  progress: { stall: number; spreadChange: number; best: { feasible: boolean } };
  distribution: { largestSpread(): number; indecision(): number };
  isDiscrete: boolean;
  /** What the best feasible value has gained in `maxStall` iterations; Infinity before there were so many. */
  gain: number;
}

const isDecided = ({ tolerances, distribution }: ClassicState): boolean =>
  tolerances.stopsOnSpreadChange && distribution.indecision() <= DEGENERATE;

/** Flags 2, 4 and 5 of the CEopt paper. */
export const classicEnding = firstOf<ClassicState, Ending>(
  stopWhen('spreadSmall', (run) => run.distribution.largestSpread() < run.tolerances.sigmaTolerance),
  stopWhen('degenerate', (run) => run.isDiscrete && isDecided(run)),
  stopWhen(
    'spreadSettled',
    (run) => run.progress.best.feasible && run.progress.spreadChange <= 1 && isDecided(run),
  ),
  stopWhen('stalled', (run) => run.progress.stall >= run.tolerances.maxStall),
  stopWhen('valueSettled', (run) => run.gain < run.tolerances.valueTolerance),
);

export const mrasEnding = firstOf<{ isDegenerate: boolean; isOversized: boolean; atLevel: number }, Ending>(
  stopWhen('spreadSmall', (run) => run.isDegenerate),
  stopWhen('stalled', (run) => run.isOversized),
  stopWhen('valueSettled', (run) => run.atLevel >= ITERATIONS_AT_ONE_LEVEL),
);

export const normalMixtureEnding = firstOf<{ roundsSinceNew: number; roundsSinceBetter: number }, Ending>(
  stopWhen('optimaSettled', (run) => run.roundsSinceNew >= MIXTURE_PATIENCE.newOptimum),
  stopWhen('restartsSettled', (run) => run.roundsSinceBetter >= MIXTURE_PATIENCE.betterOptimum),
);

export const bernoulliMixtureEnding = firstOf<{ tiedIterations: number; stall: number }, Ending>(
  stopWhen('valueSettled', (run) => run.tiedIterations >= MIXTURE_PATIENCE.tiedElites),
  stopWhen('stalled', (run) => run.stall >= MIXTURE_PATIENCE.stall),
);
