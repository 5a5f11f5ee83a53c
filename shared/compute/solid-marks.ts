import { cellCount, type Grid } from '../core/grid';
import { AXES } from '../core/vector';
import { MAX_REACH, SOLID_MARK } from './kernel/lower';

/** Widens the non-zero cells by one along an axis, whose neighbours lie `stride` apart in blocks of `block` cells. */
function widened(before: Uint8Array, stride: number, block: number): Uint8Array {
  const after = new Uint8Array(before.length);
  for (let start = 0; start < before.length; start += block) {
    const end = start + block;
    for (let cell = start; cell < end; cell++) {
      const below = cell - stride < start ? cell - stride + block : cell - stride;
      const above = cell + stride >= end ? cell + stride - block : cell + stride;
      after[cell] = before[cell] | before[below] | before[above];
    }
  }
  return after;
}

/** `SOLID_MARK` in solid cells, falling by one with each cell of distance, diagonals included, round the wrapped box. */
export function solidMarks(grid: Grid, solid: ArrayLike<number>): Uint8Array {
  const { cells } = grid;
  const strides = [1, cells[0], cells[0] * cells[1]];
  const marks = new Uint8Array(cellCount(grid));
  for (let cell = 0; cell < marks.length; cell++) marks[cell] = solid[cell] ? SOLID_MARK : 0;
  let covered: Uint8Array = marks;
  for (let distance = 1; distance <= MAX_REACH; distance++) {
    for (const axis of AXES) covered = widened(covered, strides[axis], strides[axis] * cells[axis]);
    for (let cell = 0; cell < marks.length; cell++) {
      if (covered[cell] && !marks[cell]) marks[cell] = SOLID_MARK - distance;
    }
  }
  return marks;
}
