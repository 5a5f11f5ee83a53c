import { wrapPosition } from '../core/box';
import type { PointDefect } from '../core/frame';
import { cellCount, type Grid } from '../core/grid';
import type { Neighbours } from '../core/neighbours';
import { type Directors, dotCells, isFluid } from '../core/orientation';
import { scale, type Vec3 } from '../core/vector';
import { CoreCounter, squareAngle } from './solid-angles';

/** The skyrmion charge of each z layer of an oriented field. */
export function layerCharges(n: Directors, grid: Grid, neighbours: Neighbours, far: Vec3): number[] {
  const counter = new CoreCounter(n, neighbours, far);
  const layer = grid.cells[0] * grid.cells[1];
  return Array.from({ length: grid.cells[2] }, (_, k) => {
    let charge = 0;
    for (let cell = k * layer; cell < (k + 1) * layer; cell++) charge += counter.count(cell);
    return charge;
  });
}

/** Corner c of a cube lies one cell further along x, y and z according to its bits 0, 1 and 2. */
function cubeCharge(n: Directors, c: Int32Array): number {
  const flux =
    squareAngle(n, c[1], c[3], c[7], c[5]) -
    squareAngle(n, c[0], c[2], c[6], c[4]) +
    squareAngle(n, c[2], c[6], c[7], c[3]) -
    squareAngle(n, c[0], c[4], c[5], c[1]) +
    squareAngle(n, c[4], c[5], c[7], c[6]) -
    squareAngle(n, c[0], c[1], c[3], c[2]);
  return Math.round(flux / (4 * Math.PI));
}

/** Directors within one hemisphere cannot wrap the sphere; nor can those along one line, whatever their signs. */
function mayHoldDefect(n: Directors, corners: Int32Array): boolean {
  let opposed = false;
  for (let corner = 1; corner < 8 && !opposed; corner++) opposed = dotCells(n, corners[0], corners[corner]) < 0;
  return (
    opposed &&
    corners.every((cell) => isFluid(n, cell)) &&
    corners.some((cell) => Math.abs(dotCells(n, corners[0], cell)) < 0.9)
  );
}

/** The cubes of eight cell centres over which an oriented field wraps the sphere. `sign` multiplies the field. */
export function pointDefects(n: Directors, grid: Grid, neighbours: Neighbours, sign: number): PointDefect[] {
  const [nx, ny] = grid.cells;
  const corners = new Int32Array(8);
  const defects: PointDefect[] = [];
  for (let cell = 0, count = cellCount(grid); cell < count; cell++) {
    corners[0] = cell;
    corners[1] = neighbours.of(cell, 0);
    corners[2] = neighbours.of(cell, 2);
    corners[4] = neighbours.of(cell, 4);
    if (corners[1] < 0 || corners[2] < 0 || corners[4] < 0) continue;
    corners[3] = corners[1] + corners[2] - cell;
    for (let corner = 1; corner < 4; corner++) corners[4 + corner] = corners[corner] + corners[4] - cell;
    const charge = mayHoldDefect(n, corners) ? cubeCharge(n, corners) : 0;
    if (charge === 0) continue;
    const middle: Vec3 = [(cell % nx) + 1, (Math.floor(cell / nx) % ny) + 1, Math.floor(cell / (nx * ny)) + 1];
    defects.push({ position: wrapPosition(grid, scale(middle, grid.spacing)), charge: sign * charge });
  }
  return defects;
}
