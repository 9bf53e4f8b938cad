import type { Batch } from '../../batch.js';
import { addScaled } from '../../math/vector.js';
import { serializable } from '../../snapshot.js';
import type { ScaledBox } from '../scaled-box.js';

/** The slopes of the objective and of each constraint at a point. */
export interface Slopes {
  gradient: Float64Array;
  rows: Float64Array[];
}

/** A step to probe along. The gradient is Σ dual × (the change over the step). */
export interface Probe {
  step: Float64Array;
  dual: Float64Array;
}

/** Finite differences inside the bounds, all in one batch: along given probes, and along the remaining axes. */
export class Differences {
  private readonly box: ScaledBox;
  private readonly probes: Probe[];
  private readonly axes: { j: number; length: number }[];
  private readonly isCentral: boolean;

  constructor(box: ScaledBox, probes: Probe[], axes: { j: number; length: number }[], isCentral: boolean) {
    this.box = box;
    this.probes = probes;
    this.axes = axes;
    this.isCentral = isCentral;
  }

  write(point: Float64Array, trial: Batch): void {
    const { box, probes, axes, isCentral } = this;
    const n = box.size;
    trial.reset(isCentral ? 2 * n : n);
    for (let i = 0; i < trial.size; i++) trial.points.set(point, i * n);
    for (const [i, { j, length }] of axes.entries()) {
      const step = point[j] + 2 * length <= box.upper[j] ? length : -length;
      trial.points[i * n + j] = box.clamp(j, point[j] + step);
      if (!isCentral) continue;
      const opposite = point[j] - step;
      trial.points[(n + i) * n + j] = box.clamp(
        j,
        opposite === box.clamp(j, opposite) ? opposite : point[j] + 2 * step,
      );
    }
    for (const [k, { step }] of probes.entries()) {
      const row = (axes.length + k) * n;
      for (let j = 0; j < n; j++) trial.points[row + j] += step[j];
      if (isCentral) for (let j = 0; j < n; j++) trial.points[n * n + row + j] -= step[j];
    }
  }

  /** `base` holds the point with its results. A direction whose probes all failed gets no slope. */
  read(base: Batch, trial: Batch): Slopes {
    const n = this.box.size;
    const m = base.constraintCount;
    const gradient = new Float64Array(n);
    const rows = Array.from({ length: m }, () => new Float64Array(n));
    const isUsable = (i: number): boolean => i < trial.size && trial.succeeded(i);
    for (const [i, { j }] of this.axes.entries()) {
      const offsets = [i, n + i].map((at) => (isUsable(at) ? trial.points[at * n + j] - base.points[j] : 0));
      for (const [side, at] of [i, n + i].entries()) {
        const weight = slopeWeight(offsets[side], offsets[1 - side]);
        if (weight === 0) continue;
        gradient[j] += weight * (trial.values[at] - base.values[0]);
        for (let k = 0; k < m; k++)
          rows[k][j] += weight * (trial.constraints[at * m + k] - base.constraints[k]);
      }
    }
    for (const [k, { dual }] of this.probes.entries()) {
      const i = this.axes.length + k;
      const [ahead, behind] = [isUsable(i) ? 1 : 0, isUsable(n + i) ? -1 : 0];
      if (ahead) addScaled(gradient, slopeWeight(ahead, behind) * (trial.values[i] - base.values[0]), dual);
      if (behind)
        addScaled(gradient, slopeWeight(behind, ahead) * (trial.values[n + i] - base.values[0]), dual);
    }
    return { gradient, rows };
  }
}
serializable('Differences', Differences);

/** A probe's weight in the slope at 0 of the parabola through 0 and two offsets, or of the line where one is 0. */
function slopeWeight(own: number, other: number): number {
  if (own === 0 || own === other) return 0;
  return other === 0 ? 1 / own : other / (own * (other - own));
}
