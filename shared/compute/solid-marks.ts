import { cellCount, forEachCell, type Grid } from '../core/grid';
import { AXES } from '../core/vector';
import { MAX_REACH, SOLID_MARK } from './kernel/lower';

/** `SOLID_MARK` in solid cells, falling by one with each cell of distance, diagonals included, round the wrapped box. */
export function solidMarks(grid: Grid, solid: ArrayLike<number>): Uint8Array {
  const { cells } = grid;
  const strides = [1, cells[0], cells[0] * cells[1]];
  const marks = Uint8Array.from({ length: cellCount(grid) }, (_, cell) => (solid[cell] ? SOLID_MARK : 0));
  let covered = marks.slice();
  for (let distance = 1; distance <= MAX_REACH; distance++) {
    for (const axis of AXES) {
      const before = covered;
      const last = cells[axis] - 1;
      const stride = strides[axis];
      covered = new Uint8Array(marks.length);
      forEachCell(grid, (cell, i, j, k) => {
        const position = axis === 0 ? i : axis === 1 ? j : k;
        const below = position === 0 ? cell + last * stride : cell - stride;
        const above = position === last ? cell - last * stride : cell + stride;
        covered[cell] = before[cell] | before[below] | before[above];
      });
    }
    for (let cell = 0; cell < marks.length; cell++) {
      if (covered[cell] && !marks[cell]) marks[cell] = SOLID_MARK - distance;
    }
  }
  return marks;
}
