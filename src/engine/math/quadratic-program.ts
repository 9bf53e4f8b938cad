import { ActiveSet } from './active-set.js';
import { solveFactored } from './cholesky.js';
import { addScaled, clamp, dot, dotAt, norm } from './vector.js';

/** Minimize g·d + ½dᵀHd with lower ≤ d ≤ upper and residuals[k] + rows[k]·d ≤ 0, or = 0 from `inequalityCount` on. */
export interface QuadraticProgram {
  gradient: Float64Array;
  rows: Float64Array[];
  residuals: Float64Array;
  inequalityCount: number;
  lower: Float64Array;
  upper: Float64Array;
}

export interface QuadraticSolution {
  step: Float64Array;
  multipliers: Float64Array;
}

/** A constraint as offset + normal·d ≤ 0. Numbers from `rows.length` on are the bounds. */
interface Face {
  number: number;
  sign: number;
  normal: Float64Array;
  offset: number;
  isEquality: boolean;
  multiplier: number;
}

const NEGLIGIBLE_VIOLATION = 1e-13; // As a share of the step: the rounding of a long sum.
/** A normal with less of its square outside the span of the active ones depends on them. */
const DEPENDENCE = 1e-20;

/**
 * The dual active-set method of Goldfarb and Idnani (1983), given the Cholesky factor of H.
 * Undefined where the constraints conflict.
 */
export function solveQuadraticProgram(
  factor: Float64Array,
  program: QuadraticProgram,
): QuadraticSolution | undefined {
  const { gradient, rows, lower, upper } = program;
  const n = gradient.length;
  const step = new Float64Array(n);
  addScaled(step, -1, gradient);
  solveFactored(factor, n, step);
  const active: Face[] = [];
  let factors: ActiveSet | undefined;
  for (let round = 0; round < 4 * (2 * n + rows.length); round++) {
    const face = mostViolated(program, step, active);
    if (!face) {
      const multipliers = new Float64Array(rows.length);
      for (const { number, sign, multiplier } of active)
        if (number < rows.length) multipliers[number] = sign * multiplier;
      for (let j = 0; j < n; j++) step[j] = clamp(step[j], lower[j], upper[j]);
      return step.every(Number.isFinite) ? { step, multipliers } : undefined;
    }
    factors ??= new ActiveSet(factor, n);
    if (!activate(face, active, factors, step)) return undefined;
  }
  return undefined;
}

function mostViolated(program: QuadraticProgram, step: Float64Array, active: Face[]): Face | undefined {
  const { rows, residuals, inequalityCount, lower, upper } = program;
  const stepLength = norm(step);
  let worst = -1;
  let worstSign = 1;
  let farthest = 0;
  const consider = (number: number, sign: number, distance: number): void => {
    if (distance <= farthest || distance <= NEGLIGIBLE_VIOLATION * stepLength) return;
    if (active.some((face) => face.number === number)) return;
    [worst, worstSign, farthest] = [number, sign, distance];
  };
  for (let k = 0; k < rows.length; k++) {
    const distance = (residuals[k] + dot(rows[k], step)) / norm(rows[k]);
    if (distance > 0) consider(k, 1, distance);
    else if (distance < 0 && k >= inequalityCount) consider(k, -1, -distance);
  }
  for (let j = 0; j < step.length; j++) {
    if (step[j] > upper[j]) consider(rows.length + j, 1, step[j] - upper[j]);
    else if (step[j] < lower[j]) consider(rows.length + j, -1, lower[j] - step[j]);
  }
  return worst < 0 ? undefined : makeFace(program, worst, worstSign);
}

function makeFace(program: QuadraticProgram, number: number, sign: number): Face {
  const { rows, residuals, inequalityCount, lower, upper } = program;
  if (number < rows.length) {
    const normal = rows[number].map((slope) => sign * slope);
    const isEquality = number >= inequalityCount;
    return { number, sign, normal, offset: sign * residuals[number], isEquality, multiplier: 0 };
  }
  const j = number - rows.length;
  const normal = new Float64Array(lower.length);
  normal[j] = sign;
  return { number, sign, normal, offset: sign > 0 ? -upper[j] : lower[j], isEquality: false, multiplier: 0 };
}

/** Moves `step` onto the face, dropping active faces whose multipliers reach zero on the way. */
function activate(face: Face, active: Face[], factors: ActiveSet, step: Float64Array): boolean {
  for (;;) {
    const projected = factors.project(face.normal);
    const free = dotAt(projected, active.length, projected, active.length, step.length - active.length);
    const isIndependent = free > DEPENDENCE * dot(projected, projected);
    const fullLength = isIndependent ? (face.offset + dot(face.normal, step)) / free : Infinity;
    const direction = factors.dualDirection(projected);
    let length = fullLength;
    let blocking = -1;
    for (const [i, { isEquality, multiplier }] of active.entries()) {
      if (isEquality || direction[i] <= 0 || multiplier / direction[i] >= length) continue;
      [length, blocking] = [multiplier / direction[i], i];
    }
    if (!Number.isFinite(length)) return false;
    if (isIndependent) factors.moveFreely(step, -length, projected);
    for (const [i, other] of active.entries()) other.multiplier -= length * direction[i];
    face.multiplier += length;
    if (blocking < 0) {
      factors.add(projected);
      active.push(face);
      return true;
    }
    factors.drop(blocking);
    active.splice(blocking, 1);
  }
}
