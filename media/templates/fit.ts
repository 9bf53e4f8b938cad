import { defineProblem, real } from 'ceopt';

// Time and reading. Put your own measurements here.
const measurements = [
  [0, 10.1],
  [1, 6.0],
  [2, 3.7],
  [3, 2.2],
  [4, 1.4],
  [5, 0.8],
];

export default defineProblem({
  name: 'Exponential decay',
  variables: { amplitude: real(0, 20), rate: real(0, 5) },
  objective({ amplitude, rate }) {
    let squares = 0;
    for (const [time, reading] of measurements) {
      squares += (reading - amplitude * Math.exp(-rate * time)) ** 2;
    }
    return squares;
  },
});
