// Fits a model's parameters to measurements in a CSV file, by least squares.
import { defineProblem, real } from 'ceopt';
import { readTable } from 'ceopt/toolkit';

// Put your own file and the names of its columns here.
const table = readTable(new URL('measurements.csv', import.meta.url));
const times = table.column('time');
const readings = table.column('reading');

function model(time: number, { amplitude, rate }: { amplitude: number; rate: number }): number {
  return amplitude * Math.exp(-rate * time);
}

export default defineProblem({
  name: 'Exponential decay',
  variables: { amplitude: real(0, 20), rate: real(0, 5) },
  objective: (parameters) =>
    times.reduce((squares, time, i) => squares + (readings[i] - model(time, parameters)) ** 2, 0),
  plot: (parameters) => ({
    points: [{ x: times, y: readings, label: 'measured' }],
    lines: [{ x: times, y: times.map((time) => model(time, parameters)), label: 'model' }],
  }),
});
