/** Fewer digits may be a count, and more are as good as exact. */
const PRINTED = { least: 3, most: 12 };

/** The place of the last digit in numbers that were printed with only a few; otherwise 0. It is that of the largest. */
export function printedResolution(values: Float64Array): number {
  let digits = 1;
  let largest = 0;
  for (const value of values) {
    while (Number(value.toPrecision(digits)) !== value) if (++digits > PRINTED.most) return 0;
    largest = Math.max(largest, Math.abs(value));
  }
  return digits < PRINTED.least ? 0 : Number(`1e${Math.floor(Math.log10(largest)) - digits + 1}`);
}
