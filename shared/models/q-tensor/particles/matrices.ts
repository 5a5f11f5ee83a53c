// 3 × 3 matrices by rows, so that entry ij is at 3i + j. Unlike those of core/tensor.ts, these functions allocate nothing.

const ROOT_HALF = Math.SQRT1_2;
const ROOT_SIXTH = 1 / Math.sqrt(6);

export const newMatrix = (): Float64Array => new Float64Array(9);

/** Writes the matrix of the tensor whose five components start at `at`. */
export function writeMatrix(components: Float64Array, at: number, out: Float64Array): void {
  out[0] = ROOT_HALF * components[at + 1] - ROOT_SIXTH * components[at];
  out[4] = -ROOT_HALF * components[at + 1] - ROOT_SIXTH * components[at];
  out[8] = 2 * ROOT_SIXTH * components[at];
  out[1] = out[3] = ROOT_HALF * components[at + 2];
  out[2] = out[6] = ROOT_HALF * components[at + 3];
  out[5] = out[7] = ROOT_HALF * components[at + 4];
}

/** Adds the five components of a matrix's symmetric traceless part to `out`. */
export function addProjection(matrix: Float64Array, out: Float64Array): void {
  out[0] += ROOT_SIXTH * (2 * matrix[8] - matrix[0] - matrix[4]);
  out[1] += ROOT_HALF * (matrix[0] - matrix[4]);
  out[2] += ROOT_HALF * (matrix[1] + matrix[3]);
  out[3] += ROOT_HALF * (matrix[2] + matrix[6]);
  out[4] += ROOT_HALF * (matrix[5] + matrix[7]);
}

/** Entry ij of AB. */
export function productAt(a: Float64Array, b: Float64Array, i: number, j: number): number {
  return a[3 * i] * b[j] + a[3 * i + 1] * b[3 + j] + a[3 * i + 2] * b[6 + j];
}

/** A:B, which is A_ij B_ij. */
export function contractMatrices(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let ij = 0; ij < 9; ij++) sum += a[ij] * b[ij];
  return sum;
}

/** Adds `factor` ε_ikl A_lj to entry ij of `out`. With A = ∂k B, the sum of this over k is the curl of B. */
export function addCurlTerm(k: number, a: Float64Array, factor: number, out: Float64Array): void {
  const next = 3 * ((k + 1) % 3);
  const last = 3 * ((k + 2) % 3);
  for (let j = 0; j < 3; j++) {
    out[last + j] += factor * a[next + j];
    out[next + j] -= factor * a[last + j];
  }
}
