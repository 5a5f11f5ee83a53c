import { lineStarts } from '../../numerics/fourier/line-transform';
import { LineModes } from '../../numerics/line-modes';
import type { Layout, StaggeredGrid } from './grid';

/** Writes an operator's image of `x` at the cells of `out`, which may be `x`. It takes any number of components. */
export type Filter = (x: Float64Array, out: Float64Array) => void;

/** Applies any function of the Laplacian exactly, by sine and cosine transforms, in N log N. */
export class Spectrum {
  private readonly lines: readonly { modes: LineModes; starts: Int32Array; stride: number }[];
  private readonly eigenvalues: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly grid: StaggeredGrid,
    layout: Layout,
  ) {
    const { cells } = grid.grid;
    const count = grid.cells.length;
    this.work = new Float64Array(count);
    this.eigenvalues = new Float64Array(count);
    this.lines = grid.axes.map((axis) => {
      const stride = [1, cells[0], cells[0] * cells[1]][axis];
      const modes = new LineModes(cells[axis], ...layout.ends[axis]);
      for (let cell = 0; cell < count; cell++) {
        this.eigenvalues[cell] += modes.eigenvalues[Math.floor(cell / stride) % cells[axis]] / grid.spacing ** 2;
      }
      return { modes, starts: lineStarts(count, cells[axis], stride), stride };
    });
  }

  /** The inverse of the operator with this value for each eigenvalue of −Δ. Modes where it is zero are dropped. */
  inverseOf(symbol: (eigenvalue: number) => number): Filter {
    const { work, lines, grid } = this;
    const { cells, size } = grid;
    const factors = this.eigenvalues.map((eigenvalue) => (symbol(eigenvalue) === 0 ? 0 : 1 / symbol(eigenvalue)));
    return (x, out) => {
      for (let first = 0; first < x.length; first += size) {
        for (let k = 0; k < cells.length; k++) work[k] = x[first + cells[k]];
        for (const { modes, starts, stride } of lines) modes.forward(work, starts, stride);
        for (let k = 0; k < cells.length; k++) work[k] *= factors[k];
        for (const { modes, starts, stride } of lines) modes.backward(work, starts, stride);
        for (let k = 0; k < cells.length; k++) out[first + cells[k]] = work[k];
      }
    };
  }
}
