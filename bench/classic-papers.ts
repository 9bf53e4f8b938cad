import { classicStudies } from './problems/classic-studies.js';
import { overSeeds } from './support/measure.js';
import { figure, median, printTable } from './support/report.js';

const rows = [];
for (const { name, paper, criterion, run, meets } of classicStudies) {
  const values = await overSeeds(20, run);
  rows.push([name, paper, figure(median(values), 6), criterion, values.filter(meets).length]);
}
printTable(
  'The classic method on the papers',
  ['problem', 'paper', 'our median', 'criterion', 'met, of 20'],
  rows,
);
