import type { Field, Quantity } from '../../core/frame';
import { checkedFields, checkedSeries, quantitiesNamed } from '../../core/quantity';
import { largestSize } from '../../numerics/vectors';
import type { StaggeredGrid } from './grid';
import { addDivergence } from './operators';

export const flowQuantities: readonly Quantity[] = quantitiesNamed(
  { name: 'velocity', meaning: 'The mean over the two faces of a cell along each axis.' },
  { name: 'pressure', meaning: 'It includes the part of the elastic force that is a gradient.' },
  'kineticEnergy',
  'maxSpeed',
  'largestDivergence',
);

export function scalarField({ cells }: StaggeredGrid, x: Float64Array): Field {
  return { components: 1, data: Float64Array.from(cells, (at) => x[at]) };
}

/** `read` gives one component in the cell stored at `at`. */
function vectorField({ cells, axes }: StaggeredGrid, read: (at: number, axis: number) => number): Field {
  const data = new Float64Array(3 * cells.length);
  for (let cell = 0; cell < cells.length; cell++) {
    for (const axis of axes) data[3 * cell + axis] = read(cells[cell], axis);
  }
  return { components: 3, data };
}

/** |d|² in each cell. */
export function squaredLengths(grid: StaggeredGrid, d: Float64Array): Float64Array {
  const { cells, size } = grid;
  const squares = grid.scalar();
  for (let first = 0; first < d.length; first += size) {
    for (let k = 0; k < cells.length; k++) squares[cells[k]] += d[first + cells[k]] ** 2;
  }
  return squares;
}

/** The direction of d, or zero where d is or where it is not `shown`, and its length. */
export function directorFields(grid: StaggeredGrid, d: Float64Array, shown = (_: number): boolean => true) {
  const lengths = squaredLengths(grid, d).map(Math.sqrt);
  return {
    director: vectorField(grid, (at, axis) =>
      lengths[at] > 0 && shown(at) ? d[axis * grid.size + at] / lengths[at] : 0,
    ),
    order: scalarField(grid, lengths),
  };
}

export function flowReading(grid: StaggeredGrid, u: Float64Array, p: Float64Array) {
  const { size, strides } = grid;
  const velocity = vectorField(grid, (at, axis) => 0.5 * (u[axis * size + at] + u[axis * size + at + strides[axis]]));
  const divergence = grid.scalar();
  addDivergence(grid, 1, u, divergence);
  return {
    fields: checkedFields({ velocity, pressure: scalarField(grid, p) }),
    values: checkedSeries({ kineticEnergy: 0.5 * grid.integral(u, u), largestDivergence: largestSize(divergence) }),
  };
}
