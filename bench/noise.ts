/** Arguments: the number of seeds (20), and the methods (auto and classic). */
import { type Options, optimize } from 'ceopt';
import { noisyCases } from './problems/noisy.js';
import { overSeeds } from './support/measure.js';
import { figure, mean, median, printTable } from './support/report.js';

const [seeds = '20', ...chosen] = process.argv.slice(2);
const methods = (chosen.length > 0 ? chosen : ['auto', 'classic']) as Options['method'][];
const rows = [];
for (const { name, problem, truth, optimum, noise, budget } of noisyCases) {
  for (const method of methods) {
    const results = await overSeeds(Number(seeds), (seed) =>
      optimize(problem, { method, seed, maxEvaluations: budget }),
    );
    const errors = results.map(({ x, value, standardError = NaN }) => (value - truth(x)) / standardError);
    rows.push([
      name,
      noise,
      method ?? '',
      median(results.map(({ evaluations }) => evaluations)),
      figure(median(results.map(({ x }) => Math.round(1e9 * (truth(x) - optimum)) / 1e9)), 2),
      results.filter(({ feasible }) => feasible).length,
      mean(errors).toFixed(2),
      errors.filter((error) => Math.abs(error) <= 1.96).length,
    ]);
  }
}
printTable(
  `Noisy problems: ${seeds} seeds`,
  ['problem', 'noise', 'method', 'evaluations', 'true gap', 'feasible', 'bias', 'covered'],
  rows,
);
