import { type CoarseAxis, hatsAlong, nodeCount } from '../../../compute/coarse';
import { cellCount, cellIndex, forEachCell, type Grid } from '../../../core/grid';
import { vec3 } from '../../../core/vector';
import { DenseSolver } from '../../../numerics/dense';
import type { Face } from '../../../scenario/boundaries';

/** Holds the correction near zero on a face of given pressure, as this many links to the face would. */
const FACE_LINKS = 20;
/** Hats that hardly meet the fluid would make the matrix singular. This share of its greatest entry is added to the diagonal. */
const SHIFT = 1e-9;

/** The eight hats that meet a cell: their nodes, their values, and their slopes along each axis. */
class Corners {
  readonly nodes = new Int32Array(8);
  readonly values = new Float64Array(8);
  readonly slopes = new Float64Array(24);
  private readonly hats;

  constructor(
    private readonly axes: readonly CoarseAxis[],
    private readonly cells: readonly number[],
  ) {
    this.hats = axes.map((axis, index) => hatsAlong(axis, cells[index]));
  }

  /** With a face, the values are those on the cell's side that lies on it. */
  moveTo(index: readonly number[], face?: Face): void {
    this.nodes.fill(0);
    this.values.fill(1);
    this.slopes.fill(1);
    for (let axis = 2; axis >= 0; axis--) {
      const { lower, upper, share } = this.hats[axis];
      const { nodes, intervals } = this.axes[axis];
      const place = face?.axis === axis ? Number(face.side > 0) : share[index[axis]];
      const slope = nodes > 1 ? intervals / this.cells[axis] : 0;
      for (let corner = 0; corner < 8; corner++) {
        const high = (corner >> axis) & 1;
        const value = high ? place : 1 - place;
        this.nodes[corner] = this.nodes[corner] * nodes + (high ? upper : lower)[index[axis]];
        this.values[corner] *= value;
        for (let b = 0; b < 3; b++) this.slopes[3 * corner + b] *= b !== axis ? value : high ? slope : -slope;
      }
    }
  }
}

/** Removes from the inverse the uniform pressure, which no flow determines, and a net source, which none can carry off. */
function removeUniformPart(inverse: Float64Array, weights: Float64Array): void {
  const size = weights.length;
  const whole = weights.reduce((sum, weight) => sum + weight);
  for (const [along, across] of [
    [1, size],
    [size, 1],
  ]) {
    for (let line = 0; line < size; line++) {
      let mean = 0;
      for (let at = 0; at < size; at++) mean += (inverse[line * across + at * along] * weights[at]) / whole;
      for (let at = 0; at < size; at++) inverse[line * across + at * along] -= mean;
    }
  }
}

/** The inverse of Galerkin's matrix for −∇·(mobility ∇p) on the hats, with p = 0 on the `held` faces. In cells. */
export function darcyInverse(
  grid: Grid,
  axes: readonly CoarseAxis[],
  mobility: Float64Array,
  held: readonly Face[],
): Float64Array {
  // Along an axis with a single function, only the sum of the mobility counts.
  const summed = { cells: vec3((axis) => (axes[axis].nodes > 1 ? grid.cells[axis] : 1)) };
  const [nx, ny, nz] = summed.cells;
  const sums = new Float64Array(cellCount(summed));
  forEachCell(grid, (cell, i, j, k) => {
    sums[cellIndex(summed, i % nx, j % ny, k % nz)] += mobility[cell];
  });

  const size = nodeCount(axes);
  const matrix = new Float64Array(size * size);
  const weights = new Float64Array(size);
  const corners = new Corners(axes, summed.cells);
  const { nodes, values, slopes } = corners;
  forEachCell(summed, (cell, ...index) => {
    if (sums[cell] <= 0) return;
    corners.moveTo(index);
    for (let a = 0; a < 8; a++) {
      weights[nodes[a]] += sums[cell] * values[a];
      for (let b = 0; b < 8; b++) {
        const overlap =
          slopes[3 * a] * slopes[3 * b] + slopes[3 * a + 1] * slopes[3 * b + 1] + slopes[3 * a + 2] * slopes[3 * b + 2];
        matrix[nodes[a] * size + nodes[b]] += sums[cell] * overlap;
      }
    }
    for (const face of held) {
      if (index[face.axis] !== (face.side > 0 ? summed.cells[face.axis] - 1 : 0)) continue;
      corners.moveTo(index, face);
      for (let a = 0; a < 8; a++) {
        for (let b = 0; b < 8; b++)
          matrix[nodes[a] * size + nodes[b]] += FACE_LINKS * sums[cell] * values[a] * values[b];
      }
    }
  });

  const shift = SHIFT * (matrix.reduce((greatest, entry) => Math.max(greatest, entry), 0) || 1);
  for (let node = 0; node < size; node++) matrix[node * (size + 1)] += weights[node] > 0 ? shift : 1;
  new DenseSolver(size).invert(matrix);
  if (held.length === 0) removeUniformPart(matrix, weights);
  return matrix;
}
