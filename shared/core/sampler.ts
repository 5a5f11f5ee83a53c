import type { Field } from './frame';
import { cellIndex, type Grid } from './grid';
import { type Vec3, vec3 } from './vector';

/** The components of a field at a point given in cells. The array is reused by the next call. */
export type Sampler = (point: Vec3) => Float64Array;

export interface SamplerOptions {
  /** Cells where this is not zero are left out, and the others share their weight. */
  readonly skip?: ArrayLike<number>;
  /** Turns each vector into the half-space of the nearest one before averaging, and gives a unit vector. */
  readonly director?: boolean;
  /** What every component is where no cell nearby has a value. NaN unless given. */
  readonly missing?: number;
}

/** A point this close to a cell's centre is on it: rounding must not bring in the neighbours of a skipped cell. */
const NEGLIGIBLE_WEIGHT = 1e-9;

/** The cells round a point that count towards its value, with their trilinear weights. */
class Corners {
  count = 0;
  readonly cells = new Int32Array(8);
  readonly weights = new Float64Array(8);
  /** Along each axis, the offsets and weights of the layer below the point and of the layer above it. */
  private readonly layerOffsets = new Int32Array(6);
  private readonly layerWeights = new Float64Array(6);

  constructor(
    private readonly grid: Pick<Grid, 'cells' | 'periodic'>,
    private readonly skip?: ArrayLike<number>,
  ) {}

  surround(point: Vec3): void {
    const { layerOffsets, layerWeights, skip } = this;
    this.findLayers(point);
    this.count = 0;
    for (let corner = 0; corner < 8; corner++) {
      const x = corner & 1;
      const y = 2 + ((corner >> 1) & 1);
      const z = 4 + (corner >> 2);
      const cell = layerOffsets[x] + layerOffsets[y] + layerOffsets[z];
      const weight = layerWeights[x] * layerWeights[y] * layerWeights[z];
      if (weight <= NEGLIGIBLE_WEIGHT || skip?.[cell]) continue;
      this.cells[this.count] = cell;
      this.weights[this.count++] = weight;
    }
  }

  private findLayers(point: Vec3): void {
    const { cells, periodic } = this.grid;
    let stride = 1;
    for (let axis = 0; axis < 3; axis++) {
      const size = cells[axis];
      const below = Math.floor(point[axis] - 0.5);
      const share = point[axis] - 0.5 - below;
      for (let side = 0; side < 2; side++) {
        const index = below + side;
        const inside = periodic[axis] ? ((index % size) + size) % size : Math.max(0, Math.min(size - 1, index));
        this.layerOffsets[2 * axis + side] = inside * stride;
        this.layerWeights[2 * axis + side] = side ? share : 1 - share;
      }
      stride *= size;
    }
  }
}

const dotOfCells = (data: Field['data'], a: number, b: number): number =>
  data[3 * a] * data[3 * b] + data[3 * a + 1] * data[3 * b + 1] + data[3 * a + 2] * data[3 * b + 2];

/** Negates the weight of each director that opposes the nearest one. A zero director has no say. */
function alignSigns({ count, cells, weights }: Corners, data: Field['data']): void {
  let nearest = cells[0];
  let heaviest = 0;
  for (let corner = 0; corner < count; corner++) {
    if (weights[corner] > heaviest && dotOfCells(data, cells[corner], cells[corner]) > 0) {
      nearest = cells[corner];
      heaviest = weights[corner];
    }
  }
  for (let corner = 0; corner < count; corner++) {
    if (dotOfCells(data, cells[corner], nearest) < 0) weights[corner] = -weights[corner];
  }
}

/** Trilinear interpolation that wraps across periodic faces and holds the last value at the others. */
export function sampler(
  grid: Pick<Grid, 'cells' | 'periodic'>,
  { components, data }: Field,
  { skip, director = false, missing = Number.NaN }: SamplerOptions = {},
): Sampler {
  const corners = new Corners(grid, skip);
  const { cells, weights } = corners;
  const result = new Float64Array(components);
  return (point) => {
    corners.surround(point);
    if (director) alignSigns(corners, data);
    let totalWeight = 0;
    for (let part = 0; part < components; part++) result[part] = 0;
    for (let corner = 0; corner < corners.count; corner++) {
      const first = components * cells[corner];
      totalWeight += weights[corner];
      for (let part = 0; part < components; part++) result[part] += weights[corner] * data[first + part];
    }
    const divisor = director ? Math.sqrt(result[0] ** 2 + result[1] ** 2 + result[2] ** 2) : totalWeight;
    for (let part = 0; part < components; part++) result[part] = divisor === 0 ? missing : result[part] / divisor;
    return result;
  };
}

/** Copies a sample of three components, which the next call would overwrite. */
export const asVector = (values: ArrayLike<number>): Vec3 => [values[0], values[1], values[2]];

export const isInside = ({ cells }: Grid, point: Vec3): boolean =>
  point.every((value, axis) => value >= 0 && value <= cells[axis]);

/** The index of the cell that holds a point given in cells, or of the nearest one. */
export function cellAt(grid: Grid, point: Vec3): number {
  return cellIndex(grid, ...vec3((axis) => Math.max(0, Math.min(grid.cells[axis] - 1, Math.floor(point[axis])))));
}
