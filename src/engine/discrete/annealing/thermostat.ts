import { clamp } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';

const PACE = 0.03;
const OWED_WHEN_STUCK = 10;

/** Steers the temperature so that uphill moves are taken at a given rate, whatever the objective's scale. */
export class Thermostat {
  /** Zero until a move has gone uphill. */
  temperature = 0;
  /** The share of uphill moves to take, where each coordinate has one move. Zero for plain descent. */
  rate = 0;
  /** Uphill moves that should have been taken, less those that were. */
  private owed = 0;

  /** Counts an uphill move. `rise` is NaN where it was only forecast. */
  record(rise: number, isTaken: boolean, branching: number): void {
    if (this.rate === 0) return;
    if (this.temperature === 0 && rise < Infinity) this.temperature = 0.1 * rise;
    this.owed += this.rate / branching - Number(isTaken);
  }

  /** Counts a walk that found nothing new within reach. */
  recordStuck(): void {
    this.owed += OWED_WHEN_STUCK;
  }

  adjust(): void {
    this.temperature = Math.min(this.temperature * Math.exp(clamp(PACE * this.owed, -1, 1)), 1e300);
    this.owed = 0;
  }
}
serializable('Thermostat', Thermostat);
