// Differences on the staggered grid. Each reads ghosts that the caller has filled, and writes only the cells.
import type { Layout, StaggeredGrid } from './grid';

/** out += factor × Δx, for any number of components. */
export function addLaplacian(grid: StaggeredGrid, factor: number, x: Float64Array, out: Float64Array): void {
  const { cells, size } = grid;
  const weight = factor / grid.spacing ** 2;
  const [, sy, sz] = grid.strides;
  for (let first = 0; first < x.length; first += size) {
    for (let k = 0; k < cells.length; k++) {
      const i = first + cells[k];
      const twice = 2 * x[i];
      out[i] +=
        weight * (x[i - 1] + x[i + 1] - twice + (x[i - sy] + x[i + sy] - twice) + (x[i - sz] + x[i + sz] - twice));
    }
  }
}

/** out += factor × ∇·(c∇x), where c on a face is the mean of the cells beside it. */
export function addDiffusion(grid: StaggeredGrid, factor: number, c: Float64Array, x: Float64Array, out: Float64Array) {
  const { cells, size } = grid;
  const weight = (0.5 * factor) / grid.spacing ** 2;
  for (let first = 0; first < x.length; first += size) {
    for (const axis of grid.axes) {
      const s = grid.strides[axis];
      for (let k = 0; k < cells.length; k++) {
        const i = cells[k];
        const at = first + i;
        out[at] += weight * ((c[i] + c[i + s]) * (x[at + s] - x[at]) - (c[i] + c[i - s]) * (x[at] - x[at - s]));
      }
    }
  }
}

/** Adds each cell's share of |∇x|² for one component. Its integral is minus that of xΔx, and a term from the walls. */
export function addGradientSquared(grid: StaggeredGrid, { staggered }: Layout, x: Float64Array, out: Float64Array) {
  const { cells } = grid;
  for (const axis of grid.axes) {
    const s = grid.strides[axis];
    const behind = axis === staggered ? 0 : 0.5 / grid.spacing ** 2;
    const ahead = 1 / grid.spacing ** 2 - behind;
    for (let k = 0; k < cells.length; k++) {
      const i = cells[k];
      out[i] += ahead * (x[i + s] - x[i]) ** 2 + behind * (x[i] - x[i - s]) ** 2;
    }
  }
}

/** ∫|∇x|², with one layout for each component or the same for all. */
export function gradientEnergy(grid: StaggeredGrid, layouts: Layout | readonly Layout[], x: Float64Array): number {
  const density = grid.scalar();
  for (const [c, part] of grid.parts(x).entries())
    addGradientSquared(grid, 'ends' in layouts ? layouts : layouts[c], part, density);
  return grid.total(density);
}

/** The centred gradient of a scalar, at the centres of cells. */
export function centredGradient(grid: StaggeredGrid, x: Float64Array, out = grid.vector()): Float64Array {
  const { cells } = grid;
  const weight = 0.5 / grid.spacing;
  for (const axis of grid.axes) {
    const [s, first] = [grid.strides[axis], axis * grid.size];
    for (let k = 0; k < cells.length; k++) out[first + cells[k]] = weight * (x[cells[k] + s] - x[cells[k] - s]);
  }
  return out;
}

/** The transpose of `centredGradient`, for a scalar that is mirrored at walls. */
export function centredGradientTransposed(grid: StaggeredGrid, flux: Float64Array): Float64Array {
  const { cells } = grid;
  const out = grid.scalar();
  for (const axis of grid.axes) {
    const [s, first] = [grid.strides[axis], axis * grid.size];
    for (let k = 0; k < cells.length; k++) {
      const amount = (0.5 * flux[first + cells[k]]) / grid.spacing;
      out[cells[k] + s] += amount;
      out[cells[k] - s] -= amount;
    }
  }
  grid.fold(out, grid.mirrored);
  return out;
}

/** out += factor × c∇p on the faces, with c the mean of the cells beside each, or 1. */
export function addGradient(grid: StaggeredGrid, factor: number, p: Float64Array, out: Float64Array, c?: Float64Array) {
  const { cells } = grid;
  const weight = factor / grid.spacing;
  for (const axis of grid.axes) {
    const [s, first] = [grid.strides[axis], axis * grid.size];
    for (let k = 0; k < cells.length; k++) {
      const i = cells[k];
      out[first + i] += weight * (c ? 0.5 * (c[i] + c[i - s]) : 1) * (p[i] - p[i - s]);
    }
  }
}

/** out += factor × ∇·(cu), the negative transpose of `addGradient`. */
export function addDivergence(
  grid: StaggeredGrid,
  factor: number,
  u: Float64Array,
  out: Float64Array,
  c?: Float64Array,
) {
  const { cells } = grid;
  const weight = factor / grid.spacing;
  for (const axis of grid.axes) {
    const [s, first] = [grid.strides[axis], axis * grid.size];
    for (let k = 0; k < cells.length; k++) {
      const i = cells[k];
      const high = u[first + i + s];
      const low = u[first + i];
      out[i] += weight * (c ? 0.5 * ((c[i] + c[i + s]) * high - (c[i] + c[i - s]) * low) : high - low);
    }
  }
}

/** out += factor × (w·∇)u, in the form that is skew-symmetric in u, and so does no work. */
export function addConvection(
  grid: StaggeredGrid,
  factor: number,
  w: Float64Array,
  u: Float64Array,
  out: Float64Array,
) {
  const { cells, size, strides } = grid;
  const weight = (0.25 * factor) / grid.spacing;
  for (const own of grid.axes) {
    for (const axis of grid.axes) {
      const s = strides[axis];
      const back = strides[own];
      const first = own * size;
      const carrier = axis * size;
      for (let k = 0; k < cells.length; k++) {
        const at = first + cells[k];
        const by = carrier + cells[k];
        out[at] += weight * ((w[by + s] + w[by + s - back]) * u[at + s] - (w[by] + w[by - back]) * u[at - s]);
      }
    }
  }
}
