import type { Batch } from '../../core/batch.js';
import type { ScaledBox } from '../../core/space/scaled-box.js';
import { estimateNoise } from '../../math/difference-table.js';
import { serializable } from '../../snapshot.js';

/** With the descent's own point, the seven that Moré and Wild find enough. */
const POINTS = 6;
/** As shares of a coordinate's scale. The first passes several last places of five digits; the second serves on flat ground. */
const SPACINGS = [3e-3, 3e-2];
/** Noise below this share of an output's change across the ranges does not trouble the usual differences. */
const NEGLIGIBLE = 1e-13;
/** Irrational, so that the line's slopes follow no pattern of the problem's, and need no random numbers. */
const GOLDEN = 0.618033988749895;

/** The noise that printing or a solver's error leaves in each output, measured along a short line. */
export class Roughness {
  /** Standard deviations: the objective's, then each constraint's. */
  levels = new Float64Array(1);
  /** The largest of them, as a share of its output's change across the ranges. */
  share = 0;
  private readonly box: ScaledBox;
  private attempt = 0;

  constructor(box: ScaledBox) {
    this.box = box;
  }

  /** Takes a cliff of the objective as its noise. `bend` is its curvature across the ranges. */
  noteJump(height: number, bend: number): void {
    this.levels[0] = height / 2;
    this.share = Math.min(1, this.levels[0] / bend);
  }

  write(point: Float64Array, scales: Float64Array, trial: Batch): void {
    const { box } = this;
    trial.reset(POINTS);
    for (let j = 0; j < box.size; j++) {
      const wanted =
        SPACINGS[this.attempt] * scales[j] * (0.5 + (((j + 1) * GOLDEN) % 1)) * (j % 3 === 1 ? -1 : 1);
      const end = point[j] + POINTS * wanted;
      const step = box.clamp(j, end) === end ? wanted : -wanted;
      for (let i = 0; i < POINTS; i++)
        trial.points[i * box.size + j] = box.clamp(j, point[j] + (i + 1) * step);
    }
  }

  /** `base` is the point with its results. Returns false where it needs a longer line. */
  read(base: Batch, trial: Batch): boolean {
    const m = base.constraintCount;
    const spacing = SPACINGS[this.attempt];
    const output = (batch: Batch, i: number, k: number): number =>
      k === 0 ? batch.values[i] : batch.constraints[i * m + k - 1];
    const estimates = Array.from({ length: trial.countSucceeded() === POINTS ? m + 1 : 0 }, (_, k) =>
      estimateNoise(
        Float64Array.from({ length: POINTS + 1 }, (_, i) =>
          i === 0 ? output(base, 0, k) : output(trial, i - 1, k),
        ),
      ),
    );
    if (estimates[0]?.isTooClose && ++this.attempt < SPACINGS.length) return false;
    const shares = estimates.map(
      ({ level, slope, bend }) =>
        level && level / (Math.abs(slope) / spacing + Math.abs(bend) / (spacing * spacing) + level),
    );
    this.attempt = 0;
    this.levels = Float64Array.from({ length: m + 1 }, (_, k) =>
      shares[k] > NEGLIGIBLE ? estimates[k].level : 0,
    );
    this.share = Math.max(0, ...shares.filter((share) => share > NEGLIGIBLE));
    return true;
  }
}
serializable('Roughness', Roughness);
