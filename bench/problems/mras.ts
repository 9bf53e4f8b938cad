/** The seven functions of Fu, Hu and Marcus (2006), with the budgets and best means of its table I. */
import { mrasFunctions } from '../../examples/functions/mras-functions.js';
import { box, type Case } from './case.js';

export { griewank } from '../../examples/functions/formulas.js';

export interface MrasCase extends Case {
  budget: number;
  /** The best mean in the paper's table, as printed. */
  bestInPaper: string;
}

function row(name: string, bestInPaper: string): MrasCase {
  const { size, objective, optimum } = mrasFunctions[name];
  return {
    name,
    ...box(size, -50, 50),
    objective,
    optimum,
    bestInPaper,
    budget: size < 20 ? 50_000 : 400_000,
  };
}

/** The box is where the paper draws its first mean. Several optima lie at its centre: start elsewhere. */
export const mrasCases: MrasCase[] = [
  row('De Jong 5', '0.998'),
  row('Shekel', '-10.15'),
  row('Rosenbrock', '11.77'),
  row('Powell', '2.8e-10'),
  row('Trigonometric', '1.00'),
  row('Griewank', '2.2e-12'),
  row('Pintér', '3.5e-9'),
];
