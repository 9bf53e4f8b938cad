// Which algorithms suit which problem, and their shares of the evaluations.
// The shares among reals are tuned on BBOB. The others give each kind of variable about an equal part.
import { Annealing } from '../algorithms/annealing/annealing.js';
import { BfgsSqp } from '../algorithms/bfgs-sqp/bfgs-sqp.js';
import { CmaEs } from '../algorithms/cma-es/cma-es.js';
import { RandomCoordinates } from '../algorithms/coordinate-search/random-coordinates.js';
import { SeparableSearch } from '../algorithms/coordinate-search/separable-search.js';
import type { Traits } from '../core/algorithm.js';
import { hasDiscreteStart } from '../core/space/start.js';
import type { RestartKind } from '../stopping/restarts.js';
import type { PortfolioContext } from './context.js';
import { type Episode, Single } from './episode.js';
import { AnnealingRound } from './episodes/annealing-round.js';
import { BranchSearch } from './episodes/branch-search.js';
import { narrowRun, ridgeRun, wideRun } from './episodes/cma-es-runs.js';
import { closeDescent, nearbyDescent, Polished, restartedDescent } from './episodes/descents.js';
import { enumerate, FirstSample, isWorthEnumerating } from './episodes/discrete-opening.js';
import { ModelEpisode } from './episodes/model-episode.js';
import { noisyCmaEs, noisyCrossEntropy, withoutNoise } from './episodes/noisy-runs.js';
import { start } from './episodes/start.js';

export interface Entry {
  suits(traits: Traits, context: PortfolioContext): boolean;
  /** `index` counts the row's earlier episodes. */
  start(context: PortfolioContext, index: number): Episode;
  /** It is multiplied by the part of the coordinates that the row `moves`. With 0 the row runs only when queued. */
  share: number;
  moves: 'continuous' | 'numeric' | 'discrete' | 'all';
  /** A larger share, for as long as its episodes end as low as those of another row. */
  promotion?: { share: number; against: string };
  /** Set where its episodes are independent of the best point, and so are evidence for stopping. */
  restart?: RestartKind;
  /** Whether it may run beside another episode. Those that share `DiscreteState` may not. */
  canFill?: boolean;
}

const descents = { suits: BfgsSqp.suits, moves: 'continuous', canFill: true } as const;
const coordinates = { suits: RandomCoordinates.suits, moves: 'continuous', canFill: true } as const;
const cmaEs = {
  suits: (traits: Traits): boolean => CmaEs.suits(traits) && !traits.isNoisy,
  moves: 'numeric',
  canFill: true,
} as const;
const walks = { suits: Annealing.suits, moves: 'discrete' } as const;

export const TABLE = {
  start: { suits: () => true, share: 0, moves: 'all', start },
  enumeration: { suits: isWorthEnumerating, share: 1, moves: 'all', start: enumerate },
  model: {
    suits: (_, context) => context.isModelBased,
    share: 0,
    moves: 'all',
    start: (context) => new ModelEpisode(context),
  },
  'first sample': { ...walks, share: 0, start: (context) => new FirstSample(context) },
  separable: {
    ...coordinates,
    share: 0,
    start: (context) =>
      new Single(context.onBox(context.subspace('continuous'), (box) => new SeparableSearch(box))),
  },
  'wide CMA-ES': { ...cmaEs, share: 1, restart: 'population', start: wideRun },
  annealing: { ...walks, share: 3, restart: 'round', start: (context) => new AnnealingRound(context) },
  branches: {
    suits: (traits) => Annealing.suits(traits) && traits.hasConditions,
    share: 0.3,
    moves: 'all',
    start: (context, index) => new BranchSearch(context, index),
  },
  // Descents that end as low as wide samples do show a landscape with no trend to exploit.
  descent: {
    ...descents,
    share: 0.06,
    promotion: { share: 1.5, against: 'wide CMA-ES' },
    restart: 'descent',
    start: restartedDescent,
  },
  'nearby descent': { ...descents, share: 0.04, start: nearbyDescent },
  coordinates: {
    ...coordinates,
    share: 0.04,
    start: (context) =>
      new Polished(
        context,
        context.onBox(context.subspace('continuous'), (box) => new RandomCoordinates(box)),
      ),
  },
  'narrow CMA-ES': { ...cmaEs, share: 0.5, start: narrowRun },
  'close descent': { ...descents, share: 0, start: closeDescent },
  'ridge CMA-ES': { ...cmaEs, share: 0, start: ridgeRun },
  'without noise': { ...withoutNoise, share: 3, moves: 'all' },
  'noisy CMA-ES': { ...noisyCmaEs, share: 1, moves: 'all' },
  'noisy cross-entropy': { ...noisyCrossEntropy, share: 1, moves: 'all' },
} satisfies Record<string, Entry>;

export type EntryName = keyof typeof TABLE;
export const ENTRY_NAMES = Object.keys(TABLE) as EntryName[];

export function entryOf(name: string): Entry {
  return TABLE[name as EntryName];
}

/** With fewer evaluations for each variable, and one more, a search along the axes would not finish. Tuned on small budgets. */
const SEPARABLE_EFFORT = 12;

export function openingFor(traits: Traits, context: PortfolioContext): EntryName[] {
  const usual = usualOpening(traits, context);
  if (!context.isModelBased) return usual;
  const { budget, width } = context.settings;
  // The test for a separable objective serves the models as their first sample.
  const isTestDue =
    usual[0] === 'separable' && !width && !context.known && budget >= SEPARABLE_EFFORT * (traits.all + 1);
  return isTestDue ? ['separable', 'model', ...usual.slice(1)] : ['model', ...usual];
}

/** The cheap tries come first: each ends within a few gradients' worth of evaluations where it does not suit. */
function usualOpening(traits: Traits, { space, settings }: PortfolioContext): EntryName[] {
  const { isDiscrete, isConstrained, hasConditions, continuous, all } = traits;
  // With no budget, descents from elsewhere are the quickest evidence on which to settle.
  const first: EntryName[] = settings.isOpenEnded ? ['descent', 'descent', 'descent'] : ['descent'];
  if (!isDiscrete && isConstrained) return [...first, 'descent', 'nearby descent', 'descent', 'descent'];
  if (!isDiscrete) return ['separable', ...first];
  return 2 * continuous > all && !hasConditions && !hasDiscreteStart(space)
    ? ['first sample', 'separable', 'annealing']
    : ['first sample', 'branches', 'annealing', 'separable'];
}
