import { type Batch, violationOf } from './batch.js';

/** The sample variance of the values in rows `from` to `to`, failed ones apart. NaN with fewer than two. */
export function varianceOf({ values, size }: Batch, from = 0, to = size): number {
  let count = 0;
  let mean = 0;
  let squares = 0;
  for (let i = from; i < to; i++) {
    if (Number.isNaN(values[i])) continue;
    const deviation = values[i] - mean;
    mean += deviation / ++count;
    squares += deviation * (values[i] - mean);
  }
  return count > 1 ? squares / (count - 1) : NaN;
}

/** Copies point `index` of `source` to `count` rows of `batch`, from `from` on. */
export function repeat(source: Batch, index: number, batch: Batch, from: number, count: number): void {
  const n = source.dimension;
  for (let at = from * n; at < (from + count) * n; at += n) {
    for (let j = 0; j < n; j++) batch.points[at + j] = source.points[index * n + j];
  }
}

/** Gives point `index` of `target` the mean results of `count` rows of `batch`. Returns how many succeeded. */
export function average(batch: Batch, from: number, count: number, target: Batch, index: number): number {
  const { constraintCount: m, inequalityCount } = batch;
  if (target.constraintCount !== m) target.setConstraintCounts(inequalityCount, m);
  const { constraints } = target;
  let succeeded = 0;
  let mean = 0;
  for (let k = 0; k < m; k++) constraints[index * m + k] = 0;
  for (let i = from; i < from + count; i++) {
    if (!batch.succeeded(i)) continue;
    mean += (batch.values[i] - mean) / ++succeeded;
    for (let k = 0; k < m; k++)
      constraints[index * m + k] += (batch.constraints[i * m + k] - constraints[index * m + k]) / succeeded;
  }
  target.values[index] = succeeded > 0 ? mean : NaN;
  const split = index * m + inequalityCount;
  target.violations[index] =
    m > 0
      ? violationOf(constraints.subarray(index * m, split), constraints.subarray(split, (index + 1) * m))
      : 0;
  return succeeded;
}

/** The interquartile range of a column over the points that succeeded or, failing that, its range or its size. */
export function spreadOf(sample: Batch, numbers: Float64Array, first = 0, stride = 1): number {
  const column: number[] = [];
  for (let i = 0; i < sample.size; i++) if (sample.succeeded(i)) column.push(numbers[first + i * stride]);
  const sorted = Float64Array.from(column).sort();
  const last = sorted.length - 1;
  return sorted[last - (last >> 2)] - sorted[last >> 2] || sorted[last] - sorted[0] || Math.abs(sorted[0]);
}
