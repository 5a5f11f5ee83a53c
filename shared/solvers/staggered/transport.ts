// How the flow carries and turns a director: Tu = (u·∇)d + β(∇u)d + (1 + β)(∇u)ᵀd, with (∇u)_ab = ∂_b u_a. The force on the
// fluid is the exact transpose of the same stencil, which is what makes the energy laws hold on the grid.
import type { StaggeredGrid } from './grid';

/** The weights of (∇u)d and (∇u)ᵀd. */
export interface Turning {
  readonly along: number;
  readonly across: number;
}

/** A shape a is 1 for a thin rod, 0 for a sphere and −1 for a disc; β = −(1 + a)/2. Without one, d is only carried. */
export const turningOf = (shape: number | undefined): Turning =>
  shape === undefined ? { along: 0, across: 0 } : { along: -(1 + shape) / 2, across: (1 - shape) / 2 };

/** Writes Tu at the cells. The ghosts of u and d must be filled. */
export function transport(grid: StaggeredGrid, turning: Turning, d: Float64Array, u: Float64Array, out: Float64Array) {
  const { cells, size, strides, spacing } = grid;
  const quarter = 0.25 / spacing;
  const { along, across } = turning;
  out.fill(0);
  for (const a of grid.axes) {
    for (const b of grid.axes) {
      const sa = strides[a];
      const sb = strides[b];
      const ofA = a * size;
      const ofB = b * size;
      for (let k = 0; k < cells.length; k++) {
        const i = ofA + cells[k];
        const j = ofB + cells[k];
        out[i] += quarter * (u[j] + u[j + sb]) * (d[i + sb] - d[i - sb]);
        if (along === across) continue;
        const slope =
          quarter * (a === b ? 4 * (u[i + sa] - u[i]) : u[i + sb] + u[i + sb + sa] - u[i - sb] - u[i - sb + sa]);
        out[i] += along * slope * d[j];
        out[j] += across * slope * d[i];
      }
    }
  }
}

/** Writes Tᵀh on the faces, and zero on walls. */
export function transportTransposed(
  grid: StaggeredGrid,
  turning: Turning,
  d: Float64Array,
  h: Float64Array,
  out: Float64Array,
) {
  const { cells, size, strides, spacing } = grid;
  const quarter = 0.25 / spacing;
  const { along, across } = turning;
  out.fill(0);
  for (const a of grid.axes) {
    for (const b of grid.axes) {
      const sa = strides[a];
      const sb = strides[b];
      const ofA = a * size;
      const ofB = b * size;
      for (let k = 0; k < cells.length; k++) {
        const i = ofA + cells[k];
        const j = ofB + cells[k];
        const push = quarter * h[i] * (d[i + sb] - d[i - sb]);
        out[j] += push;
        out[j + sb] += push;
        if (along === across) continue;
        const stress = quarter * (along * h[i] * d[j] + across * h[j] * d[i]);
        if (a === b) {
          out[i + sa] += 4 * stress;
          out[i] -= 4 * stress;
        } else {
          out[i + sb] += stress;
          out[i + sb + sa] += stress;
          out[i - sb] -= stress;
          out[i - sb + sa] -= stress;
        }
      }
    }
  }
  for (const [axis, part] of grid.parts(out).entries()) grid.fold(part, grid.velocity[axis]);
}
