import type { Grid } from '../../shared/core/grid';
import { asVector, cellAt, sampler } from '../../shared/core/sampler';
import { type Axis, length, scale, type Vec3 } from '../../shared/core/vector';
import { mixColours, type Rgb } from '../../shared/drawing/colour-maps';
import { type Colouring, fieldSampler } from './measures';
import { MeshBuilder } from './mesh-builder';
import { type Mesh, planeAxes, planePoint, type Sheet, type Subject } from './scene';

export const SOLID_COLOUR: Rgb = [138, 148, 163];
const SHEET_TEXELS = 400;

export interface Plane {
  readonly axis: Axis;
  /** In cells. */
  readonly at: number;
}

export function sliceSheet({ frame: { grid }, solids }: Subject, { axis, at }: Plane, colouring: Colouring): Sheet {
  const [across, up] = planeAxes(axis).map((a) => grid.cells[a]);
  const fine = Math.max(1, Math.floor(SHEET_TEXELS / Math.max(across, up)));
  const [width, height] = [fine * across, fine * up];
  const distance = solids && sampler(grid, { components: 1, data: solids.distance });
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const point = planePoint(axis, at, (column + 0.5) / fine, (row + 0.5) / fine);
      const colour = colouring.at(point) ?? SOLID_COLOUR;
      const solidShare = distance ? Math.min(1, 0.5 - fine * distance(point)[0]) : 0;
      rgba.set(solidShare > 0 ? mixColours(colour, SOLID_COLOUR, solidShare) : colour, 4 * (column + width * row));
    }
  }
  return { axis, at, width, height, rgba: new Uint8Array(rgba.buffer) };
}

/** An even lattice over a plane, with about `count` points along its longer side, or more if the plane is narrow. */
export function latticeOn({ cells }: Grid, { axis, at }: Plane, count: number): { points: Vec3[]; pitch: number } {
  const [across, up] = planeAxes(axis).map((a) => cells[a]);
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

/** Rods along z are the far field, and would outshine whatever stands in it. */
const shaded = ([red, green, blue]: Rgb): Rgb => [0.56 * red, 0.6 * green, 0.68 * blue];

export function glyphMesh(subject: Subject, plane: Plane, count: number, colouring: Colouring): Mesh {
  const { points, pitch } = fluidLattice(subject, plane, count);
  const director = fieldSampler(subject, 'director');
  const mesh = new MeshBuilder();
  for (const point of points) {
    const colour = colouring.at(point);
    const n = asVector(director(point));
    if (colour) mesh.rod(point, n, 0.92 * pitch, 0.125 * pitch, mixColours(colour, shaded(colour), n[2] ** 8));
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
