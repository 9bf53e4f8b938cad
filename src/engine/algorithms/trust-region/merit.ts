import { norm } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';

/** Judges a step by its value and violations together: an exact penalty. */
export class Merit {
  /** The cost of a violation of 1. While it is infinite, only the violation counts. */
  price = Infinity;
  private readonly units: Float64Array;
  private readonly inequalityCount: number;

  /** `units` put the constraints on one scale. */
  constructor(units: Float64Array, inequalityCount: number) {
    this.units = units;
    this.inequalityCount = inequalityCount;
  }

  violation(constraints: Float64Array): number {
    return norm(
      excessesOf(
        this.units.map((unit, k) => constraints[k] / unit),
        this.inequalityCount,
      ),
    );
  }

  /** What is gained by a rise of the value and a fall of the violation. */
  gain(rise: number, mended: number): number {
    return this.price === Infinity ? mended : this.price * mended - rise;
  }
}
serializable('Merit', Merit);

export function excessesOf(constraints: Float64Array, inequalityCount: number): Float64Array {
  return constraints.map((value, k) => (k < inequalityCount ? Math.max(0, value) : value));
}
