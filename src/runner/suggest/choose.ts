import { suitsModels } from '../../engine/portfolio/model-based/allowance.js';
import { latinHypercube } from '../../engine/portfolio/model-based/design.js';
import { Modeller } from '../../engine/portfolio/model-based/modeller.js';
import { Random } from '../../engine/random/random.js';
import type { CheckedProblem } from '../../problem/problem.js';
import { AskTell } from '../../solve/ask-tell/ask-tell.js';
import { ExtraPoints } from '../../solve/ask-tell/extra-points.js';
import type { GivenRow } from '../../solve/known/given.js';
import { Run } from '../../solve/run.js';
import { everyPoint } from './every-point.js';
import type { Experiment, Experiments } from './experiments.js';
import { Selection } from './selection.js';

export interface Chosen {
  /** Fewer than were asked for where the space has no more, or no more were found within its inequalities. */
  points: Float64Array[];
  hasMetInfeasible: boolean;
}

/** Without a seed the same table still gives the same points. */
const DEFAULT_SEED = 1;
/** A first design is continued with the furthest of this many points. More would crowd the corners. */
const DESIGN_CANDIDATES = 8;
/** Rounding and the problem's inequalities may refuse what the engine proposes, so it is asked again. */
const MOST_ROUNDS = 4;
/** Then so many points are tried from all over the space, and as many in order. Long points get fewer tries. */
const MOST_TRIES = { points: 20_000, coordinates: 500_000 };

/** The next points to try. Nothing is kept between calls: the experiments are all that the engine knows. */
export function choosePoints(
  problem: CheckedProblem,
  variables: unknown,
  experiments: Experiments,
  count: number,
): Chosen {
  const { layout } = problem;
  const run = newRun(problem, variables, experiments, count);
  const exchange = new AskTell(run);
  const selection = new Selection(problem, experiments, count, run.settings.TolCon);
  const taken = experiments.done.length + experiments.pending.length;
  const own = exchange.ask(undefined).map(layout.encode);
  const { model } = run.search.method;
  if (model instanceof Modeller && model.missing > 0 && taken > 0) {
    for (let tries = 0; tries < MOST_ROUNDS * count && selection.missing > 0; tries++)
      selection.offerFurthest(
        Array.from({ length: DESIGN_CANDIDATES }, (): Float64Array[] =>
          model.propose(1, selection.open),
        ).flat(),
      );
  } else if (!model || experiments.pending.length === 0) {
    // The method's own batch takes no notice of pending points. Those of its model, below, do.
    for (const point of own) selection.offer(point);
  }
  const extras = new ExtraPoints(run, exchange.records);
  for (let round = 0; round < MOST_ROUNDS && selection.missing > 0; round++)
    for (const point of extras.draw(selection.missing, selection.open)) selection.offer(point);
  const random = Random.fromSeed(run.settings.Seed, 'suggestions');
  const most = Math.ceil(Math.min(MOST_TRIES.points, MOST_TRIES.coordinates / layout.space.dimension));
  for (let tries = 0; tries < most && selection.missing > 0; tries++)
    selection.offer(latinHypercube(layout.space, random, 1, 1).pointAt(0), 2 * tries > most);
  let left = selection.missing > 0 ? most + taken + count : 0;
  for (const point of left > 0 ? everyPoint(layout.space) : []) {
    selection.offer(point, true);
    if (selection.missing === 0 || --left === 0) break;
  }
  return selection;
}

/** A run of the variables alone, so that none of the problem's functions can be called. */
function newRun(
  { definition: { sense, noisy }, layout, options }: CheckedProblem,
  variables: unknown,
  { done, pending }: Experiments,
  count: number,
): Run {
  const { seed = DEFAULT_SEED, constraintTolerance } = options;
  const from = done.map(
    ({ point, ...results }: Experiment): GivenRow => ({ x: layout.decode(point, 0), ...results }),
  );
  const isModelled = suitsModels(layout.space);
  // A batch of two or more begins with a trust-region step, for the last digits. Single points take turns.
  const sampleSize = count === 1 && done.length % 2 === 1 ? 2 : count;
  return new Run(
    { variables, sense, noisy },
    {
      // Each call draws other numbers than the one before it.
      seed: Math.floor(Random.fromSeed(seed, `after ${done.length + pending.length}`).uniform() * 0xffffffff),
      constraintTolerance,
      from,
      ...(isModelled && { method: 'bayes', ...(sampleSize > 1 && { sampleSize }) }),
    },
  );
}
