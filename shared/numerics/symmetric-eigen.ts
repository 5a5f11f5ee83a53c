export interface Eigenpair {
  readonly value: number;
  /** Of unit length. */
  readonly vector: readonly number[];
}

const MOST_SWEEPS = 30;

/** The eigenpairs of a small symmetric matrix by Jacobi's rotations, the largest value first. */
export function symmetricEigenpairs(matrix: readonly (readonly number[])[]): Eigenpair[] {
  const a = matrix.map((row) => [...row]);
  const vectors = a.map((_, row) => a.map((_, column) => Number(row === column)));
  const mix = (x: number, y: number, angle: number): [number, number] => [
    Math.cos(angle) * x - Math.sin(angle) * y,
    Math.sin(angle) * x + Math.cos(angle) * y,
  ];
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        if (a[p][q] === 0) continue;
        const angle = 0.5 * Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p]));
        for (const row of a) [row[p], row[q]] = mix(row[p], row[q], angle);
        for (const rows of [a, vectors]) {
          for (let at = 0; at < a.length; at++) [rows[p][at], rows[q][at]] = mix(rows[p][at], rows[q][at], angle);
        }
      }
    }
  }
  return vectors.map((vector, at) => ({ value: a[at][at], vector })).sort((x, y) => y.value - x.value);
}
