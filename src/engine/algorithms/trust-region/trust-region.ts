// A trust region without derivatives: A. Conn, K. Scheinberg and L. Vicente, "Introduction to Derivative-Free
// Optimization" (2009), chapter 10. Its models use every evaluation near by, whoever asked for it.
import type { Batch } from '../../core/batch.js';
import { clamp, norm } from '../../math/vector.js';
import type { Random } from '../../random/random.js';
import { serializable } from '../../snapshot.js';
import { LocalFit, type Surroundings } from './local-fit.js';
import { probe } from './probe.js';
import { planStep, type Step } from './step.js';

/** As a share of the ranges. It leaves about twelve digits of a smooth optimum. Near zero the bounds may be far too wide. */
const LEAST_RADIUS = { usual: 1e-6, nearZero: 1e-12, ofCentre: 1e-4 };
/** A step is poor or good by the share of its promise that it keeps. These are the usual values. */
const RATIO = { poor: 0.1, good: 0.7 };
/** Factors of the radius. It shrinks slowly, since a poor step also mends the model. Tuned on small budgets. */
const FACTOR = { growth: 2, kept: 0.7, poor: 0.75, least: 0.2 };
/** The models are well informed with this many points for each coordinate, within so many radii. Likewise. */
const COVER = { points: 1.5, radii: 3 };
/** A smaller share of the value is lost in the rounding of a long sum. */
const LEAST_GAIN = 1e-11;

/** It keeps only its centre and radius: the evaluations are its caller's. */
export class TrustRegion {
  /** A batch of one: where it stands in the box, and the results there. */
  centre: Batch;
  radius: number;
  /** The last step that it planned, and whether it proposed a probe in its place. */
  step: Step | undefined = undefined;
  private probesInARow = 0;
  private wasPoor = false;
  private readonly tolerance: number;
  private readonly random: Random;

  constructor(centre: Batch, radius: number, tolerance: number, random: Random) {
    this.centre = centre;
    this.radius = radius;
    this.tolerance = tolerance;
    this.random = random;
  }

  /** The next point to evaluate. Nothing once it has converged. */
  propose(around: Surroundings): Float64Array | undefined {
    const { centre } = this;
    const n = centre.dimension;
    const fit = new LocalFit(around, centre, this.radius);
    const { usual, nearZero, ofCentre } = LEAST_RADIUS;
    const least = clamp(ofCentre * norm(centre.points), nearZero, usual);
    for (; this.radius > least; this.radius *= FACTOR.least) {
      const { radius } = this;
      const step = fit.models && planStep(fit, fit.models, radius, this.tolerance);
      const leastGain = step?.merit.price === Infinity ? 0 : LEAST_GAIN * Math.abs(centre.values[0]);
      const isUseful = step !== undefined && step.gain > leastGain && fit.isNew(step.point, radius);
      const isCovered = fit.distances[Math.ceil(COVER.points * n) - 1] < COVER.radii * radius;
      const mayProbe = isUseful ? this.wasPoor && this.probesInARow === 0 : this.probesInARow < n;
      const probed = mayProbe && !isCovered ? probe(fit, radius, this.random) : undefined;
      this.step = step;
      this.probesInARow = probed ? this.probesInARow + 1 : isUseful ? 0 : this.probesInARow;
      if (probed || isUseful) return probed ?? step?.point;
    }
    return undefined;
  }

  /** Takes the result at the point that it proposed, as a batch of one. Returns whether it has moved there. */
  learn(result: Batch): boolean {
    const { step, radius } = this;
    const gained = result.succeeded(0) ? this.gainOf(result) : -Infinity;
    if (gained > 0) this.centre = result;
    if (!step || this.probesInARow > 0) {
      if (!result.succeeded(0)) this.radius *= FACTOR.poor;
      return gained > 0;
    }
    const ratio = gained / step.gain;
    this.wasPoor = !(ratio > RATIO.poor);
    this.radius = this.wasPoor
      ? Math.max(FACTOR.poor * Math.min(radius, FACTOR.growth * step.length), FACTOR.least * radius)
      : Math.max(FACTOR.kept * radius, (ratio > RATIO.good ? FACTOR.growth : 1) * step.length);
    return gained > 0;
  }

  private gainOf(result: Batch): number {
    const { step, centre, tolerance } = this;
    if (!step) return 0;
    const violation = (at: Batch): number =>
      at.violations[0] > tolerance ? step.merit.violation(at.constraints) : 0;
    return step.merit.gain(result.values[0] - centre.values[0], violation(centre) - violation(result));
  }
}
serializable('TrustRegion', TrustRegion);
