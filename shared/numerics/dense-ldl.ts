/** Subtracts from four rows of `matrix`, in the columns from `pivots` to `end`, what the eliminated unknowns contribute. */
function updateRows(
  matrix: Float64Array,
  size: number,
  row: number,
  end: number,
  scaled: Float64Array,
  factor: Float64Array,
  pivots: number,
): void {
  for (let column = pivots; column < end; column += 2) {
    let a0 = 0;
    let a1 = 0;
    let a2 = 0;
    let a3 = 0;
    let b0 = 0;
    let b1 = 0;
    let b2 = 0;
    let b3 = 0;
    for (let at = column * pivots, stop = at + pivots, k = 0; at < stop; at++, k += 4) {
      const a = factor[at];
      const b = factor[at + pivots];
      const w0 = scaled[k];
      const w1 = scaled[k + 1];
      const w2 = scaled[k + 2];
      const w3 = scaled[k + 3];
      a0 += w0 * a;
      a1 += w1 * a;
      a2 += w2 * a;
      a3 += w3 * a;
      b0 += w0 * b;
      b1 += w1 * b;
      b2 += w2 * b;
      b3 += w3 * b;
    }
    const at = row * size + column;
    matrix[at] -= a0;
    matrix[at + size] -= a1;
    matrix[at + 2 * size] -= a2;
    matrix[at + 3 * size] -= a3;
    if (column + 1 === size) continue;
    matrix[at + 1] -= b0;
    matrix[at + size + 1] -= b1;
    matrix[at + 2 * size + 1] -= b2;
    matrix[at + 3 * size + 1] -= b3;
  }
}

/** Rows are taken four at a time, so both arrays of `eliminate` need this many spare rows. */
export const SPARE_ROWS = 4;

/**
 * The first `pivots` steps of L D Lᵀ, without pivoting, on the lower triangle of `matrix`, whose trailing block becomes
 * the Schur complement. `factor` gets those columns of L by rows, with 1/D on the diagonal. `scaled` is work space.
 */
export function eliminate(
  matrix: Float64Array,
  size: number,
  pivots: number,
  factor: Float64Array,
  scaled: Float64Array,
): void {
  for (let row = 0; row < size; row += 4) {
    const end = Math.min(size, row + 4);
    for (let column = 0, last = Math.min(pivots, end); column < last; column++) {
      let s0 = matrix[row * size + column];
      let s1 = matrix[(row + 1) * size + column];
      let s2 = matrix[(row + 2) * size + column];
      let s3 = matrix[(row + 3) * size + column];
      const diagonal = column * pivots + column;
      for (let at = column * pivots, k = 0; at < diagonal; at++, k += 4) {
        const l = factor[at];
        s0 -= scaled[k] * l;
        s1 -= scaled[k + 1] * l;
        s2 -= scaled[k + 2] * l;
        s3 -= scaled[k + 3] * l;
      }
      scaled[4 * column] = s0;
      scaled[4 * column + 1] = s1;
      scaled[4 * column + 2] = s2;
      scaled[4 * column + 3] = s3;
      if (column >= row) factor[diagonal] = 1 / scaled[4 * column + column - row];
      for (let r = Math.max(row, column + 1); r < end; r++)
        factor[r * pivots + column] = scaled[4 * column + r - row] * factor[diagonal];
    }
    updateRows(matrix, size, row, end, scaled, factor, pivots);
  }
}
