// Identifies a damped oscillator by fitting the solution of its ODE to measurements in a CSV file.
// From Cunha Jr, Issa, Basilio and Telles Ribeiro (2024), example 4.
// The data is generated: frequency 1, damping 0.1, y0 2 and v0 0.5, with noise of deviation 0.1.
import { defineProblem, real } from 'ceopt';
import { readTable, solveOde } from 'ceopt/toolkit';

const table = readTable(new URL('oscillator.csv', import.meta.url));
const time = table.column('time');
const measured = table.column('displacement');

type Oscillator = { frequency: number; damping: number; y0: number; v0: number };

function response({ frequency, damping, y0, v0 }: Oscillator, times: number[]): number[] {
  const states = solveOde(
    (_, [y, v]) => [v, -2 * damping * frequency * v - frequency ** 2 * y],
    [y0, v0],
    times,
  );
  return states.map(([y]) => y);
}

export default defineProblem({
  name: 'Oscillator identification',
  variables: { frequency: real(0, 2), damping: real(0, 1), y0: real(-3, 3), v0: real(-3, 3) },
  objective(oscillator) {
    const squares = response(oscillator, time).reduce((sum, y, i) => sum + (y - measured[i]) ** 2, 0);
    return Math.sqrt(squares / time.length);
  },
  plot(oscillator) {
    const duration = time[time.length - 1] - time[0];
    const fine = Array.from({ length: 301 }, (_, i) => time[0] + (duration * i) / 300);
    return {
      xLabel: 'time',
      yLabel: 'displacement',
      points: [{ x: time, y: measured, label: 'measured' }],
      lines: [{ x: fine, y: response(oscillator, fine), label: 'model' }],
    };
  },
});
