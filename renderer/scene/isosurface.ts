import { triTable } from 'three/addons/objects/MarchingCubes.js';
import type { Grid } from '../../shared/core/grid';
import { sampler } from '../../shared/core/sampler';
import { AXES, type Axis, length, scale, type Vec3, vec3 } from '../../shared/core/vector';
import type { Rgb } from '../../shared/drawing/colour-maps';
import type { MeshBuilder } from './mesh-builder';

/** A noisy field has a surface in nearly every cell, and a display has no use for millions of triangles. */
export const MAX_VERTICES = 400_000;

// The numbering of corners and edges is that of three's table. An edge is its lower corner and its axis.
const CORNERS: readonly Vec3[] = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 1],
  [1, 1, 1],
  [0, 1, 1],
];
const EDGE_CORNERS = [0, 1, 3, 0, 4, 5, 7, 4, 0, 1, 2, 3];
const EDGE_AXES: readonly Axis[] = [0, 1, 0, 1, 0, 1, 0, 1, 2, 2, 2, 2];
const TRIANGLES = triTable as unknown as Int32Array;

/** A plane of sample points: its place in cells, and the two layers of cells whose mean it takes (−1 if outside). */
interface Station {
  readonly at: number;
  readonly layers: readonly [number, number];
}

function stationsAlong({ cells, periodic }: Grid, axis: Axis, capped: boolean): Station[] {
  const last = cells[axis] - 1;
  const face = (at: number, layer: number): Station => ({ at, layers: periodic[axis] ? [0, last] : [layer, layer] });
  const centres = Array.from({ length: cells[axis] }, (_, i): Station => ({ at: i + 0.5, layers: [i, i] }));
  const inside = [face(0, 0), ...centres, face(last + 1, last)];
  return capped ? [{ at: 0, layers: [-1, -1] }, ...inside, { at: last + 1, layers: [-1, -1] }] : inside;
}

function valuesAtStations({ cells }: Grid, values: Float32Array, [xs, ys, zs]: readonly Station[][]): Float32Array {
  const result = new Float32Array(xs.length * ys.length * zs.length);
  let node = 0;
  for (const { layers: k } of zs) {
    for (const { layers: j } of ys) {
      const [rowA, rowB] = [cells[0] * (j[0] + cells[1] * k[0]), cells[0] * (j[1] + cells[1] * k[1])];
      for (const { layers: i } of xs) {
        const outside = i[0] < 0 || j[0] < 0 || k[0] < 0;
        result[node++] = outside ? Infinity : (values[rowA + i[0]] + values[rowB + i[1]]) / 2;
      }
    }
  }
  return result;
}

export interface SurfaceOptions {
  readonly colourAt: (point: Vec3) => Rgb;
  /** Closes the region below the level where it meets the box. */
  readonly capped?: boolean;
  /** Multiplies positions, for values on a finer grid than the scene's. */
  readonly cellSize?: number;
}

/** Adds the surface where cell-centred `values` equal `level`, by marching cubes. It stops at NaN and faces uphill. */
export function addIsosurface(
  mesh: MeshBuilder,
  grid: Grid,
  values: Float32Array,
  level: number,
  { colourAt, capped = false, cellSize = 1 }: SurfaceOptions,
): void {
  const stations = AXES.map((axis) => stationsAlong(grid, axis, capped));
  const [nx, ny, nz] = stations.map((list) => list.length);
  const strides = [1, nx, nx * ny];
  const offsets = CORNERS.map(([x, y, z]) => x + nx * (y + ny * z));
  const nodes = valuesAtStations(grid, values, stations);
  const sample = sampler(grid, { components: 1, data: values });
  const vertices = new Map<number, number>();

  function uphill(point: Vec3): Vec3 {
    const at = (axis: Axis, step: number): number => sample(vec3((a) => point[a] + (a === axis ? step : 0)))[0];
    const gradient = vec3((axis) => (at(axis, 0.5) || 0) - (at(axis, -0.5) || 0));
    return scale(gradient, 1 / length(gradient));
  }

  function vertexOn(node: number, axis: Axis): number {
    const known = vertices.get(3 * node + axis);
    if (known !== undefined) return known;
    const index = [node % nx, Math.floor(node / nx) % ny, Math.floor(node / (nx * ny))];
    const [from, to] = [nodes[node], nodes[node + strides[axis]]];
    const span = stations[axis][index[axis] + 1].at - stations[axis][index[axis]].at;
    const step = span === 0 ? 0 : (span * (level - from)) / (to - from);
    const point = vec3((a) => stations[a][index[a]].at + (a === axis ? step : 0));
    const smooth = span === 0 ? undefined : uphill(point);
    const normal = smooth && !Number.isNaN(smooth[0]) ? smooth : vec3((a) => (a === axis ? Math.sign(to - from) : 0));
    const position = scale(point, cellSize);
    const vertex = mesh.vertex(position, normal, colourAt(position));
    vertices.set(3 * node + axis, vertex);
    return vertex;
  }

  for (let k = 0; k < nz - 1; k++) {
    for (let j = 0; j < ny - 1 && mesh.vertexCount < MAX_VERTICES; j++) {
      for (let node = nx * (j + ny * k), end = node + nx - 1; node < end; node++) {
        let pattern = 0;
        for (let corner = 0; corner < 8 && pattern >= 0; corner++) {
          const value = nodes[node + offsets[corner]];
          if (value < level) pattern |= 1 << corner;
          else if (Number.isNaN(value)) pattern = -1;
        }
        if (pattern <= 0) continue;
        const vertex = (at: number): number =>
          vertexOn(node + offsets[EDGE_CORNERS[TRIANGLES[at]]], EDGE_AXES[TRIANGLES[at]]);
        for (let at = 16 * pattern; TRIANGLES[at] >= 0; at += 3)
          mesh.triangle(vertex(at), vertex(at + 2), vertex(at + 1));
      }
    }
  }
}
