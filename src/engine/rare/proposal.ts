import { dot } from '../math/vector.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import { correlate } from './correlated-tilt.js';
import type { Draws } from './draws.js';
import type { FittedTilt } from './fit-tilt.js';
import type { Inputs } from './inputs.js';
import { RegionFinder } from './regions.js';
import { Tilt } from './tilt.js';
import { type Part, TiltMixture } from './tilt-mixture.js';
import { balancedCloud, type Cloud, type Group, isShaky, isSound, massesOf } from './weighing.js';

const SCOUT_SCALES = [1.5, 2.2, 3.2, 4.6]; // Of the inputs' own spread, each about 1.45 times the last.
const MOST_REGIONS = 100; // With the next, it bounds the time of a fit.
const MOST_LEADS = 6;
/** More points than these add time, and next to nothing to a fit. */
const FITTED_POINTS = { fixed: 300, perInput: 120, most: 3500 };
/** No region explains a point that would weigh both e⁶ times the whole probability and its square root. */
const SURPRISE = 6;
/** Above this probability the ladder's own draws still reach every region that matters. */
const SCOUTING_BELOW = Math.log(3e-3);
/** The share of draws that the regions get equally, whatever their probability. By judgement. */
const EVEN_SHARE = { learning: 0.6, final: 0.2 };
/** In the final sample, the share of the inputs' own law and of each scout. By judgement. */
const DEFENSIVE_SHARE = 0.01;
const OVERSHOOT = 1.6; // How far a slow ladder is pushed ahead. By judgement.
/** A lead with no more fitted parameters than this has too little noise to spread. */
const HARMLESS_FREEDOM = 20;

interface KnownRegion extends FittedTilt {
  /** Its share of the probability. */
  mass: number;
  /** Above 0 for a lead: found by scouts and still poorly fitted. It is refitted apart, lest its noise spread. */
  roundsAsLead: number;
}

/** The importance sampling density: a tilt for each failure region found so far. Wide scouts look for others. */
export class Proposal {
  /** Labels are indices of regions. */
  mixture: TiltMixture;
  readonly scouts: TiltMixture;
  regions: KnownRegion[] = [];
  /** Whether some region's draws had very uneven weights in the last sample. */
  isShaky = false;
  private readonly inputs: Inputs;
  private readonly nominal: Part;
  private readonly scoutParts: Part[];

  constructor(inputs: Inputs) {
    this.inputs = inputs;
    this.nominal = { tilt: Tilt.none(inputs), share: DEFENSIVE_SHARE, label: 0 };
    this.scoutParts = SCOUT_SCALES.map((scale) => ({ ...this.nominal, tilt: Tilt.widened(inputs, scale) }));
    this.mixture = new TiltMixture([this.nominal]);
    this.scouts = new TiltMixture(this.scoutParts);
  }

  /** Step 3 of Algorithm 2.1. The rows after `modelled` are scouts; `logProbability` is the level's, if known. */
  refit(draws: Draws, modelled: number, level: number, logProbability: number, random: Random): void {
    const enough = FITTED_POINTS.fixed + FITTED_POINTS.perInput * this.inputs.families.length;
    const past = draws.rowsPast(level, 0, modelled).slice(0, Math.min(enough, FITTED_POINTS.most));
    const groups = Array.from({ length: Math.max(1, this.regions.length) }, (_, label) =>
      weigh(
        draws,
        past.filter((row) => draws.labels[row] === label),
        this.mixture,
      ),
    );
    const hasFooting = groups.some(
      ({ rows }, label) => rows.length > 0 && !this.regions[label]?.roundsAsLead,
    );
    const isJoint = (_: unknown, label: number): boolean =>
      !hasFooting ||
      !this.regions[label]?.roundsAsLead ||
      this.regions[label].freedom <= HARMLESS_FREEDOM ||
      isSound(groups[label]);
    const regions = this.fitJointly(draws, groups.filter(isJoint), this.regions.filter(isJoint), random);
    this.isShaky = groups.some((group, label) => isJoint(group, label) && isShaky(group));
    const room = regions.length + MOST_LEADS;
    const surprising = Math.min(0, Math.max(logProbability + SURPRISE, logProbability / 2));
    const unexplained = (rows: number[]): number[] => {
      const known = new TiltMixture(partsOf(regions, 1));
      return rows.filter((row) => known.logWeight(draws.features, row) > surprising);
    };
    for (const [label, lead] of groups.entries()) {
      if (isJoint(lead, label)) continue;
      const rows = unexplained(lead.rows);
      if (2 * rows.length > lead.rows.length)
        regions.push(
          ...this.fitLeads(
            draws,
            weigh(draws, rows, this.mixture),
            this.regions[label].roundsAsLead + 1,
            1,
            random,
          ),
        );
    }
    if (logProbability < SCOUTING_BELOW && regions.length < room) {
      const scouted = weigh(draws, unexplained(draws.rowsPast(level, modelled, draws.size)), this.scouts);
      const mostRegions = Math.min(MOST_LEADS / 2, room - regions.length);
      regions.push(...this.fitLeads(draws, scouted, 1, mostRegions, random));
    }
    if (regions.length === 0) return;
    this.regions = regions.slice(0, MOST_REGIONS);
    this.mixture = new TiltMixture(partsOf(this.regions, EVEN_SHARE.learning));
  }

  /** Aims the next draws beyond the last level, where the ladder is slow. */
  overshoot(): void {
    const ahead = this.regions.map((region) => ({ ...region, narrow: region.safe.stretched(OVERSHOOT) }));
    this.mixture = new TiltMixture(partsOf(ahead, EVEN_SHARE.learning));
  }

  /** Fixes the density of the final sample. It keeps some wide draws, so that a missed region may still show. */
  settle(): void {
    if (this.regions.length === 0) return;
    this.mixture = new TiltMixture([
      ...partsOf(this.regions, EVEN_SHARE.final),
      this.nominal,
      ...this.scoutParts,
    ]);
  }

  private fitJointly(draws: Draws, groups: Group[], known: FittedTilt[], random: Random): KnownRegion[] {
    const cloud = balancedCloud(draws.features, groups);
    const masses = massesOf(groups);
    const regionsFor = (mostRegions: number, starts: FittedTilt[]): KnownRegion[] =>
      new RegionFinder(this.inputs, cloud, { mostRegions, areScouts: false, masses })
        .find(starts, random)
        .map(({ claims, safe, narrow, freedom }) => ({
          safe,
          narrow: correlate(this.inputs, cloud, claims, safe, narrow ?? safe) ?? narrow,
          freedom,
          mass: dot(claims, masses),
          roundsAsLead: 0,
        }));
    const several = regionsFor(MOST_REGIONS, known);
    if (several.length < 2) return several;
    // Independent tilts cut one oblique region into pieces, each of which its own draws then seem to confirm.
    const one = regionsFor(1, []);
    return logLikelihood(one, cloud) >= logLikelihood(several, cloud) ? one : several;
  }

  private fitLeads(
    draws: Draws,
    group: Group,
    roundsAsLead: number,
    mostRegions: number,
    random: Random,
  ): KnownRegion[] {
    const cloud = balancedCloud(draws.features, [group], 0.3);
    const settings = { mostRegions, areScouts: roundsAsLead === 1 };
    const found = new RegionFinder(this.inputs, cloud, settings).find([], random);
    return found.map(({ safe, narrow, freedom }) => ({ safe, narrow, freedom, mass: 0, roundsAsLead }));
  }
}
serializable('Proposal', Proposal);

function logLikelihood(regions: KnownRegion[], { features, rows, weights }: Cloud): number {
  const mixture = new TiltMixture(partsOf(regions, EVEN_SHARE.learning));
  const overfit = regions.reduce((sum, { freedom }) => sum + freedom, 0);
  return rows.reduce((sum, row, i) => sum - weights[i] * mixture.logWeight(features, row), -overfit);
}

function weigh({ features }: Draws, rows: number[], source: TiltMixture): Group {
  return { rows, logWeights: Float64Array.from(rows, (row) => source.logWeight(features, row)) };
}

function partsOf(regions: KnownRegion[], evenShare: number): Part[] {
  const votes = regions.map(({ roundsAsLead }): number => (roundsAsLead === 1 ? 0.5 : 1));
  const allVotes = votes.reduce((sum, vote) => sum + vote, 0);
  return regions.flatMap(({ safe, narrow, mass }, label) => {
    const share = (1 - evenShare) * mass + (evenShare * votes[label]) / allVotes;
    return narrow
      ? [safe, narrow].map((tilt) => ({ tilt, share: share / 2, label }))
      : [{ tilt: safe, share, label }];
  });
}
