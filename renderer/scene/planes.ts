import type { Grid } from '../../shared/core/grid';
import { asVector, cellAt } from '../../shared/core/sampler';
import { axesAlong, length, scale, type Vec3 } from '../../shared/core/vector';
import { mixColours, type Rgb } from '../../shared/drawing/colour-maps';
import type { Colouring } from '../../shared/drawing/colouring';
import { fieldSampler } from '../../shared/drawing/drawable';
import { type Plane, planePoint } from '../../shared/drawing/plane';
import { MeshBuilder } from './mesh-builder';
import type { Mesh, Subject } from './scene';

/** An even lattice over a plane, with about `count` points along its longer side, or more if the plane is narrow. */
export function latticeOn({ cells }: Grid, { axis, at }: Plane, count: number): { points: Vec3[]; pitch: number } {
  const [across, up] = axesAlong(axis).map((a) => cells[a]);
  const longer = Math.max(across, up);
  const pitch = Math.max(1, longer / (2 * count), Math.min(longer / count, (1.25 * Math.sqrt(across * up)) / count));
  const [columns, rows] = [across, up].map((size) => Math.max(1, Math.round(size / pitch)));
  const points = Array.from({ length: columns * rows }, (_, index) =>
    planePoint(
      axis,
      at,
      (((index % columns) + 0.5) * across) / columns,
      ((Math.floor(index / columns) + 0.5) * up) / rows,
    ),
  );
  return { points, pitch };
}

function fluidLattice(
  { frame: { grid }, solids }: Subject,
  plane: Plane,
  count: number,
): { points: Vec3[]; pitch: number } {
  const { points, pitch } = latticeOn(grid, plane, count);
  return { points: points.filter((point) => !solids?.owner[cellAt(grid, point)]), pitch };
}

/** A rod's colour, from that of its director. Rods along z are the far field, and would outshine whatever stands in it. */
export function rodColour(colour: Rgb, n: Vec3): Rgb {
  return mixColours(colour, [0.56 * colour[0], 0.6 * colour[1], 0.68 * colour[2]], n[2] ** 8);
}

export function glyphMesh(subject: Subject, plane: Plane, count: number, colouring: Colouring): Mesh {
  const { points, pitch } = fluidLattice(subject, plane, count);
  const director = fieldSampler(subject, 'director');
  const mesh = new MeshBuilder();
  for (const point of points) {
    const colour = colouring.at(point);
    const n = asVector(director(point));
    if (colour) mesh.rod(point, n, 0.92 * pitch, 0.125 * pitch, rodColour(colour, n));
  }
  return mesh.build('glyphs', 'glossy');
}

/** An arrow of the top speed is a little longer than the gap between arrows. */
export function arrowMesh(subject: Subject, plane: Plane, topSpeed: number, colouring: Colouring): Mesh {
  const { points, pitch } = fluidLattice(subject, plane, 16);
  const velocity = fieldSampler(subject, 'velocity');
  const mesh = new MeshBuilder();
  for (const point of points) {
    const u = asVector(velocity(point));
    const colour = colouring.at(point);
    const speed = length(u);
    if (colour && speed > 0.03 * topSpeed)
      mesh.arrow(point, scale(u, 1 / speed), (1.1 * pitch * speed) / topSpeed, colour);
  }
  return mesh.build('arrows', 'glossy');
}
