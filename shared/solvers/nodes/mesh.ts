import type { Grid } from '../../core/grid';
import { AXES, type Axis, type Vec3, vec3 } from '../../core/vector';
import type { Links } from '../../numerics/links';

/** The orders in which a path can cross a cell from its lowest corner to its highest, as the bits of its corners. */
function pathsAcross(dimensions: number, path: readonly number[] = [0]): (readonly number[])[] {
  if (path.length > dimensions) return [path];
  const here = path[path.length - 1];
  const bits = Array.from({ length: dimensions }, (_, axis) => 1 << axis).filter((bit) => !(here & bit));
  return bits.flatMap((bit) => pathsAcross(dimensions, [...path, here | bit]));
}

/**
 * The corners of a grid's cells, with each cell cut into simplices round its diagonal: two triangles or six
 * tetrahedra. No angle is obtuse, so linear elements link only neighbours along an axis, with positive weights. A
 * periodic axis with one cell is left out, and integrals are then per unit length along it.
 */
export class NodeLattice {
  readonly axes: readonly Axis[];
  readonly counts: Vec3;
  readonly size: number;
  /** The corners of each simplex of a cell. Corners that follow one another are linked. */
  readonly simplices: readonly (readonly number[])[];
  readonly cellVolume: number;

  constructor(readonly grid: Grid) {
    this.counts = vec3((axis) => grid.cells[axis] + Number(!grid.periodic[axis]));
    this.axes = AXES.filter((axis) => this.counts[axis] > 1);
    this.size = this.counts[0] * this.counts[1] * this.counts[2];
    this.simplices = pathsAcross(this.axes.length);
    this.cellVolume = grid.spacing ** this.axes.length;
  }

  /** Wraps once across periodic faces. */
  node(i: number, j: number, k: number): number {
    const [nx, ny, nz] = this.counts;
    return (i % nx) + nx * ((j % ny) + ny * (k % nz));
  }

  indexOf(node: number): Vec3 {
    const [nx, ny] = this.counts;
    return [node % nx, Math.floor(node / nx) % ny, Math.floor(node / (nx * ny))];
  }

  position(node: number): Vec3 {
    const index = this.indexOf(node);
    return vec3((axis) => (this.counts[axis] > 1 ? index[axis] : 0.5) * this.grid.spacing);
  }

  /** The nodes at the corners of each of the cells, with the first axis in use as the lowest bit. */
  cornersOf(cells: Int32Array): Int32Array {
    const [nx, ny] = this.grid.cells;
    const offsets = Array.from({ length: 2 ** this.axes.length }, (_, corner) =>
      vec3((axis) => (this.axes.includes(axis) ? (corner >> this.axes.indexOf(axis)) & 1 : 0)),
    );
    const corners = new Int32Array(cells.length * offsets.length);
    let at = 0;
    for (const cell of cells) {
      const i = cell % nx;
      const j = Math.floor(cell / nx) % ny;
      const k = Math.floor(cell / (nx * ny));
      for (const offset of offsets) corners[at++] = this.node(i + offset[0], j + offset[1], k + offset[2]);
    }
    return corners;
  }
}

/** Linear elements on some of a lattice's cells. Its points are numbered free ones first. */
export interface Mesh extends Links {
  readonly lattice: NodeLattice;
  /** The lattice's node at each point. */
  readonly nodes: Int32Array;
  /** The grid's cells that it covers, the share of each that counts, and the points at their corners. */
  readonly cells: Int32Array;
  readonly fill: Float64Array;
  readonly corners: Int32Array;
  /** −∫∇φ_i·∇φ_j for each link. */
  readonly stiffness: Float64Array;
  /** ∫φ_i, the lumped mass. */
  readonly mass: Float64Array;
}

/** Adds to both ends of every link of a simplex, whose cell's corners start at `first`. */
export function addToLinks(mesh: Mesh, first: number, simplex: readonly number[], amount: number, to: Float64Array) {
  const { corners, width } = mesh;
  for (let k = 1; k < simplex.length; k++) {
    const slot = 2 * ((simplex[k] ^ simplex[k - 1]) >> 1);
    to[corners[first + simplex[k - 1]] * width + slot + 1] += amount;
    to[corners[first + simplex[k]] * width + slot] += amount;
  }
}

/** The work goes with the number of cells given, not with the size of the lattice. */
export function buildMesh(
  lattice: NodeLattice,
  cells: Int32Array,
  isFree: (node: number) => boolean,
  fill: Float64Array = new Float64Array(cells.length).fill(1),
): Mesh {
  const cornerNodes = lattice.cornersOf(cells);
  const used = cornerNodes.toSorted().filter((node, at, all) => node !== all[at - 1]);
  const unknowns = used.filter(isFree);
  const nodes = Int32Array.from([...unknowns, ...used.filter((node) => !isFree(node))]);
  const pointOf = new Map<number, number>();
  const [size, width] = [nodes.length, 2 * lattice.axes.length];
  const indices = new Int32Array(3 * size);
  for (let point = 0; point < size; point++) {
    pointOf.set(nodes[point], point);
    indices.set(lattice.indexOf(nodes[point]), 3 * point);
  }
  const corners = cornerNodes.map((node) => pointOf.get(node) ?? 0);
  const neighbour = new Int32Array(size * width).map((_, slot) => Math.floor(slot / width));
  const [stiffness, mass] = [new Float64Array(size * width), new Float64Array(size)];
  const free = unknowns.length;
  const mesh = { lattice, size, free, width, neighbour, indices, nodes, cells, fill, corners, stiffness, mass };
  for (let cell = 0; cell < cells.length; cell++) {
    const first = cell << lattice.axes.length;
    const volume = (fill[cell] * lattice.cellVolume) / lattice.simplices.length;
    for (const simplex of lattice.simplices) {
      addToLinks(mesh, first, simplex, volume / lattice.grid.spacing ** 2, stiffness);
      for (let k = 0; k < simplex.length; k++) {
        const point = corners[first + simplex[k]];
        mass[point] += volume / simplex.length;
        if (k === 0) continue;
        const [before, slot] = [corners[first + simplex[k - 1]], 2 * ((simplex[k] ^ simplex[k - 1]) >> 1)];
        neighbour[before * width + slot + 1] = point;
        neighbour[point * width + slot] = before;
      }
    }
  }
  return mesh;
}

/** Adds ∫ c x φ_i to `out` at every point, for a coefficient c that is one number, or one for each simplex. */
export function addConsistentMass(mesh: Mesh, c: number | Float64Array, x: Float64Array, out: Float64Array): void {
  const { size, corners, fill, lattice } = mesh;
  const dimensions = lattice.axes.length;
  const paths = Int32Array.from(lattice.simplices.flat());
  const unit = lattice.cellVolume / lattice.simplices.length / ((dimensions + 1) * (dimensions + 2));
  for (let part = 0; part < x.length; part += size) {
    for (let cell = 0, simplex = 0; cell < fill.length; cell++) {
      const first = cell << dimensions;
      for (let from = 0; from < paths.length; from += dimensions + 1, simplex++) {
        const weight = unit * fill[cell] * (typeof c === 'number' ? c : c[simplex]);
        let sum = 0;
        for (let k = from; k <= from + dimensions; k++) sum += x[part + corners[first + paths[k]]];
        for (let k = from; k <= from + dimensions; k++) {
          const at = part + corners[first + paths[k]];
          out[at] += weight * (sum + x[at]);
        }
      }
    }
  }
}

/** Zeroes a vector at the fixed points. */
export function clearFixed({ size, free }: Links, x: Float64Array): void {
  for (let first = 0; first < x.length; first += size) x.fill(0, first + free, first + size);
}

/** From values at the lattice's nodes, components interleaved, to a vector on the mesh, one component after another. */
export function gather({ lattice, nodes, size }: Mesh, values: ArrayLike<number>): Float64Array {
  const components = values.length / lattice.size;
  const x = new Float64Array(components * size);
  for (let c = 0; c < components; c++) {
    for (let point = 0; point < size; point++) x[c * size + point] = values[components * nodes[point] + c];
  }
  return x;
}

/** The reverse of `gather`. Nodes outside the mesh are left as they are. */
export function scatter(
  { lattice, nodes, size }: Mesh,
  x: Float64Array,
  values: Float64Array = new Float64Array((x.length / size) * lattice.size),
): Float64Array {
  const components = x.length / size;
  for (let c = 0; c < components; c++) {
    for (let point = 0; point < size; point++) values[components * nodes[point] + c] = x[c * size + point];
  }
  return values;
}
