// Fits the Hougen–Watson rate law of n-pentane isomerization to 13 measurements, by least squares.
// Data: Bates and Watts (1988), as given by Kroese, Porotsky and Rubinstein (2006), table 2.
import { defineProblem, real } from 'ceopt';

// The pressures of hydrogen, n-pentane and isopentane, and the reaction rate.
const measurements = [
  [470, 300, 10, 8.55],
  [285, 80, 10, 3.79],
  [470, 300, 120, 4.82],
  [470, 80, 120, 0.02],
  [470, 80, 10, 2.75],
  [100, 190, 10, 14.39],
  [100, 80, 65, 2.54],
  [470, 190, 65, 4.35],
  [100, 300, 54, 13.0],
  [100, 300, 120, 8.5],
  [100, 80, 120, 0.05],
  [285, 300, 10, 11.32],
  [285, 190, 120, 3.13],
];

export default defineProblem({
  name: 'Hougen reaction rate',
  variables: { b1: real(0, 2), b2: real(0, 2), b3: real(0, 2), b4: real(0, 2), b5: real(0, 2) },
  objective({ b1, b2, b3, b4, b5 }) {
    let squares = 0;
    for (const [hydrogen, pentane, isopentane, rate] of measurements) {
      const model = (b1 * pentane - isopentane / b5) / (1 + b2 * hydrogen + b3 * pentane + b4 * isopentane);
      squares += (rate - model) ** 2;
    }
    return squares / measurements.length;
  },
});
