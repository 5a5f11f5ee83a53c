import { cellCount, forEachCell, type Grid } from '../../core/grid';
import { type Vec3, vec3 } from '../../core/vector';
import type { Specimen } from '../../physics/optics/sample';
import { type Drawable, distanceSampler, fieldSampler } from '../drawable';

/** Evenly spaced points along each axis. */
export interface Lattice {
  readonly counts: Vec3;
  /** Points for each cell of the frame. */
  readonly densities: Vec3;
  /** So many points lie before the box. They take the values on its face. */
  readonly margins: Vec3;
}

/** Samples the director at a point given in cells. Gives undefined in a solid, and where it has melted. */
export function fluidDirector(drawable: Drawable): (point: Vec3) => Float64Array | undefined {
  const director = fieldSampler(drawable, 'director');
  const distance = distanceSampler(drawable);
  return (point) => {
    const n = director(point);
    return Number.isNaN(n[0]) || (distance && distance(point)[0] < 0) ? undefined : n;
  };
}

/** The director on more columns. Fringes are finer than the field that causes them, so the picture cannot be enlarged. */
export function resampled(drawable: Drawable, { counts, densities, margins }: Lattice): Specimen {
  const { frame } = drawable;
  const grid: Grid = { ...frame.grid, cells: counts };
  const director = fluidDirector(drawable);
  const order = 'order' in frame.fields ? fieldSampler(drawable, 'order') : undefined;
  const directors = new Float32Array(3 * cellCount(grid));
  const orders = new Float32Array(order ? cellCount(grid) : 0);
  const first = vec3((axis) => 0.5 - margins[axis]);
  forEachCell(grid, (cell, i, j, k) => {
    const point = [
      (i + first[0]) / densities[0],
      (j + first[1]) / densities[1],
      (k + first[2]) / densities[2],
    ] as const;
    const n = director(point);
    if (n) for (let axis = 0; axis < 3; axis++) directors[3 * cell + axis] = n[axis];
    if (order) orders[cell] = order(point)[0] || 0;
  });
  const fields = {
    director: { components: 3, data: directors },
    ...(order && { order: { components: 1, data: orders } }),
  };
  return { grid, fields, values: frame.values };
}
