// Places five centres so that points lie as near to one as they can: what k-means does only locally.
// From Kroese, Porotsky and Rubinstein (2006), equation 17. The data is generated: 494 points on a spiral.
import { defineProblem, real } from 'ceopt';
import { readTable } from 'ceopt/toolkit';

const CLUSTERS = 5;

const table = readTable(new URL('spiral.csv', import.meta.url));
const [xs, ys] = [table.column('x'), table.column('y')];

export default defineProblem({
  name: 'Clustering',
  variables: {
    x: real(Math.min(...xs), Math.max(...xs), { size: CLUSTERS }),
    y: real(Math.min(...ys), Math.max(...ys), { size: CLUSTERS }),
  },
  objective({ x, y }) {
    let total = 0;
    for (let i = 0; i < xs.length; i++) {
      let nearest = Infinity;
      for (let k = 0; k < CLUSTERS; k++) {
        const dx = xs[i] - x[k];
        const dy = ys[i] - y[k];
        nearest = Math.min(nearest, dx * dx + dy * dy);
      }
      total += nearest;
    }
    return total;
  },
  plot: ({ x, y }) => ({
    equalAxes: true,
    points: [
      { x: xs, y: ys, label: 'data' },
      { x, y, label: 'centres' },
    ],
  }),
});
