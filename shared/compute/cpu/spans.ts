import { cellIndex } from '../../core/grid';
import type { Store } from '../kernel/graph';
import { type LoweredKernel, MAX_REACH, type Neighbourhood, SOLID_MARK } from '../kernel/lower';
import type { MemoryLayout } from './layout';

/** The words of a span: a stretch of one row that one function handles. */
export const SPAN = { function: 0, start: 1, end: 2, y: 3, z: 4, scratch: 5, words: 9 };

/** Gives the index of the function that runs these stores, on inner vectors or on the edge vector with this number. */
export type FunctionFor = (stores: readonly Store[], edge?: number) => number;

export interface KernelSpans {
  readonly records: Int32Array;
  /** For each slab, and one past the last, its first word in `records`. */
  readonly slabStarts: readonly number[];
}

/** Cuts the grid into spans by the variant of the kernel that they need, leaving out vectors that are wholly solid. */
export function listSpans(
  layout: MemoryLayout,
  kernel: LoweredKernel,
  marks: Uint8Array | undefined,
  functionFor: FunctionFor,
): KernelSpans {
  const { grid, slabAxis, strides, lanes, innerVectors, edgeVectors } = layout;
  const records: number[] = [];
  const slabStarts = [0];
  const nearFace = (axis: number, position: number): boolean =>
    position < kernel.faceReach[axis] || position + kernel.faceReach[axis] >= grid.cells[axis];
  const innerCells = Array.from({ length: innerVectors }, (_, vector) =>
    Array.from({ length: lanes }, (_, lane) => MAX_REACH + vector * lanes + lane),
  );

  const listRow = (y: number, z: number): void => {
    const row = y * strides[1] + z * strides[2];
    const first = cellIndex(grid, 0, y, z);
    const faceRow = nearFace(1, y) || nearFace(2, z);
    const classify = (xs: readonly number[]): Neighbourhood | undefined => {
      if (marks && kernel.solidReach >= 0) {
        if (xs.every((x) => marks[first + x] === SOLID_MARK)) return undefined;
        if (xs.some((x) => marks[first + x] >= SOLID_MARK - kernel.solidReach)) return 'solid';
      }
      return faceRow || xs.some((x) => nearFace(0, x)) ? 'face' : 'bulk';
    };
    let previous: Neighbourhood | undefined;
    for (const xs of innerCells) {
      const near = classify(xs);
      const start = row + xs[0] * strides[0];
      const end = start + lanes * strides[0];
      if (near && near === previous) records[records.length - SPAN.words + SPAN.end] = end;
      else if (near) records.push(functionFor(kernel.stores[near]), start, end, y, z, 0, 0, 0, 0);
      previous = near;
    }
    for (const [edge, xs] of edgeVectors.entries()) {
      const near = classify(xs);
      if (near) records.push(functionFor(kernel.stores[near], edge), row, row, y, z, 0, 0, 0, 0);
    }
  };

  for (let slab = 0; slab < grid.cells[slabAxis]; slab++) {
    for (let row = 0; row < grid.cells[3 - slabAxis]; row++) {
      if (slabAxis === 1) listRow(slab, row);
      else listRow(row, slab);
    }
    slabStarts.push(records.length);
  }
  return { records: Int32Array.from(records), slabStarts };
}
