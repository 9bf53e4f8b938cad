/** Linear least squares on any choice of columns, at a cost that does not grow with their length. */

export interface Fit {
  /** One for each column, and 0 for those left out. */
  coefficients: number[];
  /** The sum of squared residuals. */
  squares: number;
}

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** Gives a function that fits `target` with the columns that have a 1 in `isUsed`. */
export function regression(columns: number[][], target: number[]): (isUsed: number[]) => Fit {
  const all = [...columns, target];
  const products = all.map((a) => all.map((b) => dot(a, b)));
  const last = columns.length;
  return (isUsed: number[]): Fit => {
    // Gauss–Jordan elimination on the normal equations leaves the residual in the last corner.
    const rows = products.map((row) => row.slice());
    for (let k = 0; k < last; k++) {
      if (!isUsed[k]) continue;
      for (let i = 0; i <= last; i++) {
        if (i === k) continue;
        const factor = rows[i][k] / rows[k][k];
        for (let j = k; j <= last; j++) rows[i][j] -= factor * rows[k][j];
      }
    }
    const coefficients = isUsed.map((used, k) => (used ? rows[k][last] / rows[k][k] : 0));
    return { coefficients, squares: Math.max(0, rows[last][last]) };
  };
}
