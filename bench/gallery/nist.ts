/** Five fits of NIST's Statistical Reference Datasets, from ../shared/data. */
import { type Problem, real, type Variable } from 'ceopt';
import { readTable } from 'ceopt/toolkit';
import { onSharedData, reaching, type Study, sharedData } from './study.js';

type Model = (b: number[], x: number) => number;

/** Each parameter lies between 0 and ten times the larger of NIST's two starting values. */
function dataset(name: string, largerStarts: number[], certified: number, model: Model): Study {
  const problem = (): Problem<Variable<number[]>> => {
    const rows = readTable(sharedData(`nist/${name}.dat`)).rows('x', 'y');
    return {
      variables: real(
        0,
        largerStarts.map((start) => 10 * start),
      ),
      objective(b) {
        let squares = 0;
        for (const row of rows) squares += (row[1] - model(b, row[0])) ** 2;
        return squares;
      },
    };
  };
  const halfOfSixthDigit = 5 * 10 ** (Math.floor(Math.log10(certified)) - 6);
  return onSharedData(reaching(name, '', problem, certified, halfOfSixthDigit));
}

export const nistStudies: Study[] = [
  dataset('BoxBOD', [100, 1], 1.1680088766e3, (b, x) => b[0] * (1 - Math.exp(-b[1] * x))),
  dataset(
    'Eckerle4',
    [1.5, 10, 500],
    1.4635887487e-3,
    (b, x) => (b[0] / b[1]) * Math.exp(-0.5 * ((x - b[2]) / b[1]) ** 2),
  ),
  dataset(
    'MGH09',
    [25, 39, 41.5, 39],
    3.0750560385e-4,
    (b, x) => (b[0] * x * (x + b[1])) / (x * (x + b[2]) + b[3]),
  ),
  dataset('Rat42', [100, 2.5, 0.1], 8.0565229338, (b, x) => b[0] / (1 + Math.exp(b[1] - b[2] * x))),
  dataset(
    'Thurber',
    [1300, 1500, 500, 75, 1, 0.4, 0.05],
    5.6427082397e3,
    (b, x) => (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6]))),
  ),
];
