import type { Row } from '../../src/protocol/index.js';

export function row(iteration: number, fields: Partial<Row> = {}, width = 2): Row {
  const vector = new Array(width).fill(iteration);
  const vectors = { xmean: vector, xmedian: vector, xbest: vector, sigma: vector };
  const values = { Fmean: 3, Fmedian: 2, Fbest: 1, gamma: 4, ErrorS: 0.5, ErrorC: 0 };
  return { iteration, evaluations: 10 * iteration, phase: 'sampling', ...vectors, ...values, ...fields };
}

export function rows(count: number, fields: (iteration: number) => Partial<Row> = () => ({}), width = 2) {
  return Array.from({ length: count }, (_, index) => row(index + 1, fields(index + 1), width));
}
