import { BufferAttribute, BufferGeometry, EdgesGeometry } from 'three';
import { forEachCell, type Grid } from '../../shared/core/grid';
import { AXES } from '../../shared/core/vector';
import { FAR_FROM_SURFACE, SOLID_COLOUR, type SolidShapes } from '../../shared/drawing/solid-shapes';
import { addIsosurface } from './isosurface';
import { MeshBuilder } from './mesh-builder';
import type { Mesh, Solids } from './scene';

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

const CREASE_DEGREES = 35;

function edgesOf({ positions, indices }: Mesh): Float32Array {
  const surface = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
  return Float32Array.from(new EdgesGeometry(surface, CREASE_DEGREES).getAttribute('position').array);
}

export function solidsForDisplay(grid: Grid, shapes: SolidShapes): Solids {
  const { owner, nearby, distance, paths } = shapes;
  const encloses = enclosing(grid, owner, paths.length);
  const meshes = [false, true].map((glass) => {
    const own = distance.map((value, cell) =>
      encloses[(owner[cell] || nearby[cell]) - 1] === glass ? value : FAR_FROM_SURFACE,
    );
    const mesh = new MeshBuilder();
    addIsosurface(mesh, grid, own, 0, { colourAt: () => SOLID_COLOUR, capped: !glass });
    return glass ? mesh.build('channel', 'glass') : mesh.build('obstacles', 'matt');
  });
  return {
    ...shapes,
    parts: paths.map((path, index) => ({ path, encloses: encloses[index] })),
    meshes,
    edges: edgesOf(meshes[1]),
  };
}
