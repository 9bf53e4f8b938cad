import type { BoxContext } from '../../core/box-algorithm.js';
import { power } from '../../math/power.js';

/** Anywhere in the bounds; along an unbounded axis, up to a hundred ranges from the best point. */
export function anywhere({ box, best, random }: BoxContext): Float64Array {
  const reach = power(100, random.uniform());
  return best.point.map((x, j) => box.draw(j, random, x, reach));
}

/** Anywhere, then shrunk toward zero by up to six decades: people give wide bounds for small parameters. */
export function atAnyMagnitude(context: BoxContext): Float64Array {
  const { box, random } = context;
  const decades = 6 * random.uniform();
  return anywhere(context).map((x, j) => {
    const nearestZero = box.clamp(j, 0);
    return box.clamp(j, nearestZero + (x - nearestZero) * power(10, -decades * Math.sqrt(random.uniform())));
  });
}

/** The best point, with some or all of its coordinates shaken at a random scale. */
export function nearBest({ box, best, random }: BoxContext, largestScale: number): Float64Array {
  const scale = largestScale * power(30, -random.uniform());
  const share = random.uniform();
  const certain = random.below(box.size);
  return best.point.map((x, j) =>
    j === certain || random.uniform() < share ? box.clamp(j, x + scale * random.normal()) : x,
  );
}
