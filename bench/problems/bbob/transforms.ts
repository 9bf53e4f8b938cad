/** The building blocks of the BBOB functions (Hansen, Finck, Ros and Auger, 2009, section 0.2). */
import type { Random } from '../../../src/engine/random/random.js';
import { sum } from '../functions.js';

export type Transform = (x: number[]) => number[];

/** Applies the transforms from left to right. */
export function chain(...transforms: Transform[]): Transform {
  return (x) => transforms.reduce((z, transform) => transform(z), x);
}

/** From 0 at the first coordinate to 1 at the last. */
export function ramp(i: number, n: number): number {
  return i / (n - 1);
}

export function powers(base: number, n: number): number[] {
  return Array.from({ length: n }, (_, i) => base ** ramp(i, n));
}

/** Λ^α. */
export function stretch(alpha: number, n: number): Transform {
  const factors = powers(Math.sqrt(alpha), n);
  return (x) => x.map((value, i) => value * factors[i]);
}

export function oscillateOne(value: number): number {
  if (value === 0) return 0;
  const log = Math.log(Math.abs(value));
  const wobble =
    value > 0 ? Math.sin(10 * log) + Math.sin(7.9 * log) : Math.sin(5.5 * log) + Math.sin(3.1 * log);
  return Math.sign(value) * Math.exp(log + 0.049 * wobble);
}

/** T_osz. */
export const oscillate: Transform = (x) => x.map(oscillateOne);

/** T_asy^β. */
export function skew(beta: number): Transform {
  return (x) =>
    x.map((value, i) => (value > 0 ? value ** (1 + beta * ramp(i, x.length) * Math.sqrt(value)) : value));
}

/** f_pen. */
export function outside(x: number[]): number {
  return sum(x, (value) => Math.max(0, Math.abs(value) - 5) ** 2);
}

function inner(a: number[], b: number[]): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += a[j] * b[j];
  return total;
}

/** Gram–Schmidt on normal numbers. */
export function randomRotation(n: number, random: Random): Transform {
  const rows: number[][] = [];
  while (rows.length < n) {
    let row = Array.from({ length: n }, () => random.normal());
    for (const earlier of rows) {
      const share = inner(row, earlier);
      row = row.map((value, j) => value - share * earlier[j]);
    }
    const length = Math.hypot(...row);
    rows.push(row.map((value) => value / length));
  }
  return (x) => rows.map((row) => inner(row, x));
}
