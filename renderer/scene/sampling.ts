import type { Field } from '../../shared/core/frame';
import type { Grid } from '../../shared/core/grid';
import type { Vec3 } from '../../shared/core/vector';

/** The components of a field at a point given in cells. The array is reused by the next call. */
export type Sampler = (point: Vec3) => Float64Array;

interface SamplerOptions {
  /** Cells where this is not zero are left out; among such cells alone the result is NaN. */
  readonly skip?: ArrayLike<number>;
  /** Turns each vector into the half-space of the nearest one before averaging, and gives a unit vector. */
  readonly director?: boolean;
}

/** Trilinear interpolation that wraps across periodic faces and holds the last value at the others. */
export function sampler({ cells, periodic }: Grid, field: Field, { skip, director }: SamplerOptions = {}): Sampler {
  const { components, data } = field;
  const result = new Float64Array(components);
  const strides = [1, cells[0], cells[0] * cells[1]];
  const offsets = new Int32Array(6);
  const weights = new Float64Array(6);
  return (point) => {
    let nearest = 0;
    for (let axis = 0; axis < 3; axis++) {
      const size = cells[axis];
      const below = Math.floor(point[axis] - 0.5);
      const share = point[axis] - 0.5 - below;
      for (let side = 0; side < 2; side++) {
        const index = below + side;
        const inside = periodic[axis] ? ((index % size) + size) % size : Math.max(0, Math.min(size - 1, index));
        offsets[2 * axis + side] = inside * strides[axis];
        weights[2 * axis + side] = side ? share : 1 - share;
      }
      nearest += offsets[2 * axis + (share < 0.5 ? 0 : 1)];
    }
    result.fill(0);
    let total = 0;
    let guide = skip?.[nearest] ? -1 : 3 * nearest;
    for (let corner = 0; corner < 8; corner++) {
      const x = corner & 1;
      const y = 2 + ((corner >> 1) & 1);
      const z = 4 + (corner >> 2);
      const cell = offsets[x] + offsets[y] + offsets[z];
      let weight = weights[x] * weights[y] * weights[z];
      if (weight === 0 || skip?.[cell]) continue;
      total += weight;
      const at = components * cell;
      if (director) {
        if (guide < 0) guide = at;
        const along = data[at] * data[guide] + data[at + 1] * data[guide + 1] + data[at + 2] * data[guide + 2];
        if (along < 0) weight = -weight;
      }
      for (let part = 0; part < components; part++) result[part] += weight * data[at + part];
    }
    const divisor = director ? Math.sqrt(result[0] ** 2 + result[1] ** 2 + result[2] ** 2) : total;
    for (let part = 0; part < components; part++) result[part] /= divisor;
    return result;
  };
}

export const asVector = (values: ArrayLike<number>): Vec3 => [values[0], values[1], values[2]];

export const isInside = ({ cells }: Grid, point: Vec3): boolean =>
  point.every((value, axis) => value >= 0 && value <= cells[axis]);

/** The index of the cell that holds a point given in cells, or of the nearest one. */
export function cellAt({ cells }: Grid, point: Vec3): number {
  const [i, j, k] = point.map((value, axis) => Math.max(0, Math.min(cells[axis] - 1, Math.floor(value))));
  return i + cells[0] * (j + cells[1] * k);
}
