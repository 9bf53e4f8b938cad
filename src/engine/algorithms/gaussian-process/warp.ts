// Rescales values before a Gaussian process is fitted to them: E. Snelson, C. Rasmussen and Z. Ghahramani (2003).
import { medianInPlace } from '../../math/select.js';
import { sumOf } from '../../math/vector.js';

/** A rising function, its inverse and its slope. */
interface Curve {
  apply(value: number): number;
  invert(warped: number): number;
  slope(value: number): number;
}

/** An objective may have steep walls or narrow wells. A constraint's curves are centred on its limit. */
export type WarpFamily = 'objective' | 'constraint' | 'none';

const LINE: Curve = { apply: (y) => y, invert: (z) => z, slope: () => 1 };
/** The offsets of the logarithms, as shares of the distance from the least value to the median. */
const WALL_OFFSETS = [3, 1, 0.3, 0.1];
const WELL_OFFSETS = [1, 0.2];
/** A constraint is left straight within so many of its usual magnitudes. */
const LIMIT_WIDTHS = [3, 0.3];

function logarithm(origin: number, sign: number): Curve {
  return {
    apply: (y) => sign * Math.log(sign * (y - origin)),
    invert: (z) => origin + sign * Math.exp(sign * z),
    slope: (y) => sign / (y - origin),
  };
}

function inverseSinh(width: number): Curve {
  return {
    apply: (y) => Math.asinh(y / width),
    invert: (z) => width * Math.sinh(z),
    slope: (y) => 1 / Math.hypot(y, width),
  };
}

function curvesFor(family: WarpFamily, values: Float64Array): Curve[] {
  const median = (of: Float64Array): number => medianInPlace(of.slice(), of.length);
  if (family === 'none') return [LINE];
  if (family === 'constraint') {
    const usual = median(values.map(Math.abs));
    return [LINE, ...LIMIT_WIDTHS.map((width) => inverseSinh(width * usual))];
  }
  const [least, middle, most] = [Math.min(...values), median(values), Math.max(...values)];
  return [
    LINE,
    ...WALL_OFFSETS.map((offset) => logarithm(least - offset * (middle - least), 1)),
    ...WELL_OFFSETS.map((offset) => logarithm(most + offset * (most - middle), -1)),
  ];
}

/** A curve, then a shift and a scale that give some values a mean of 0 and a variance of 1. */
export class Warp {
  readonly values: Float64Array;
  /** The logarithm of the Jacobian, which makes the likelihoods of different warps comparable. Not finite if it is unusable. */
  readonly logSlope: number;
  private readonly curve: Curve;
  private readonly centre: number;
  private readonly scale: number;

  /** The first leaves the shape as it is. */
  static allFor(family: WarpFamily, values: Float64Array): Warp[] {
    return curvesFor(family, values).map((curve) => new Warp(curve, values));
  }

  private constructor(curve: Curve, values: Float64Array) {
    const curved = values.map(curve.apply);
    const n = values.length;
    this.curve = curve;
    this.centre = sumOf(curved.map((z) => z / n));
    this.scale =
      Math.hypot(...curved.map((z) => (z - this.centre) / Math.sqrt(n))) || Math.abs(this.centre) || 1;
    this.values = curved.map((z) => (z - this.centre) / this.scale);
    this.logSlope = sumOf(values.map((y) => Math.log(curve.slope(y)))) - n * Math.log(this.scale);
  }

  apply(value: number): number {
    return (this.curve.apply(value) - this.centre) / this.scale;
  }

  invert(warped: number): number {
    return this.curve.invert(this.centre + warped * this.scale);
  }
}
