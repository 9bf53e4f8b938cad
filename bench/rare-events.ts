/** Arguments: the number of runs of each event (100), and a pattern for the events' names. */
import { estimate } from 'ceopt';
import { developmentEvents, unseenEvents } from './problems/rare-events.js';
import { overSeeds } from './support/measure.js';
import { figure, mean, median, printTable } from './support/report.js';

const runs = Number(process.argv[2] ?? 100);
const pattern = new RegExp(process.argv[3] ?? '');
const rows = [];
for (const { name, event, exact } of [...developmentEvents(), ...unseenEvents()].filter(({ name }) =>
  pattern.test(name),
)) {
  const before = process.cpuUsage();
  const results = await overSeeds(runs, (seed) => estimate(event, { seed, maxEvaluations: 100_000 }));
  const errors = results.map(({ probability }) => Math.abs(probability / exact - 1));
  rows.push([
    name,
    figure(exact, 2),
    `${figure(100 * Math.sqrt(mean(errors.map((error) => error ** 2))), 2)}%`,
    `${figure(100 * median(results.map(({ relativeError }) => relativeError)), 2)}%`,
    errors.filter((error) => error <= 0.05).length,
    results.filter(({ interval }) => interval[0] <= exact && exact <= interval[1]).length,
    results.filter(({ warnings }) => warnings.length > 0).length,
    median(results.map(({ levels }) => levels.at(-1)?.components ?? 0)),
    figure(process.cpuUsage(before).user / 1e6 / runs, 2),
  ]);
}
printTable(
  `Rare events: ${runs} runs of 100,000 evaluations`,
  ['event', 'exact', 'RMS error', 'claimed', 'within 5%', 'covered', 'warned', 'components', 'CPU s'],
  rows,
);
