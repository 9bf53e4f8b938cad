/** The natural frequencies of a structure, from its stiffness and mass matrices. */

type Matrix = number[][];

/** In hertz, lowest first: the roots of det(K − ω²M) = 0. It overwrites both matrices. */
export function naturalFrequencies(stiffness: Matrix, mass: Matrix): number[] {
  // The same row and column operations on both keep the roots, and turn M into the identity.
  for (let k = 0; k < mass.length; k++) {
    const scale = 1 / Math.sqrt(mass[k][k]);
    for (let i = k + 1; i < mass.length; i++) {
      const factor = -mass[i][k] / mass[k][k];
      transform(stiffness, k, i, 1, 0, factor, 1);
      transform(mass, k, i, 1, 0, factor, 1);
    }
    for (let j = 0; j < mass.length; j++) {
      stiffness[k][j] *= scale;
      stiffness[j][k] *= scale;
    }
  }
  return eigenvalues(stiffness).map((square) => Math.sqrt(square) / (2 * Math.PI));
}

/** Jacobi's method for a positive definite matrix: each rotation clears one entry. */
function eigenvalues(a: Matrix): number[] {
  for (let isDiagonal = false; !isDiagonal; ) {
    isDiagonal = true;
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        if (!(a[p][q] * a[p][q] > 1e-20 * Math.abs(a[p][p] * a[q][q]))) continue;
        isDiagonal = false;
        const gap = (a[q][q] - a[p][p]) / (2 * a[p][q]);
        const tan = (gap < 0 ? -1 : 1) / (Math.abs(gap) + Math.sqrt(1 + gap * gap));
        const cos = 1 / Math.sqrt(1 + tan * tan);
        transform(a, p, q, cos, -tan * cos, tan * cos, cos);
        a[p][q] = a[q][p] = 0;
      }
    }
  }
  return a.map((row, i) => row[i]).sort((low, high) => low - high);
}

/** Multiplies rows p and q, and then columns p and q, by [[pp, pq], [qp, qq]]. */
function transform(a: Matrix, p: number, q: number, pp: number, pq: number, qp: number, qq: number): void {
  for (let j = 0; j < a.length; j++) {
    const first = a[p][j];
    a[p][j] = pp * first + pq * a[q][j];
    a[q][j] = qp * first + qq * a[q][j];
  }
  for (const row of a) {
    const first = row[p];
    row[p] = pp * first + pq * row[q];
    row[q] = qp * first + qq * row[q];
  }
}
