// Where runs of CMA-ES begin, and how large they are: after BIPOP (N. Hansen, 2009). The constants are tuned on BBOB.
import { CmaEs, type CmaSettings } from '../../algorithms/cma-es/cma-es.js';
import { defaultSampleSize } from '../../algorithms/cma-es/parameters.js';
import type { BoxContext } from '../../core/box-algorithm.js';
import { MOST_FULL_VARIABLES } from '../../distributions/covariance/covariance.js';
import { power } from '../../math/power.js';
import { clamp } from '../../math/vector.js';
import { roundUp } from '../batching.js';
import type { PortfolioContext } from '../context.js';
import type { Episode } from '../episode.js';
import { Polished } from './descents.js';
import { anywhere } from './starting-points.js';

/** As a share of the ranges. */
export const WIDE_SPREAD = 0.2;
/** A run pauses at this spread where a descent may finish in a fraction of the evaluations. */
const HANDOVER_SPREAD = { constrained: 3e-3, smooth: 1e-2 };
const MOST_DOUBLINGS = 10; // Then it starts small again. By judgement.
/** 1.6 MB for each of a run's copies of its sample. */
const MOST_NUMBERS_IN_POPULATION = 200_000;
/** A run needs about this many generations times √n to converge, which caps the sample that a budget can use. */
const GENERATIONS_NEEDED = 40;
/** The first sample is up to this many times the smallest, where the budget leaves room for several such runs. */
const FIRST_SIZE = { growth: 3, runs: 5 };
/** A wide restart begins this share of the way from a random point to the best. */
const PULL_TO_BEST = 0.8;
/** A surrogate costs far more time than a cheap objective, so it serves up to this many evaluations a variable. */
const SURROGATE = { budget: 1000, mostVariables: 40 };

type Placement = Pick<CmaSettings, 'mean' | 'deviations' | 'sampleSize'> & Partial<CmaSettings>;

/** The smallest sample. With discrete variables the user's settings are for their sampling. */
export function smallestSample({ discrete, settings }: PortfolioContext, n: number): number {
  return discrete ? Math.max(settings.width ?? 0, defaultSampleSize(n)) : settings.sampleSize;
}

export function cmaEsAt(context: PortfolioContext, box: BoxContext, placement: Placement): CmaEs {
  const { isConstrained, discrete, settings } = context;
  return new CmaEs(box, {
    eliteFraction: discrete ? 0.5 : settings.eliteFraction,
    goal: isConstrained ? 'lagrangian' : 'value',
    isDiagonal: box.box.size > MOST_FULL_VARIABLES,
    ...placement,
    phase: placement.phase ?? context.nextRestart(),
  });
}

/** A surrogate asks for a few points at a time, which would leave the workers of a wide batch idle. */
export function suitsSurrogate({ isConstrained, settings }: PortfolioContext, { box }: BoxContext): boolean {
  return !isConstrained && !settings.width && box.size <= SURROGATE.mostVariables;
}

function polishedRun(
  context: PortfolioContext,
  place: (box: BoxContext, smallest: number) => Placement,
): Episode {
  const { isConstrained, best, settings } = context;
  const make = (boxContext: BoxContext): CmaEs => {
    const { box } = boxContext;
    const { width } = context.batching;
    const { mean, deviations, sampleSize } = place(boxContext, smallestSample(context, box.size));
    const seeksFeasible = isConstrained && !best.feasible && context.restarts % 2 === 1;
    const hasLagrangian = isConstrained && !seeksFeasible;
    return cmaEsAt(context, boxContext, {
      mean,
      deviations: deviations.map((deviation, j) => deviation * box.rangeAt(j, mean[j])),
      // A Lagrangian evaluates the mean too, which must not spill over into a batch of its own.
      sampleSize: roundUp(sampleSize, width) - Number(hasLagrangian && width > 4),
      ...(seeksFeasible && { goal: 'violation' }),
      pausingSpread: HANDOVER_SPREAD[hasLagrangian ? 'constrained' : 'smooth'],
      pausesOnlyInBowl: !hasLagrangian,
      hasSurrogate: suitsSurrogate(context, boxContext) && settings.budget <= SURROGATE.budget * box.size,
    });
  };
  return new Polished(context, context.onBox(context.subspace('numeric'), make));
}

/** Where a wide run begins: the first at the best point, and the others part of the way to it. */
export function wideStart(context: BoxContext, index: number): Pick<CmaSettings, 'mean' | 'deviations'> {
  const { box, best } = context;
  if (index === 0) return { mean: best.point, deviations: box.spreads(WIDE_SPREAD) };
  return {
    mean: anywhere(context).map((x, j) => x + PULL_TO_BEST * (best.point[j] - x)),
    deviations: new Float64Array(box.size).fill(index % 2 === 1 ? WIDE_SPREAD / 2 : WIDE_SPREAD),
  };
}

/** Its sample doubles each time: a large sample sees through ripples to the trend beneath. */
export function wideRun(context: PortfolioContext, index: number): Episode {
  return polishedRun(context, (boxContext, smallest) => {
    const n = boxContext.box.size;
    const affordable = (allowed: number): number =>
      Math.min(allowed / (GENERATIONS_NEEDED * Math.sqrt(n)), MOST_NUMBERS_IN_POPULATION / n);
    const first = clamp(
      affordable(context.settings.budget) / FIRST_SIZE.runs,
      smallest,
      FIRST_SIZE.growth * smallest,
    );
    const wanted = Math.min(affordable(context.left), first * power(2, index % MOST_DOUBLINGS));
    return { ...wideStart(boxContext, index), sampleSize: Math.max(smallest, Math.round(wanted)) };
  });
}

/** About the best point, and often as wide as its last leap, since better optima tend to lie as near again. */
export function narrowRun(context: PortfolioContext): Episode {
  return polishedRun(context, ({ random, best }, smallest) => {
    const isLeapSized = random.uniform() < 0.6;
    const scale = isLeapSized
      ? Math.min(WIDE_SPREAD, context.lastLeap * power(10, -random.uniform()))
      : WIDE_SPREAD * power(100, -random.uniform());
    // Sometimes in proportion to each coordinate, in case the bounds are far wider than the values.
    const isRelative = !isLeapSized && random.uniform() < 0.5;
    const deviations = best.point.map(
      (x) => 1e-12 + scale * (isRelative ? Math.min(1, 1e-6 + 5 * Math.abs(x)) : 1),
    );
    return { mean: best.point, deviations, sampleSize: Math.round(smallest * power(3, random.uniform())) };
  });
}

/** About the best point, from a tenth to ten times as wide as its last step along a ridge. */
export function ridgeRun(context: PortfolioContext): Episode {
  return polishedRun(context, ({ box, random, best }, sampleSize) => {
    const deviations = new Float64Array(box.size).fill(
      context.ridgeStep * power(10, 1 - 2 * random.uniform()),
    );
    return { mean: best.point, deviations, sampleSize };
  });
}
