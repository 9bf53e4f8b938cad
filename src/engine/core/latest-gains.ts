import { serializable } from '../snapshot.js';
import type { Best } from './best.js';

/** A smaller relative gain changes no decision. The public `foundAt` is defined by it. */
const NEGLIGIBLE_GAIN = 1e-6;

/** The best points so far that are as good as the present one, but for a negligible gain. */
export class LatestGains {
  /** Oldest first. A level is the value of a feasible point, or the violation of another. */
  private numbers: number[] = [];
  private levels: number[] = [];
  private areFeasible = false;

  /** The number of the evaluation that found the first of them; 0 for a point that was known before the run. */
  get foundAt(): number {
    return this.numbers[0] ?? 0;
  }

  /** `best` has just been found, by the evaluation with this number. */
  add({ feasible, value, violation }: Best, number: number): void {
    if (feasible !== this.areFeasible) this.clear();
    this.areFeasible = feasible;
    const level = feasible ? value : violation;
    const { numbers, levels } = this;
    while (Math.abs(levels[0] - level) > NEGLIGIBLE_GAIN * Math.abs(level)) {
      numbers.shift();
      levels.shift();
    }
    numbers.push(number);
    levels.push(level);
  }

  clear(): void {
    this.numbers = [];
    this.levels = [];
  }
}
serializable('LatestGains', LatestGains);
