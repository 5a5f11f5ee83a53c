import { cellCentre, cellCount, forEachCell, type Grid } from '../../shared/core/grid';
import { AXES, type Vec3 } from '../../shared/core/vector';
import { addIsosurface } from './isosurface';
import { MeshBuilder } from './mesh-builder';
import { SOLID_COLOUR } from './planes';
import type { Solids } from './scene';

export interface PartShape {
  readonly path: string;
  /** In the grid's unit of length, positive in the fluid. Without it the surface follows the cells. */
  distance?(point: Vec3): number;
}

const FAR = 2.5;

/** A part that reaches from end to end of every axis is the channel around the fluid, and must be seen through. */
function enclosing(grid: Grid, owner: ArrayLike<number>, count: number): boolean[] {
  const touched = new Uint8Array(count + 1);
  forEachCell(grid, (cell, ...index) => {
    if (!owner[cell]) return;
    for (const axis of AXES) {
      if (index[axis] === 0) touched[owner[cell]] |= 1 << axis;
      if (index[axis] === grid.cells[axis] - 1) touched[owner[cell]] |= 8 << axis;
    }
  });
  const faces = (bits: number): number => [...bits.toString(2)].filter((bit) => bit === '1').length;
  return Array.from(touched.subarray(1), (bits) => faces(bits) >= 5);
}

/** Per cell, the part whose surface lies within two cells along an axis, or 0. */
function partsNearby({ cells }: Grid, owner: ArrayLike<number>): Uint16Array {
  const strides = [1, cells[0], cells[0] * cells[1]];
  const nearby = new Uint16Array(owner.length);
  forEachCell({ cells }, (cell, ...index) => {
    for (const axis of AXES) {
      for (const step of [2, 1]) {
        const other = cell + step * strides[axis];
        if (index[axis] + step >= cells[axis] || !owner[cell] === !owner[other]) continue;
        nearby[cell] = nearby[other] = owner[cell] || owner[other];
      }
    }
  });
  return nearby;
}

/** Rounds the steps of a surface that is known only by its cells. No cell changes sides. */
function rounded({ cells }: Grid, distance: Float32Array): Float32Array {
  const strides = [1, cells[0], cells[0] * cells[1]];
  let values = distance;
  for (const axis of [...AXES, ...AXES]) {
    const before = values;
    values = new Float32Array(before.length);
    forEachCell({ cells }, (cell, ...index) => {
      const [down, up] = [index[axis] > 0, index[axis] < cells[axis] - 1].map((inside) => (inside ? strides[axis] : 0));
      values[cell] = (before[cell - down] + 2 * before[cell] + before[cell + up]) / 4;
    });
  }
  return values.map((value, cell) => (value * distance[cell] > 0 ? value : 0.01 * distance[cell]));
}

export function solidsForDisplay(grid: Grid, owner: ArrayLike<number>, shapes: readonly PartShape[]): Solids {
  const encloses = enclosing(grid, owner, shapes.length);
  const nearby = partsNearby(grid, owner);
  const distance = new Float32Array(cellCount(grid));
  forEachCell(grid, (cell, i, j, k) => {
    const shape = shapes[(nearby[cell] && (owner[cell] || nearby[cell])) - 1];
    const size = shape?.distance ? Math.abs(shape.distance(cellCentre(grid, i, j, k))) / grid.spacing : FAR;
    distance[cell] = (owner[cell] ? -1 : 1) * Math.max(1e-3, Math.min(FAR, size));
  });

  if (!shapes.some((shape) => shape.distance)) distance.set(rounded(grid, distance));

  const meshes = [false, true].map((glass) => {
    const own = distance.map((value, cell) => (encloses[(owner[cell] || nearby[cell]) - 1] === glass ? value : FAR));
    const mesh = new MeshBuilder();
    addIsosurface(mesh, grid, own, 0, { colourAt: () => SOLID_COLOUR, capped: !glass });
    return glass ? mesh.build('channel', 'glass') : mesh.build('obstacles', 'matt');
  });
  return { owner, distance, parts: shapes.map(({ path }, index) => ({ path, encloses: encloses[index] })), meshes };
}
