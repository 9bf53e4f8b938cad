import { logSumExp } from '../math/logarithms.js';
import { power } from '../math/power.js';
import { selectSmallest } from '../math/select.js';
import { addScaled, dot } from '../math/vector.js';
import type { Random } from '../random/random.js';
import { type FittedTilt, fitTilt } from './fit-tilt.js';
import type { Inputs } from './inputs.js';
import { Likeness } from './likeness.js';
import type { Cloud } from './weighing.js';

export interface Region extends FittedTilt {
  /** Its share of the cloud's weight. */
  share: number;
  /** The chance that each point is its own. */
  claims: Float64Array;
  /** The safe tilt's log ratio at each point. */
  ratios: Float64Array;
}

export interface RegionSettings {
  mostRegions: number;
  areScouts: boolean;
  /** Each point's share of the probability, where that is known. */
  masses?: Float64Array;
}

const MOST_PASSES = 4; // With the next, it bounds the time of a fit.
const EM_STEPS = 3;
const LARGEST_FAVOUR = 10; // By judgement.
const NEGLIGIBLE_CLAIM = 1e-3; // A point that a region claims less of is skipped, for speed.
/** What a region must add to the log likelihood. Each one that is not needed adds noise to the weights. */
const FEE = { fixed: 3, perPoint: 0.3, perParameter: 1.1 }; // By judgement.
/** A region is not needed where the others give its points a log weight within this (or this share) of the typical one. */
const COVERED = { most: 1.5, share: 0.1 }; // By judgement.

/** Fits a mixture of tilts by EM, adding regions where points are poorly explained and dropping those that do not pay. */
export class RegionFinder {
  private readonly inputs: Inputs;
  private readonly cloud: Cloud;
  private readonly settings: RegionSettings;
  private total: number;
  /** The mixture's log ratio at each point. */
  private readonly fit: Float64Array;
  /** What the second likeliest region gives of that. */
  private readonly runnerUp: Float64Array;
  private regions: Region[] = [];

  constructor(inputs: Inputs, cloud: Cloud, settings: RegionSettings) {
    this.inputs = inputs;
    this.cloud = cloud;
    this.settings = settings;
    this.total = cloud.weights.reduce((sum, weight) => sum + weight, 0);
    this.fit = new Float64Array(cloud.rows.length);
    this.runnerUp = new Float64Array(cloud.rows.length);
  }

  find(known: FittedTilt[], random: Random): Region[] {
    const size = this.fit.length;
    if (size === 0) return [];
    this.regions = known.map((tilts) => this.toRegion(tilts, 1 / known.length, new Float64Array(size)));
    if (known.length === 0) this.regions = [this.fitRegion(new Float64Array(size).fill(1))];
    this.assign();
    this.improve(1);
    if (this.settings.mostRegions === 1) return this.regions;
    const likeness = new Likeness(this.inputs, this.cloud);
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const before = this.regions.length;
      this.addRegions(likeness, Math.min(3 + (before >> 1), this.settings.mostRegions - before), random);
      this.improve(this.inputs.families.length > 30 ? 2 * EM_STEPS : EM_STEPS);
      // Refitted once two or three have gone, the rest may cover for another.
      for (let dropped = 1; this.dropWeakest(); dropped++) if (dropped % 3 === 0) this.improve(1);
      if (this.regions.length <= before) break;
    }
    this.improve(1);
    return this.regions;
  }

  private improve(steps: number): void {
    for (let step = 0; step < steps; step++) {
      const refitted = this.regions.map(({ claims }) => this.fitRegion(claims));
      this.regions = refitted.filter(({ share }) => share > 0);
      this.assign();
    }
  }

  private fitRegion(claims: Float64Array): Region {
    const { features, rows, weights } = this.cloud;
    const moments = new Float64Array(this.inputs.width);
    let sum = 0;
    let squares = 0;
    for (let i = 0; i < rows.length; i++) {
      if (claims[i] < NEGLIGIBLE_CLAIM) continue;
      const weight = claims[i] * weights[i];
      addScaled(moments, weight, features, rows[i] * moments.length);
      sum += weight;
      squares += weight * weights[i];
    }
    for (let j = 0; j < moments.length; j++) moments[j] /= sum;
    const fitted = fitTilt(this.inputs, moments, (sum * sum) / squares, this.settings.areScouts);
    return this.toRegion(fitted, squares > 0 ? sum / this.total : 0, claims);
  }

  private toRegion({ safe, narrow, freedom }: FittedTilt, share: number, claims: Float64Array): Region {
    const { features, rows } = this.cloud;
    const ratios = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) ratios[i] = safe.logRatio(features, rows[i]);
    return { safe, narrow, freedom, share, claims, ratios };
  }

  /** The E step. */
  private assign(): void {
    const { regions, fit } = this;
    const logShares = regions.map(({ share }) => Math.log(share));
    const terms = new Float64Array(regions.length);
    for (let i = 0; i < fit.length; i++) {
      for (let k = 0; k < terms.length; k++) terms[k] = logShares[k] + regions[k].ratios[i];
      fit[i] = logSumExp(terms);
      this.runnerUp[i] = secondLargest(terms);
      for (let k = 0; k < terms.length; k++)
        regions[k].claims[i] = terms[k] < fit[i] - 20 ? 0 : Math.exp(terms[k] - fit[i]);
    }
  }

  /** Starts each new region from one of the worst explained points and those most like it. */
  private addRegions(likeness: Likeness, count: number, random: Random): void {
    const size = this.fit.length;
    const worstFirst = new Int32Array(size);
    selectSmallest(this.fit, size, size, worstFirst);
    const isTaken = new Uint8Array(size);
    const wanted = this.regions.length + count;
    const typical = Math.max(3, size / (2 * this.regions.length));
    for (const seed of worstFirst) {
      if (this.regions.length >= wanted) break;
      if (isTaken[seed]) continue;
      const claims = new Float64Array(size);
      for (const i of likeness.nearest(seed, Math.round(3 * power(typical / 3, random.uniform()))))
        claims[i] = isTaken[i] = 1;
      const region = this.fitRegion(claims);
      if (region.share > 0) this.regions.push(region);
    }
    this.assign();
  }

  private dropWeakest(): boolean {
    if (this.regions.length === 1) return false;
    const { masses } = this.settings;
    const typicalFit = masses ? dot(masses, this.fit) : Infinity;
    const worth = this.regions.map((region) => this.worthOf(region, typicalFit));
    const least = Math.min(...worth);
    if (!(least < 0)) return false;
    const [dropped] = this.regions.splice(worth.indexOf(least), 1);
    for (const region of this.regions) region.share /= Math.max(1e-9, 1 - dropped.share);
    if (masses) this.demote(dropped, masses);
    this.assign();
    return true;
  }

  /** A dropped region's points go back to their true weight. Those far out would otherwise drag another region off. */
  private demote({ claims }: Region, masses: Float64Array): void {
    const { weights } = this.cloud;
    const ceiling = LARGEST_FAVOUR * this.total;
    for (let i = 0; i < claims.length; i++)
      if (claims[i] > 0.5) weights[i] = Math.min(weights[i], ceiling * masses[i]);
    this.total = weights.reduce((sum, weight) => sum + weight, 0);
  }

  /** Negative for a region that the mixture is better without. */
  private worthOf({ claims, share, freedom }: Region, typicalFit: number): number {
    const { weights } = this.cloud;
    const rescaling = -Math.log1p(-Math.min(share, 1 - 1e-9));
    let loss = -this.total * rescaling;
    let count = 0;
    let squares = 0;
    let fitWithout = 0;
    for (let i = 0; i < claims.length; i++) {
      if (claims[i] === 0) continue;
      const drop = claims[i] < 1 - 1e-6 ? -Math.log1p(-claims[i]) : this.fit[i] - this.runnerUp[i];
      const weight = weights[i] * claims[i];
      loss += weights[i] * drop;
      count += weight;
      squares += weight * weights[i];
      fitWithout += weight * (this.fit[i] - drop + rescaling);
    }
    if (count === 0) return -Infinity;
    // A fit to a few heavy points gains more from noise.
    const overfit = freedom * Math.max(1, squares / count);
    const surplus = (loss - FEE.fixed - FEE.perParameter * overfit) / count - FEE.perPoint;
    return Math.min(
      surplus,
      typicalFit - Math.min(COVERED.most, COVERED.share * typicalFit) - fitWithout / count,
    );
  }
}

function secondLargest(terms: Float64Array): number {
  let largest = -Infinity;
  let second = -Infinity;
  for (const term of terms) {
    second = Math.max(second, Math.min(largest, term));
    largest = Math.max(largest, term);
  }
  return second;
}
