import { forEachCell } from '../../core/grid';
import { Neighbours } from '../../core/neighbours';
import type { Links } from '../../numerics/links';
import type { StaggeredGrid } from './grid';

/** The grid's cells, in their own order and without ghosts, for the multigrid solver. */
export function cellLinks({ grid, axes, cells }: StaggeredGrid): Links {
  const size = cells.length;
  const width = 2 * axes.length;
  const neighbours = new Neighbours(grid);
  const [neighbour, indices] = [new Int32Array(size * width), new Int32Array(3 * size)];
  forEachCell(grid, (cell, i, j, k) => {
    indices.set([i, j, k], 3 * cell);
    for (let slot = 0; slot < width; slot++) {
      const other = neighbours.of(cell, slot ^ 1);
      neighbour[cell * width + slot] = other < 0 ? cell : other;
    }
  });
  return { size, free: size, width, neighbour, indices };
}
