import { dotAt } from '../math/vector.js';
import type { Random } from '../random/random.js';
import { serializable } from '../snapshot.js';
import type { Member } from './families/family.js';
import type { Inputs } from './inputs.js';

const SLIGHT_DIVERGENCE = 0.05; // An input that is tilted less plays no part. By judgement.

/** A change of measure. */
export interface Density {
  /** Fills a row of features. False where the draw is one that the inputs cannot take, and so weighs nothing. */
  draw(random: Random, features: Float64Array, row: number): boolean;
  /** ln(its density / the inputs' density) at a row of features. */
  logRatio(features: Float64Array, row: number): number;
}

/** Independent inputs, each from a member of its family. */
export class Tilt implements Density {
  private readonly inputs: Inputs;
  private readonly members: Member[];
  private readonly coefficients: Float64Array;
  private readonly normalizer: number = 0;

  constructor(inputs: Inputs, members: Member[]) {
    this.inputs = inputs;
    this.members = members;
    this.coefficients = new Float64Array(inputs.width);
    for (let j = 0; j < members.length; j++)
      this.normalizer += inputs.families[j].writeCoefficients(
        members[j],
        this.coefficients,
        inputs.offsets[j],
      );
  }

  /** The inputs' own law. */
  static none(inputs: Inputs): Tilt {
    return new Tilt(
      inputs,
      inputs.families.map(({ origin }) => ({ location: origin, dispersion: 1 })),
    );
  }

  static widened(inputs: Inputs, scale: number): Tilt {
    return new Tilt(
      inputs,
      inputs.families.map((family) => family.widened(scale)),
    );
  }

  isTilted(input: number): boolean {
    return this.inputs.families[input].divergence(this.locationOf(input)) > SLIGHT_DIVERGENCE;
  }

  locationOf(input: number): number {
    return this.members[input].location;
  }

  /** The same, but `factor` times as far from the inputs' own law. */
  stretched(factor: number): Tilt {
    const { families } = this.inputs;
    return new Tilt(
      this.inputs,
      this.members.map((member, j) => ({
        ...member,
        location: families[j].stretch(member.location, factor),
      })),
    );
  }

  /** The same, but with these inputs left at their own law. */
  without(untilted: number[]): Tilt {
    const own = Tilt.none(this.inputs).members;
    return new Tilt(
      this.inputs,
      this.members.map((member, j) => (untilted.includes(j) ? own[j] : member)),
    );
  }

  draw(random: Random, features: Float64Array, row: number): boolean {
    const { families, offsets, width } = this.inputs;
    for (let j = 0; j < families.length; j++)
      families[j].draw(this.members[j], random, features, row * width + offsets[j]);
    return true;
  }

  logRatio(features: Float64Array, row: number): number {
    const { width } = this.inputs;
    return dotAt(this.coefficients, 0, features, row * width, width) - this.normalizer;
  }
}
serializable('Tilt', Tilt);
