import { power, square } from '../math/power.js';
import { serializable } from '../snapshot.js';

const Z95 = 1.959964;

/** The importance sampling estimate of eq. 3 in Botev et al. (2013), summed in units of the largest weight. */
export class Tally {
  /** Draws, in the event or not. */
  count = 0;
  hits = 0;
  private logUnit = -Infinity;
  private sum = 0;
  private squares = 0;
  private fourths = 0;

  addHit(logWeight: number): void {
    this.hits++;
    if (logWeight > this.logUnit) {
      const ratio = Math.exp(this.logUnit - logWeight);
      this.sum *= ratio;
      this.squares *= square(ratio);
      this.fourths *= power(ratio, 4);
      this.logUnit = logWeight;
    }
    const weight = Math.exp(logWeight - this.logUnit);
    this.sum += weight;
    this.squares += square(weight);
    this.fourths += square(square(weight));
  }

  get logProbability(): number {
    return Math.min(0, this.logUnit + Math.log(this.sum / this.count));
  }

  /** How many equally weighted hits the hits are worth. */
  get effectiveCount(): number {
    return this.hits > 0 ? (this.sum * this.sum) / this.squares : 0;
  }

  /** The heaviest draw's share of the estimate. */
  get largestShare(): number {
    return 1 / this.sum;
  }

  get relativeError(): number {
    return Math.sqrt(Math.max(0, 1 / this.effectiveCount - 1 / this.count));
  }

  /** 95%, on a log scale. Where a few weights make the variance, Student's t with that few degrees widens it. */
  get interval(): [number, number] {
    const degrees = (2 * this.squares * this.squares) / this.fourths;
    const reach = (Z95 + 2.4 / degrees + 4.5 / square(degrees)) * this.relativeError;
    return [Math.exp(this.logProbability - reach), Math.min(1, Math.exp(this.logProbability + reach))];
  }

  /** Wilson's 95% interval, for draws from the inputs' own law. It stays honest with no hit or no miss. */
  get plainInterval(): [number, number] {
    const { hits, count } = this;
    const centre = hits + square(Z95) / 2;
    const reach = Z95 * Math.sqrt((hits * (count - hits)) / count + square(Z95) / 4);
    const scale = count + square(Z95);
    return [hits === 0 ? 0 : (centre - reach) / scale, hits === count ? 1 : (centre + reach) / scale];
  }
}
serializable('Tally', Tally);
