import type { Grid } from '../../../core/grid';
import { Neighbours } from '../../../core/neighbours';
import { dotCells, Orienter } from '../../../core/orientation';

/** A start as it was written keeps its signs unless a flood leaves clearly fewer links reversed. */
const CLEARLY_FEWER = 0.8;

export const withOpenFaces = (grid: Grid): Grid => ({ ...grid, periodic: [false, false, false] });

function reversal(n: Float32Array | Float64Array, neighbours: Neighbours): number {
  let sum = 0;
  for (let cell = 0; cell < n.length / 3; cell++) {
    for (let direction = 0; direction < 6; direction += 2) {
      const next = neighbours.of(cell, direction);
      if (next >= 0) sum -= Math.min(0, dotCells(n, cell, next));
    }
  }
  return sum;
}

/** Makes the director as smooth a vector field as it can be within the box, in place. Most cells keep their sign. */
export function orientStart(director: Float64Array, grid: Grid): void {
  const neighbours = new Neighbours(withOpenFaces(grid));
  const flooded = new Orienter(neighbours).orient(director);
  if (flooded === director || reversal(flooded, neighbours) > CLEARLY_FEWER * reversal(director, neighbours)) return;
  const agrees = (at: number): number =>
    Math.sign(director[at] * flooded[at] + director[at + 1] * flooded[at + 1] + director[at + 2] * flooded[at + 2]);
  let majority = 0;
  for (let at = 0; at < director.length; at += 3) majority += agrees(at);
  for (let at = 0; at < director.length; at += 3) {
    const sign = agrees(at) * (majority < 0 ? -1 : 1);
    for (let c = at; c < at + 3; c++) director[c] *= sign;
  }
}

/** For each axis, the mean product of the directors that face each other across its periodic faces. */
export function seamAgreement(director: Float64Array, grid: Grid): number[] {
  const neighbours = new Neighbours(grid);
  return grid.periodic.map((periodic, axis) => {
    let sum = 0;
    let count = 0;
    for (let cell = 0; periodic && cell < director.length / 3; cell++) {
      if (!neighbours.leavesBox(cell, 2 * axis)) continue;
      const product = dotCells(director, cell, neighbours.of(cell, 2 * axis));
      sum += product;
      if (product !== 0) count++;
    }
    return count > 0 ? sum / count : 0;
  });
}
