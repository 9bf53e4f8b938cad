// Chemical equilibrium: the amounts of ten compounds with the least free energy, as atoms are conserved.
// Problem 112 of Hock and Schittkowski, from Kroese, Porotsky and Rubinstein (2006), example 4.1.
// The minimum is −47.76109086.
import { defineProblem, real } from 'ceopt';

const FREE_ENERGIES = [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179];

export default defineProblem({
  name: 'HS112, chemical equilibrium',
  variables: real(1e-6, 2, { size: 10 }),
  objective(x) {
    const total = x.reduce((sum, amount) => sum + amount, 0);
    return x.reduce((sum, amount, j) => sum + amount * (FREE_ENERGIES[j] + Math.log(amount / total)), 0);
  },
  // One balance for each of three elements.
  equalities: (x) => [
    x[0] + 2 * x[1] + 2 * x[2] + x[5] + x[9] - 2,
    x[3] + 2 * x[4] + x[5] + x[6] - 1,
    x[2] + x[6] + x[7] + 2 * x[8] + x[9] - 1,
  ],
  plot: (x) => ({ yLabel: 'moles', bars: x.map((value, j) => ({ label: `x${j + 1}`, value })) }),
});
