import type { RunData } from '../../src/protocol/dashboard/run-view.js';
import type { Row, Summary } from '../../src/protocol/index.js';

export function row(iteration: number, fields: Partial<Row> = {}, width = 2): Row {
  const vector = new Array(width).fill(iteration);
  const vectors = { xmean: vector, xmedian: vector, xbest: vector, sigma: vector };
  const values = { Fmean: 3, Fmedian: 2, Fbest: 1, gamma: 4, ErrorS: 0.5, ErrorC: 0 };
  return { iteration, evaluations: 10 * iteration, phase: 'sampling', ...vectors, ...values, ...fields };
}

export function rows(count: number, fields: (iteration: number) => Partial<Row> = () => ({}), width = 2) {
  return Array.from({ length: count }, (_, index) => row(index + 1, fields(index + 1), width));
}

/** A converged run of the default method in two variables on [0, 1]. */
export function finished(history: Row[], changes: Partial<Summary> = {}): RunData {
  const settings = { Method: 'auto', Seed: 1, TolCon: 1e-6 };
  const variables = [{ name: 'x', kind: 'real', offset: 0, size: 2, lower: [0, 0], upper: [1, 1] }];
  const result = {
    feasible: true,
    exitFlag: 4,
    evaluations: 1000,
    failedEvaluations: 0,
    CEstr: settings,
    ...changes,
  };
  return {
    rows: history,
    run: {
      fileLabel: 'p.ceopt.ts',
      status: 'result',
      seconds: 1,
      start: { sense: 'minimize', labels: ['x[0]', 'x[1]'], variables, settings },
      result: result as Summary,
    },
  };
}
