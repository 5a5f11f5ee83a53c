import { boxCentre } from '../../core/box';
import { cellCentre, cellCount, forEachCell } from '../../core/grid';
import { matrixOf, type Q, tensor } from '../../core/tensor';
import { AXES, add, length, normalise, scale, subtract, type Vec3, vec3 } from '../../core/vector';
import type { Mesh, NodeLattice } from '../../solvers/nodes/mesh';
import type { Droplet } from './schema';

/** One square in a surface energy: weight × (direction·Q − target)² at a point of the mesh. */
export interface Penalty {
  readonly point: number;
  readonly weight: number;
  readonly direction: Q;
  readonly target: number;
}

/** A sliver of a cell still counts this much, so that its corners are not left to the surface alone. */
const LEAST_FILL = 0.02;
const SAMPLES_PER_CELL = 6;

export function radiusOf({ radius }: Droplet, { grid, axes }: NodeLattice): number {
  return radius ?? (Math.min(...axes.map((axis) => grid.cells[axis])) * grid.spacing) / 2;
}

/** The share of each of the grid's cells that lies in the droplet. */
export function dropletFill(droplet: Droplet, lattice: NodeLattice): Float64Array {
  const { grid } = lattice;
  const [centre, radius] = [boxCentre(grid), radiusOf(droplet, lattice)];
  const fill = new Float64Array(cellCount(grid));
  forEachCell(grid, (cell, i, j, k) => {
    const offset = subtract(cellCentre(grid, i, j, k), centre);
    const nearest = length(vec3((axis) => Math.max(0, Math.abs(offset[axis]) - grid.spacing / 2)));
    const share = 0.5 + (radius - length(offset)) / grid.spacing;
    if (nearest < radius) fill[cell] = Math.max(LEAST_FILL, Math.min(1, share));
  });
  return fill;
}

/** Directions spread evenly over the circle or the sphere. */
function* directions({ axes }: NodeLattice, count: number): Generator<Vec3> {
  for (let index = 0; index < count; index++) {
    const height = axes.length === 3 ? (2 * index + 1) / count - 1 : 0;
    const angle = axes.length === 3 ? index * Math.PI * (3 - Math.sqrt(5)) : (2 * Math.PI * (index + 0.5)) / count;
    const own = [Math.sqrt(1 - height ** 2) * Math.cos(angle), Math.sqrt(1 - height ** 2) * Math.sin(angle), height];
    yield vec3((axis) => own[axes.indexOf(axis)] ?? 0);
  }
}

/** The droplet's surface, shared among the nodes round it as linear interpolation would. */
function areas(lattice: NodeLattice, radius: number): Map<number, number> {
  const { grid, axes } = lattice;
  const whole = axes.length === 3 ? 4 * Math.PI * radius ** 2 : 2 * Math.PI * radius;
  const count = Math.ceil(whole * (SAMPLES_PER_CELL / grid.spacing) ** (axes.length - 1));
  const shares = new Map<number, number>();
  for (const direction of directions(lattice, count)) {
    const at = scale(add(boxCentre(grid), scale(direction, radius)), 1 / grid.spacing);
    const low = vec3((axis) => Math.max(0, Math.min(grid.cells[axis] - 1, Math.floor(at[axis]))));
    for (let corner = 0; corner < 8; corner++) {
      const index = vec3((axis) => low[axis] + ((corner >> axis) & 1));
      const share = AXES.reduce<number>((product, axis) => product * (1 - Math.abs(at[axis] - index[axis])), 1);
      const node = lattice.node(...index);
      shares.set(node, (shares.get(node) ?? 0) + (share * whole) / count);
    }
  }
  return shares;
}

const BASIS = [0, 1, 2, 3, 4].map((i) => tensor((j) => Number(i === j)));

/** The four linear forms in Q that vanish for λ(rr − I/3), whatever λ. */
function anyOrderForms([x, y, z]: Vec3): Q[] {
  const values = BASIS.map(matrixOf).map(([[xx, xy, xz], [, yy, yz]]) => [
    xx * x * y - xy * (x * x - 1 / 3),
    xy * z - xz * y,
    yy * x * y - xy * (y * y - 1 / 3),
    xy * z - yz * x,
  ]);
  return [0, 1, 2, 3].map((form) => tensor((i) => values[i][form]));
}

/** `aligned` gives the bulk minimum along a direction. */
export function dropletPenalties(droplet: Droplet, mesh: Mesh, aligned: (n: Vec3) => Q): Penalty[] {
  const { lattice, nodes } = mesh;
  const { kind, strength } = droplet.anchoring;
  const shares = areas(lattice, radiusOf(droplet, lattice));
  return [...nodes].flatMap((node, point) => {
    const weight = strength * (shares.get(node) ?? 0);
    if (weight <= 0) return [];
    const normal = normalise(subtract(lattice.position(node), boxCentre(lattice.grid)));
    if (kind === 'radial-any-order') {
      return anyOrderForms(normal).map((direction) => ({ point, weight, direction, target: 0 }));
    }
    const easy = aligned(normal);
    return BASIS.map((direction, i) => ({ point, weight: weight / 2, direction, target: easy[i] }));
  });
}
