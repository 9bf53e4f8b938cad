import fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveQuadraticProgram } from '../../../src/engine/math/quadratic-program.js';
import { dot } from '../../../src/engine/math/vector.js';
import { Random } from '../../../src/engine/random/random.js';

function feasibleProgram(seed, n, inequalityCount, equalityCount) {
  const random = Random.fromSeed(seed);
  const vector = (length) => Float64Array.from({ length }, () => random.normal());
  const factor = vector(n * n).map((value, at) => {
    const [i, j] = [Math.floor(at / n), at % n];
    return i === j ? 0.5 + Math.abs(value) : j < i ? value / 2 : 0;
  });
  const inside = vector(n);
  const rows = Array.from({ length: inequalityCount + equalityCount }, () => vector(n));
  return {
    factor,
    gradient: vector(n).map((value) => 5 * value),
    rows,
    residuals: Float64Array.from(
      rows,
      (row, k) => -dot(row, inside) - (k < inequalityCount ? random.uniform() : 0),
    ),
    inequalityCount,
    lower: inside.map((value) => value - random.exponential()),
    upper: inside.map((value) => value + random.exponential()),
  };
}

test('the solution meets the Karush–Kuhn–Tucker conditions', () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 2, max: 8 }),
      fc.nat(12),
      fc.nat(2),
      (seed, n, inequalities, equalities) => {
        const program = feasibleProgram(seed, n, inequalities, equalities);
        const { factor, gradient, rows, residuals, lower, upper } = program;
        const { step, multipliers } = solveQuadraticProgram(factor, program);
        for (const [k, row] of rows.entries()) {
          const slack = residuals[k] + dot(row, step);
          expect(k < inequalities ? slack : Math.abs(slack)).toBeLessThan(1e-8);
          expect(Math.abs(slack * multipliers[k])).toBeLessThan(1e-6);
          if (k < inequalities) expect(multipliers[k]).toBeGreaterThan(-1e-9);
        }
        const inner = step.map((_, j) => step.reduce((sum, value, i) => sum + factor[i * n + j] * value, 0));
        for (let j = 0; j < n; j++) {
          const pull = rows.reduce((sum, row, k) => sum + multipliers[k] * row[j], 0);
          const slope = gradient[j] + dot(factor.slice(j * n, j * n + n), inner) + pull;
          if (step[j] > lower[j] + 1e-9) expect(slope).toBeLessThan(1e-6);
          if (step[j] < upper[j] - 1e-9) expect(slope).toBeGreaterThan(-1e-6);
        }
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('conflicting constraints give no solution', () => {
  const program = feasibleProgram(1, 2, 2, 0);
  program.rows = [Float64Array.of(1, 1), Float64Array.of(-1, -1)];
  program.residuals = Float64Array.of(0, 1);
  expect(solveQuadraticProgram(program.factor, program)).toBeUndefined();
});
