import type { Grid } from '../core/grid';
import type { Axis, Vec3 } from '../core/vector';

export interface Plane {
  /** Its normal. A picture of the plane has `axesAlong(axis)` to the right and upwards. */
  readonly axis: Axis;
  /** In cells. */
  readonly at: number;
}

/** The point of a plane that lies `u` to the right and `v` up. */
export function planePoint(axis: Axis, at: number, u: number, v: number): Vec3 {
  return axis === 0 ? [at, u, v] : axis === 1 ? [u, at, v] : [u, v, at];
}

/** Planes sit on cell centres, so that they show computed values. Half-way is the mid-plane of the analyses. */
export function planeLevel({ cells }: Grid, axis: Axis, share: number): number {
  return Math.max(0, Math.min(cells[axis] - 1, Math.floor(share * cells[axis]))) + 0.5;
}

export const midPlane = (grid: Grid, axis: Axis): Plane => ({ axis, at: planeLevel(grid, axis, 0.5) });

/** The plane that shows the most: normal to z, unless the grid is flat along x or y. */
export function widestNormal({ cells }: Grid): Axis {
  if (cells[2] === 1 || (cells[0] > 1 && cells[1] > 1)) return 2;
  return cells[1] > 1 ? 0 : 1;
}
