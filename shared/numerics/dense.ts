// Small dense matrices, stored by rows. Nothing is allocated once a solver has been made.

/** Solves with n × n matrices, one after another. */
export class DenseSolver {
  /** The Cholesky factor L, with the reciprocals of its diagonal in place of that diagonal. */
  private readonly factor: Float64Array;
  /** For each column, the row that was exchanged with its pivot's. */
  private readonly exchanges: Int32Array;

  constructor(private readonly n: number) {
    this.factor = new Float64Array(n * n);
    this.exchanges = new Int32Array(n);
  }

  /**
   * Solves (matrix + shift I) out = right by Cholesky's method, which reads only the lower triangle. False if that
   * matrix is not positive definite or not finite.
   */
  solveDefinite(matrix: Float64Array, shift: number, right: Float64Array, out: Float64Array): boolean {
    const { n, factor } = this;
    // Each row of L is followed at once by its step of L y = right.
    for (let i = 0, row = 0; i < n; i++, row += n) {
      let pivot = matrix[row + i] + shift;
      let y = right[i];
      for (let j = 0, earlier = 0; j < i; j++, earlier += n) {
        let entry = matrix[row + j];
        for (let k = 0; k < j; k++) entry -= factor[row + k] * factor[earlier + k];
        entry *= factor[earlier + j];
        factor[row + j] = entry;
        pivot -= entry * entry;
        y -= entry * out[j];
      }
      if (!(pivot > 0 && pivot < Infinity)) return false;
      const reciprocal = 1 / Math.sqrt(pivot);
      factor[row + i] = reciprocal;
      out[i] = y * reciprocal;
    }
    // Then Lᵀ out = y is solved from the last row up.
    for (let i = n - 1; i >= 0; i--) {
      let value = out[i];
      for (let j = i + 1; j < n; j++) value -= factor[n * j + i] * out[j];
      out[i] = value * factor[n * i + i];
    }
    return true;
  }

  /** Inverts in place, by Gauss–Jordan elimination with row pivoting. False if a pivot is zero or not a number. */
  invert(matrix: Float64Array): boolean {
    const { n, exchanges } = this;
    for (let column = 0; column < n; column++) {
      let best = column;
      for (let row = column + 1; row < n; row++) {
        if (Math.abs(matrix[n * row + column]) > Math.abs(matrix[n * best + column])) best = row;
      }
      exchanges[column] = best;
      const pivotRow = n * column;
      if (best !== column) exchange(matrix, pivotRow, n * best, 1, n);
      const reciprocal = 1 / matrix[pivotRow + column];
      if (!Number.isFinite(reciprocal)) return false;
      matrix[pivotRow + column] = 1;
      for (let j = 0; j < n; j++) matrix[pivotRow + j] *= reciprocal;
      for (let row = 0; row < n * n; row += n) {
        if (row === pivotRow) continue;
        const share = matrix[row + column];
        matrix[row + column] = 0;
        for (let j = 0; j < n; j++) matrix[row + j] -= share * matrix[pivotRow + j];
      }
    }
    // An exchange of rows in the matrix is an exchange of columns in its inverse.
    for (let column = n - 1; column >= 0; column--) {
      if (exchanges[column] !== column) exchange(matrix, column, exchanges[column], n, n);
    }
    return true;
  }
}

function exchange(values: Float64Array, a: number, b: number, stride: number, count: number): void {
  for (let i = 0; i < count * stride; i += stride) {
    const kept = values[a + i];
    values[a + i] = values[b + i];
    values[b + i] = kept;
  }
}

/** The greatest sum of sizes along a row. */
export function rowNorm(matrix: Float64Array, n: number): number {
  let greatest = 0;
  for (let row = 0; row < n; row++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += Math.abs(matrix[n * row + j]);
    greatest = Math.max(greatest, sum);
  }
  return greatest;
}
