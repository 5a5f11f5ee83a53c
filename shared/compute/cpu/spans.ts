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

const NEIGHBOURHOODS: readonly Neighbourhood[] = ['bulk', 'face', 'solid'];
const [BULK, FACE, SOLID] = [0, 1, 2];
/** The kind of a vector that is wholly solid, and is left out. */
const SKIPPED = -1;
/** The `edge` of a span of inner vectors. */
const INNER = -1;

/** Spans before they have functions. In the function's word each has its kind, and in the first scratch word its edge. */
function cutIntoSpans(
  layout: MemoryLayout,
  { faceReach, solidReach }: Pick<LoweredKernel, 'faceReach' | 'solidReach'>,
  marks: Uint8Array | undefined,
): KernelSpans {
  const { grid, slabAxis, strides, lanes, innerVectors, edgeVectors } = layout;
  const records: number[] = [];
  const slabStarts = [0];
  const nearFace = (axis: number, position: number): boolean =>
    position < faceReach[axis] || position + faceReach[axis] >= grid.cells[axis];
  const innerCells = Array.from({ length: innerVectors }, (_, vector) =>
    Array.from({ length: lanes }, (_, lane) => MAX_REACH + vector * lanes + lane),
  );
  const vectors = [...innerCells, ...edgeVectors];
  const byFace = vectors.map((xs) => xs.some((x) => nearFace(0, x)));

  const classify = (vector: number, firstCell: number, faceRow: boolean): number => {
    if (marks && solidReach >= 0) {
      const xs = vectors[vector];
      let least = SOLID_MARK;
      let greatest = 0;
      for (let lane = 0; lane < xs.length; lane++) {
        least = Math.min(least, marks[firstCell + xs[lane]]);
        greatest = Math.max(greatest, marks[firstCell + xs[lane]]);
      }
      if (least === SOLID_MARK) return SKIPPED;
      if (greatest >= SOLID_MARK - solidReach) return SOLID;
    }
    return faceRow || byFace[vector] ? FACE : BULK;
  };

  const listRow = (y: number, z: number): void => {
    const row = y * strides[1] + z * strides[2];
    const firstCell = cellIndex(grid, 0, y, z);
    const faceRow = nearFace(1, y) || nearFace(2, z);
    let previous = SKIPPED;
    for (let vector = 0; vector < innerVectors; vector++) {
      const kind = classify(vector, firstCell, faceRow);
      const start = row + vectors[vector][0] * strides[0];
      const end = start + lanes * strides[0];
      if (kind !== SKIPPED && kind === previous) records[records.length - SPAN.words + SPAN.end] = end;
      else if (kind !== SKIPPED) records.push(kind, start, end, y, z, INNER, 0, 0, 0);
      previous = kind;
    }
    for (let edge = 0; edge < edgeVectors.length; edge++) {
      const kind = classify(innerVectors + edge, firstCell, faceRow);
      if (kind !== SKIPPED) records.push(kind, row, row, y, z, edge, 0, 0, 0);
    }
  };

  for (let slab = 0; slab < grid.cells[slabAxis]; slab++) {
    for (let row = 0; row < grid.cells[3 - slabAxis]; row++) {
      if (slabAxis === 1) listRow(slab, row);
      else listRow(row, slab);
    }
    slabStarts.push(records.length);
  }
  return { records: new Int32Array(records), slabStarts };
}

/**
 * Gives the function that cuts the grid into spans by the variant of a kernel that they need, leaving out vectors that
 * are wholly solid. Kernels of the same reach share one cut.
 */
export function spanLister(
  layout: MemoryLayout,
  marks: Uint8Array | undefined,
  functionFor: FunctionFor,
): (kernel: LoweredKernel) => KernelSpans {
  const cuts = new Map<string, KernelSpans>();
  return (kernel) => {
    const key = `${kernel.faceReach} ${kernel.solidReach}`;
    const cut = cuts.get(key) ?? cutIntoSpans(layout, kernel, marks);
    cuts.set(key, cut);
    const stores = NEIGHBOURHOODS.map((neighbourhood) => kernel.stores[neighbourhood]);
    const records = cut.records.slice();
    for (let at = 0; at < records.length; at += SPAN.words) {
      const edge = records[at + SPAN.scratch];
      records[at + SPAN.function] = functionFor(stores[records[at + SPAN.function]], edge === INNER ? undefined : edge);
      records[at + SPAN.scratch] = 0;
    }
    return { records, slabStarts: cut.slabStarts };
  };
}
