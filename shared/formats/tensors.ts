import type { Field } from '../core/frame';
import { matrixOf, Q_COMPONENTS, tensorAt } from '../core/tensor';

/** The nine entries of a model's Q field, row by row. Other programs know nothing of the basis that it is stored on. */
export function asMatrices({ data }: Field): Field {
  const cells = data.length / Q_COMPONENTS;
  const matrices = data instanceof Float64Array ? new Float64Array(9 * cells) : new Float32Array(9 * cells);
  for (let cell = 0; cell < cells; cell++) matrices.set(matrixOf(tensorAt(data, cell)).flat(), 9 * cell);
  return { components: 9, data: matrices };
}

/** Puts VTK's symmetric tensors, which end in xy, yz, xz, into the order that imports use: xy, xz, yz. */
export function reorderVtkTensors(data: Field['data']): void {
  for (let at = 4; at < data.length; at += 6) [data[at], data[at + 1]] = [data[at + 1], data[at]];
}
