/** Inverts the n × n matrix at `at` in place, by Gauss–Jordan elimination with row pivoting. False if it is singular. */
export function invert(matrix: Float64Array, n: number, at = 0): boolean {
  const swaps: number[] = [];
  for (let column = 0; column < n; column++) {
    let best = column;
    for (let row = column + 1; row < n; row++) {
      if (Math.abs(matrix[at + n * row + column]) > Math.abs(matrix[at + n * best + column])) best = row;
    }
    swaps.push(best);
    const pivotRow = at + n * column;
    if (best !== column) exchange(matrix, pivotRow, at + n * best, 1, n);
    const factor = 1 / matrix[pivotRow + column];
    if (!Number.isFinite(factor)) return false;
    matrix[pivotRow + column] = 1;
    for (let j = 0; j < n; j++) matrix[pivotRow + j] *= factor;
    for (let row = at; row < at + n * n; row += n) {
      if (row === pivotRow) continue;
      const share = matrix[row + column];
      matrix[row + column] = 0;
      for (let j = 0; j < n; j++) matrix[row + j] -= share * matrix[pivotRow + j];
    }
  }
  for (let column = n - 1; column >= 0; column--) {
    if (swaps[column] !== column) exchange(matrix, at + column, at + swaps[column], n, n);
  }
  return true;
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
