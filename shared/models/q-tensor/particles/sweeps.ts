import type { Stencils } from './stencils';

/**
 * A linear system on the particles. Row i has a block of its own, and one number for each neighbour, whatever the
 * component. The first link of a row, which is the particle's own, is left out of the sweeps.
 */
export interface Rows extends Pick<Stencils, 'starts' | 'columns'> {
  readonly links: Float64Array;
  /** The inverse of each row's own block. */
  readonly inverses: Float64Array;
}

/** A Gauss–Seidel sweep there and back, for one number on each particle. */
export function sweepScalars({ starts, columns, links, inverses }: Rows, rhs: Float64Array, x: Float64Array): void {
  const count = x.length;
  for (let turn = 0; turn < 2 * count; turn++) {
    const i = turn < count ? turn : 2 * count - 1 - turn;
    let sum = rhs[i];
    for (let at = starts[i] + 1; at < starts[i + 1]; at++) sum -= links[at] * x[columns[at]];
    x[i] = inverses[i] * sum;
  }
}

/** The same for five. */
export function sweepTensors({ starts, columns, links, inverses }: Rows, rhs: Float64Array, x: Float64Array): void {
  const count = x.length / 5;
  for (let turn = 0; turn < 2 * count; turn++) {
    const i = turn < count ? turn : 2 * count - 1 - turn;
    let a = rhs[5 * i];
    let b = rhs[5 * i + 1];
    let c = rhs[5 * i + 2];
    let d = rhs[5 * i + 3];
    let e = rhs[5 * i + 4];
    for (let at = starts[i] + 1, end = starts[i + 1]; at < end; at++) {
      const link = links[at];
      const j = 5 * columns[at];
      a -= link * x[j];
      b -= link * x[j + 1];
      c -= link * x[j + 2];
      d -= link * x[j + 3];
      e -= link * x[j + 4];
    }
    for (let row = 0, m = 25 * i; row < 5; row++, m += 5) {
      x[5 * i + row] =
        inverses[m] * a + inverses[m + 1] * b + inverses[m + 2] * c + inverses[m + 3] * d + inverses[m + 4] * e;
    }
  }
}

/** What a sweep changes, which is the update that Anderson's acceleration takes. */
export const changeBy =
  (sweep: (x: Float64Array) => void) =>
  (x: Float64Array, out: Float64Array): void => {
    out.set(x);
    sweep(out);
    for (let i = 0; i < x.length; i++) out[i] -= x[i];
  };
