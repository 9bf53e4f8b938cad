// Fits a mixture of a Gaussian and two uniform rectangles by maximum likelihood, which jumps at every edge.
// From Botev, Kroese, Rubinstein and L'Ecuyer (2013), section 4.2. The data is generated: 200 points, half from a
// standard Gaussian and a quarter from each of two 4 × 4 squares, at (−2, −2) and (2, 2).
import { defineProblem, real, weights } from 'ceopt';
import { readTable } from 'ceopt/toolkit';

const table = readTable(new URL('scatter.csv', import.meta.url));
const [xs, ys] = [table.column('x'), table.column('y')];

// Component 0 is the Gaussian, with deviations for its width and height.
const place = real(-5, 5, { size: 3 });
const scale = real(0.01, 10, { size: 3 });

export default defineProblem({
  name: 'Gaussian-plus-uniform likelihood',
  variables: { x: place, y: place, width: scale, height: scale, share: weights(3) },
  sense: 'maximize',
  objective({ x, y, width, height, share }) {
    const peaks = share.map((weight, k) => weight / (width[k] * height[k]));
    let logLikelihood = 0;
    for (let i = 0; i < xs.length; i++) {
      const u = (xs[i] - x[0]) / width[0];
      const v = (ys[i] - y[0]) / height[0];
      let density = (peaks[0] * Math.exp(-(u * u + v * v) / 2)) / (2 * Math.PI); // equation 24
      for (let k = 1; k < 3; k++) {
        if (Math.abs(xs[i] - x[k]) < width[k] / 2 && Math.abs(ys[i] - y[k]) < height[k] / 2)
          density += peaks[k];
      }
      logLikelihood += Math.log(density);
    }
    return logLikelihood;
  },
  plot({ x, y, width, height }) {
    const turn = Array.from({ length: 61 }, (_, i) => (Math.PI * i) / 30);
    const ellipse = {
      x: turn.map((angle) => x[0] + 2 * width[0] * Math.cos(angle)),
      y: turn.map((angle) => y[0] + 2 * height[0] * Math.sin(angle)),
      label: 'Gaussian, two deviations',
    };
    const rectangles = [1, 2].map((k) => ({
      x: [-1, 1, 1, -1, -1].map((side) => x[k] + (side * width[k]) / 2),
      y: [-1, -1, 1, 1, -1].map((side) => y[k] + (side * height[k]) / 2),
      label: `rectangle ${k}`,
    }));
    return { equalAxes: true, points: [{ x: xs, y: ys, label: 'data' }], lines: [ellipse, ...rectangles] };
  },
});
