import { wrapPosition } from '../core/box';
import type { PointDefect } from '../core/frame';
import { cellCount, type Grid } from '../core/grid';
import type { Neighbours } from '../core/neighbours';
import { type Directors, dotCells, isFluid } from '../core/orientation';
import { scale, type Vec3 } from '../core/vector';
import { conesOf } from './cones';
import { CoreCounter, squareAngle } from './solid-angles';

/** The skyrmion charge of each z layer of an oriented field. */
export function layerCharges(n: Directors, grid: Grid, neighbours: Neighbours, far: Vec3): number[] {
  const counter = new CoreCounter(n, neighbours, far);
  const layer = grid.cells[0] * grid.cells[1];
  return Array.from({ length: grid.cells[2] }, (_, k) => {
    return counter.countAll(k * layer, (k + 1) * layer);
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
  const cones = conesOf(n);
  const corners = new Int32Array(8);
  const defects: PointDefect[] = [];
  for (let cell = 0, count = cellCount(grid); cell < count; cell++) {
    const alongX = neighbours.of(cell, 0);
    const alongY = neighbours.of(cell, 2);
    const alongZ = neighbours.of(cell, 4);
    if (alongX < 0 || alongY < 0 || alongZ < 0) continue;
    const across = alongX + alongY - cell;
    const up = alongZ - cell;
    const below = cones[cell] & cones[alongX] & cones[alongY] & cones[across];
    if (below & cones[alongZ] & cones[alongX + up] & cones[alongY + up] & cones[across + up]) continue;
    corners[0] = cell;
    corners[1] = alongX;
    corners[2] = alongY;
    corners[3] = across;
    for (let corner = 0; corner < 4; corner++) corners[4 + corner] = corners[corner] + up;
    const charge = isFluid(n, cell) && mayHoldDefect(n, corners) ? cubeCharge(n, corners) : 0;
    if (charge === 0) continue;
    const middle: Vec3 = [(cell % nx) + 1, (Math.floor(cell / nx) % ny) + 1, Math.floor(cell / (nx * ny)) + 1];
    defects.push({ position: wrapPosition(grid, scale(middle, grid.spacing)), charge: sign * charge });
  }
  return defects;
}
