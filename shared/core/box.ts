import type { Grid } from './grid';
import { scale, type Vec3, vec3 } from './vector';

export const boxSize = ({ cells, spacing }: Pick<Grid, 'cells' | 'spacing'>): Vec3 => scale(cells, spacing);
export const boxCentre = (grid: Grid): Vec3 => scale(boxSize(grid), 0.5);

/** `value` brought into [0, period). */
export const wrap = (value: number, period: number): number => value - period * Math.floor(value / period);

/** The shortest of the periodic images of an offset. */
export function nearestImage(grid: Grid, offset: Vec3): Vec3 {
  return vec3((axis) => {
    const period = grid.cells[axis] * grid.spacing;
    return grid.periodic[axis] ? offset[axis] - period * Math.round(offset[axis] / period) : offset[axis];
  });
}

export function wrapPosition(grid: Grid, position: Vec3): Vec3 {
  return vec3((axis) => (grid.periodic[axis] ? wrap(position[axis], grid.cells[axis] * grid.spacing) : position[axis]));
}
