import type { RealArray } from '../../../compute/program';
import { matrixOf, project, Q_COMPONENTS, tensorAt } from '../../../core/tensor';

/** A Q field as the kernels keep it: the entries xx, yy, xy, xz and yz of each matrix. */
export function entriesOf(q: ArrayLike<number>): Float64Array {
  const entries = new Float64Array(q.length);
  for (let cell = 0; cell < q.length / Q_COMPONENTS; cell++) {
    const [x, y] = matrixOf(tensorAt(q, cell));
    entries.set([x[0], y[1], x[1], x[2], y[2]], Q_COMPONENTS * cell);
  }
  return entries;
}

/** The reverse, in place. */
export function toCoefficients(entries: RealArray): RealArray {
  for (let cell = 0; cell < entries.length / Q_COMPONENTS; cell++) {
    const [xx, yy, xy, xz, yz] = tensorAt(entries, cell);
    const q = project([
      [xx, xy, xz],
      [xy, yy, yz],
      [xz, yz, -xx - yy],
    ]);
    entries.set(q, Q_COMPONENTS * cell);
  }
  return entries;
}
