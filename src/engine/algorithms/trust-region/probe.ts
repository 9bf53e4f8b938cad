import { dot, norm } from '../../math/vector.js';
import type { Random } from '../../random/random.js';
import type { LocalFit } from './local-fit.js';

/** Enough to tell the least known direction from the well known ones. */
const POWER_ITERATIONS = 20;

/** A new point at the radius, in the direction in which the slope is least known; downhill where the bounds allow. */
export function probe(fit: LocalFit, radius: number, random: Random): Float64Array | undefined {
  const { axes } = fit.around.box;
  const objective = fit.models?.[0];
  const covariance = objective?.kernel.slopeCovariance();
  const hasReals = axes.some((axis) => !axis.isRounded);
  let direction = Float64Array.from(axes, () => random.normal());
  for (let k = 0; covariance && k < POWER_ITERATIONS; k++) {
    const length = norm(direction);
    direction = Float64Array.from(covariance, (row, j) =>
      hasReals && axes[j].isRounded ? 0 : dot(row, direction) / length,
    );
  }
  const stretch = radius / fit.unit / norm(direction);
  if (!Number.isFinite(stretch)) return undefined;
  const sides = [stretch, -stretch]
    .map((signed) => fit.pointAt(direction.map((x) => signed * x)))
    .filter((point) => fit.isNew(point, radius))
    .map((point) => {
      const offset = fit.offsetOf(point);
      return { point, isCut: norm(offset) * fit.unit < radius / 2, rise: objective?.riseAt(offset) ?? 0 };
    });
  return sides.sort((a, b) => Number(a.isCut) - Number(b.isCut) || a.rise - b.rise)[0]?.point;
}
