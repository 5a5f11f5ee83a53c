import type { Problem } from '../../../core/errors';
import type { Grid } from '../../../core/grid';
import { Neighbours } from '../../../core/neighbours';
import { formatQuantity } from '../../../core/numbers';
import { type Directors, dotCells } from '../../../core/orientation';
import { centreOf } from '../../../physics/geometry/cut-cells';

/** By the number of axes with more than one cell: the most cells with reversed links that a point defect makes. */
const MOST_AT_A_POINT = [0, 0, 4, 14];

/** A cell in a string or a sheet of links whose directors oppose each other, if there is one. */
export function reversedCell(n: Directors, grid: Grid, seams: readonly number[]): number | undefined {
  const neighbours = new Neighbours(grid);
  const reversed = new Set<number>();
  for (let cell = 0; cell < n.length / 3; cell++) {
    for (let direction = 0; direction < 6; direction += 2) {
      const next = neighbours.of(cell, direction);
      if (next < 0) continue;
      const seam = neighbours.leavesBox(cell, direction) ? seams[direction >> 1] : 1;
      if (seam * dotCells(n, cell, next) < 0) reversed.add(cell).add(next);
    }
  }
  const most = MOST_AT_A_POINT[grid.cells.filter((count) => count > 1).length];
  for (const seed of reversed) {
    const cluster = [seed];
    reversed.delete(seed);
    for (const cell of cluster) {
      for (let direction = 0; direction < 6; direction++) {
        const next = neighbours.of(cell, direction);
        if (reversed.delete(next)) cluster.push(next);
      }
    }
    if (cluster.length > most) return seed;
  }
  return undefined;
}

/** `cause` opens the sentence. The window offers the change of model on any warning about `model`. */
export function halfDefectWarning(cause: string, grid: Grid, cell: number): Problem {
  const place = centreOf(grid, cell)
    .map((coordinate) => formatQuantity(coordinate, 'm'))
    .join(', ');
  const message =
    `${cause} near (${place}). That is the mark of half-integer defects, which this model cannot hold, so the result there is doubtful. ` +
    'Use the Q-tensor model: set "model" to "q-tensor" and "landau" to {"kind": "grid"}.';
  return { path: 'model', message };
}
