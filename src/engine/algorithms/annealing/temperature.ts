import { clamp } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';

const TEMPERATURE_PACE = 0.03; // Tuned on generated instances.
/** Above this share of uphill moves taken, a walk is as good as random. Tuned on generated instances. */
const HIGHEST_SHARE = 0.3;
const OWED_WHEN_STUCK = 10; // Tuned on generated instances.

/** Steers the temperature so that uphill moves are taken at a given rate, whatever the objective's scale. */
export class TemperatureControl {
  /** Zero until a move has gone uphill. */
  temperature = 0;
  /** The share of uphill moves to take, where each coordinate has one move. Zero for plain descent. */
  rate = 0;
  /** Uphill moves that should have been taken, less those that were. */
  private owed = 0;

  /** Counts an uphill move. `rise` is NaN where it was only forecast, and `credit` is 0 unless it was taken. */
  record(rise: number, credit: number, branching: number): void {
    if (this.rate === 0) return;
    if (this.temperature === 0 && rise < Infinity) this.temperature = 0.1 * rise;
    // A rise far below the temperature counts for little, or a few near ties would keep the walk cold.
    this.owed +=
      Math.min(HIGHEST_SHARE, this.rate / branching) -
      (credit > 0 ? credit * Math.min(1, rise / this.temperature) : 0);
  }

  /** Counts a walk that found nothing new within reach. */
  recordStuck(): void {
    this.owed += OWED_WHEN_STUCK;
  }

  adjust(): void {
    this.temperature = Math.min(
      this.temperature * Math.exp(clamp(TEMPERATURE_PACE * this.owed, -1, 1)),
      1e300,
    );
    this.owed = 0;
  }
}
serializable('TemperatureControl', TemperatureControl);
