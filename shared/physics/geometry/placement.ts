import { Euler, Vector3 } from 'three';
import { boxSize, wrap, wrapPosition } from '../../core/box';
import type { Grid } from '../../core/grid';
import { AXES, dot, length, type Vec3, vec3 } from '../../core/vector';
import type { RegularArray } from '../../scenario/placement';
import type { Distance, Shape } from './shapes';

export interface Placement {
  readonly center: Vec3;
  readonly rotation: Vec3;
  readonly array?: RegularArray;
}

/** A body's own x, y and z after it has turned about the box's x, then y, then z. */
export function turnedAxes(rotation: Vec3): Vec3[] {
  const euler = new Euler(...rotation, 'ZYX');
  return AXES.map((axis) => new Vector3().setComponent(axis, 1).applyEuler(euler).toArray());
}

/** Images further than this many boxes away are left out; only a body many times longer than the box reaches so far. */
const MAX_IMAGES = 4;

function withImages(coordinates: readonly number[], period: number, reach: number): number[] {
  const images = Math.min(MAX_IMAGES, Math.ceil(reach / period + 0.5));
  const shifts = Array.from({ length: 2 * images + 1 }, (_, image) => (image - images) * period);
  return coordinates.flatMap((coordinate) => shifts.map((shift) => wrap(coordinate, period) + shift));
}

/** The index of the first of the sorted values that is not below `value`. */
function firstAtLeast(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function nearestOf(sorted: readonly number[], value: number): number {
  const above = Math.min(firstAtLeast(sorted, value), sorted.length - 1);
  return above > 0 && value - sorted[above - 1] < sorted[above] - value ? sorted[above - 1] : sorted[above];
}

/** Takes a field of a shape to the box: the least over all its copies and their periodic images. */
export function place(shape: Shape, field: Distance, { center, rotation, array }: Placement, grid: Grid): Distance {
  const box = boxSize(grid);
  const own = turnedAxes(rotation);
  const half = vec3((axis) => Math.min(shape.halfSize[axis], 2 * length(box)));
  const reach = vec3((axis) => AXES.reduce<number>((sum, a) => sum + Math.abs(own[a][axis]) * half[a], 0));
  // An endless body already runs through the faces that it points at, so it has no images there.
  const runsAlong = (axis: number): boolean =>
    AXES.reduce<number>((sum, a) => sum + (shape.halfSize[a] === Infinity ? own[a][axis] ** 2 : 0), 0) >= 0.499;
  const [xs, ys, zs] = arrayCoordinates(grid, center, array).map((copies, axis) => {
    const all = grid.periodic[axis] && !runsAlong(axis) ? withImages(copies, box[axis], reach[axis]) : copies;
    return [...new Set(all)].sort((a, b) => a - b);
  });
  const from = (offset: Vec3): number => field([dot(own[0], offset), dot(own[1], offset), dot(own[2], offset)]);

  return (position) => {
    const [x, y, z] = wrapPosition(grid, position);
    const x0 = nearestOf(xs, x);
    const y0 = nearestOf(ys, y);
    const z0 = nearestOf(zs, z);
    let best = from([x - x0, y - y0, z - z0]);
    const margin = Math.max(best, 0);
    const rx = reach[0] + margin;
    const ry = reach[1] + margin;
    const rz = reach[2] + margin;
    for (let k = firstAtLeast(zs, z - rz); k < zs.length && zs[k] < z + rz; k++) {
      for (let j = firstAtLeast(ys, y - ry); j < ys.length && ys[j] < y + ry; j++) {
        for (let i = firstAtLeast(xs, x - rx); i < xs.length && xs[i] < x + rx; i++) {
          if (xs[i] !== x0 || ys[j] !== y0 || zs[k] !== z0)
            best = Math.min(best, from([x - xs[i], y - ys[j], z - zs[k]]));
        }
      }
    }
    return best;
  };
}

/** For each axis, the coordinates that the copies of an array take. */
export function arrayCoordinates(grid: Grid, centre: Vec3, array: RegularArray): number[][] {
  return AXES.map((axis) => {
    const count = array?.count[axis] ?? 1;
    const spacing = array?.spacing?.[axis] ?? boxSize(grid)[axis] / count;
    return Array.from({ length: count }, (_, copy) => centre[axis] + (copy - (count - 1) / 2) * spacing);
  });
}
