export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The dot product of `length` numbers from `a[aFrom]` and `b[bFrom]` on. */
export function dotAt(
  a: Float64Array,
  aFrom: number,
  b: Float64Array,
  bFrom: number,
  length: number,
): number {
  // Two sums, so that each addition need not wait for the one before.
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i < length - 1; i += 2) {
    even += a[(aFrom + i) | 0] * b[(bFrom + i) | 0];
    odd += a[(aFrom + i + 1) | 0] * b[(bFrom + i + 1) | 0];
  }
  return i < length ? even + odd + a[aFrom + i] * b[bFrom + i] : even + odd;
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

export function largestMagnitude(a: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

/** target += scale · source[from ..]. */
export function addScaled(target: Float64Array, scale: number, source: Float64Array, from = 0): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[from + i];
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(upper, Math.max(lower, value));
}

export function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += (a[j] - b[j]) * (a[j] - b[j]);
  return Math.sqrt(sum);
}

export function sumOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}
