import type { Assets } from '../core/assets';
import type { Frame } from '../core/frame';
import { cellCentre, cellCount, forEachCell, type Grid } from '../core/grid';
import { AXES, type Vec3 } from '../core/vector';
import { buildParts } from '../physics/geometry/solids';
import type { Geometry } from '../scenario/geometry';
import type { Rgb } from './colour-maps';

export const SOLID_COLOUR: Rgb = [138, 148, 163];

/** The distance, in cells, that stands for any greater one. */
export const FAR_FROM_SURFACE = 2.5;
/** No centre lies on a surface, so the sign of its distance always says which side it is on. */
const LEAST_DISTANCE = 1e-3;

/** A frame's solids, with surfaces that are smoother than its cells. */
export interface SolidShapes {
  /** Per cell: 0 in the fluid, else the part's index + 1. */
  readonly owner: ArrayLike<number>;
  /** Per cell: the index + 1 of a part whose surface lies within two cells along an axis, or 0. */
  readonly nearby: Uint16Array;
  /** In cells, positive in the fluid; exact only beside a surface. */
  readonly distance: Float32Array;
  /** Each part's key in the scenario. */
  readonly paths: readonly string[];
}

const stridesOf = ({ cells }: Grid): Vec3 => [1, cells[0], cells[0] * cells[1]];

function partsNearby(grid: Grid, owner: ArrayLike<number>): Uint16Array {
  const strides = stridesOf(grid);
  const nearby = new Uint16Array(owner.length);
  forEachCell(grid, (cell, ...index) => {
    for (const axis of AXES) {
      for (let step = 2; step > 0; step--) {
        const other = cell + step * strides[axis];
        if (index[axis] + step >= grid.cells[axis] || !owner[cell] === !owner[other]) continue;
        nearby[cell] = nearby[other] = owner[cell] || owner[other];
      }
    }
  });
  return nearby;
}

/** Rounds the steps of a surface that is known only by its cells. No cell changes sides. */
function rounded(grid: Grid, distance: Float32Array): Float32Array {
  const strides = stridesOf(grid);
  let values = distance;
  for (const axis of [...AXES, ...AXES]) {
    const before = values;
    values = new Float32Array(before.length);
    forEachCell(grid, (cell, ...index) => {
      const down = index[axis] > 0 ? cell - strides[axis] : cell;
      const up = index[axis] < grid.cells[axis] - 1 ? cell + strides[axis] : cell;
      values[cell] = (before[down] + 2 * before[cell] + before[up]) / 4;
    });
  }
  return values.map((value, cell) => (value * distance[cell] > 0 ? value : 0.01 * distance[cell]));
}

/** The surfaces are the geometry's own if it accounts for every part in the frame. Otherwise they follow the cells. */
export function solidShapesOf(
  { grid, fields }: Frame,
  { channel = { kind: 'slab' }, obstacles = [] }: Partial<Geometry> = {},
  assets: Assets = new Map(),
): SolidShapes | undefined {
  const owner = fields.solid?.data;
  if (!owner) return undefined;
  const { parts } = buildParts({ channel, obstacles }, grid, assets);
  const count = new Float32Array(owner).reduce((most, part) => Math.max(most, part), 0);
  const known = parts.length >= count;
  const nearby = partsNearby(grid, owner);
  const distance = new Float32Array(cellCount(grid));
  forEachCell(grid, (cell, i, j, k) => {
    const part = known && nearby[cell] ? parts[(owner[cell] || nearby[cell]) - 1] : undefined;
    const size = part ? Math.abs(part.distance(cellCentre(grid, i, j, k))) / grid.spacing : FAR_FROM_SURFACE;
    distance[cell] = (owner[cell] ? -1 : 1) * Math.max(LEAST_DISTANCE, Math.min(FAR_FROM_SURFACE, size));
  });
  return known
    ? { owner, nearby, distance, paths: parts.map(({ path }) => path) }
    : { owner, nearby, distance: rounded(grid, distance), paths: new Array<string>(count).fill('geometry') };
}
