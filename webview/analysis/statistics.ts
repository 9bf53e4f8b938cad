/** The finite values, in order. */
export function sorted(values: readonly number[]): Float64Array {
  return Float64Array.from(values.filter(Number.isFinite)).sort();
}

/** Interpolates between ordered values. */
export function quantile(ordered: ArrayLike<number>, share: number): number {
  const place = share * (ordered.length - 1);
  const [low, high] = [ordered[Math.floor(place)], ordered[Math.ceil(place)]];
  return low === high ? low : low + (high - low) * (place % 1);
}

/** Centred and of length 1, so that a dot product is a correlation. All 0 where the values are equal. */
export function standardized(values: readonly number[]): number[] {
  const mean = values.reduce((sum: number, value: number): number => sum + value, 0) / values.length;
  const centred = values.map((value: number): number => value - mean);
  const length = Math.hypot(...centred);
  return centred.map((value: number): number => (length > 1e-12 * Math.abs(mean) ? value / length : 0));
}

export function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}
