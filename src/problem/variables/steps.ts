import { afterSteps, nearestOnGrid } from '../../engine/core/space/grid.js';
import type { IntegerBlock, Step } from '../../engine/core/space/space.js';
import { InvalidInputError } from '../errors.js';
import type { Bounds } from './bounds.js';
import { withStart } from './common.js';
import { encodeElements, illegal, numberWithin, wholeNumberWithin } from './coordinates.js';
import { MOST_STEPS, makeStep } from './step-grid.js';
import type { Encoding } from './variable.js';

/** A real this share of a step away from one is taken for it: enough for thirds written with six decimals. */
const ROUNDING = 1e-5;

/** The encoding of a real or an integer that takes only lower + k · step. */
export function steppedEncoding(
  kind: 'real' | 'integer',
  bounds: Bounds & { step: number[] },
  title: string,
  offset: number,
): Encoding {
  const { size, isArray, lower, spread, log } = bounds;
  const steps = bounds.step.map((step, j) =>
    checkedStep(kind, lower[j], bounds.upper[j], step, isArray ? `${title}, element ${j}` : title),
  );
  const upper = steps.map((step, j) =>
    bounds.upper[j] < Infinity ? afterSteps(step, lower[j], step.last) : Infinity,
  );
  const block: IntegerBlock = { kind: 'integer', offset, size, lower, upper, spread, log, steps };
  const encodeElement = (value: unknown, label: string, j: number): number => {
    const number = (kind === 'real' ? numberWithin : wholeNumberWithin)(value, label, -Infinity, Infinity);
    const nearest = nearestOnGrid(block, j, number);
    const slack = kind === 'real' ? ROUNDING * steps[j].size + 4 * Number.EPSILON * Math.abs(number) : 0;
    if (Math.abs(number - nearest) <= slack) return nearest;
    numberWithin(number, label, lower[j], bounds.upper[j]);
    throw illegal(
      label,
      value,
      `not on its step of ${steps[j].size} from ${lower[j]}: the nearest is ${nearest}`,
    );
  };
  // A picture's probes may fall between the steps, and the functions must never see that.
  const decodeElement = (points: Float64Array, at: number, j: number): number =>
    nearestOnGrid(block, j, points[at + j]);
  const encoding: Encoding = {
    block,
    isArray,
    decode: (points, at) =>
      isArray ? steps.map((_, j) => decodeElement(points, at, j)) : decodeElement(points, at, 0),
    encode: (value, label) => encodeElements(value, label, bounds, encodeElement),
  };
  return withStart(encoding, isArray ? bounds.start : bounds.start?.[0], title);
}

function checkedStep(
  kind: 'real' | 'integer',
  lower: number,
  upper: number,
  size: number,
  title: string,
): Step {
  if (lower === -Infinity)
    throw new InvalidInputError(`${title}: step needs a finite lower bound to count from.`);
  const largest =
    kind === 'real'
      ? Math.min(MOST_STEPS * size, Number.MAX_VALUE / 2)
      : Number.MAX_SAFE_INTEGER + Math.min(0, lower);
  const reach = Math.max(kind === 'real' ? Math.abs(lower) : lower, upper < Infinity ? upper : -Infinity);
  if (reach > largest) {
    const remedy = kind === 'real' ? 'Leave it out' : 'Narrow the bounds';
    throw new InvalidInputError(
      `${title}: steps of ${size} cannot be counted exactly between ${lower} and ${upper}. ${remedy}.`,
    );
  }
  return makeStep(lower, upper, size, largest);
}
