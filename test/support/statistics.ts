export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

export const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** √N times the Kolmogorov–Smirnov distance. Under the right law it exceeds 1.95 once in a thousand. */
export function kolmogorov(values, cdf) {
  const sorted = Float64Array.from(values).sort();
  let distance = 0;
  for (const [i, value] of sorted.entries()) {
    const share = cdf(value);
    distance = Math.max(distance, share - i / sorted.length, (i + 1) / sorted.length - share);
  }
  return distance * Math.sqrt(sorted.length);
}

/** The distribution function of an unnormalized density on [lower, upper], by the midpoint rule. */
export function cdfOf(density, lower, upper, cells = 100_000) {
  const width = (upper - lower) / cells;
  const areas = [0];
  for (let i = 0; i < cells; i++) areas.push(areas[i] + density(lower + (i + 0.5) * width));
  return (x) => areas[Math.max(0, Math.min(cells, Math.round((x - lower) / width)))] / areas[cells];
}
