import { cellCount, type Grid } from '../../core/grid';
import { AXES, type Axis, type Vec3, vec3 } from '../../core/vector';
import type { End } from '../../numerics/line-modes';

/** How one component of a field meets the faces of the box. */
export interface Layout {
  /** Low and high, for each axis in use. */
  readonly ends: readonly (readonly [End, End])[];
  /** The axis on whose low faces the values lie, or undefined for the centres of cells. */
  readonly staggered?: Axis;
}

/** For each axis and end, the value on the wall at each point of that axis's ghost layer. Zero where absent. */
export type WallValues = readonly (readonly (Float64Array | undefined)[])[];

/**
 * A grid with a layer of ghost cells round it, in two dimensions if z is periodic with one cell, and else in three.
 * Scalars and directors lie at the centres of cells, and each component of the velocity on the low face across its axis.
 * A vector holds one whole component after another.
 */
export class StaggeredGrid {
  readonly axes: readonly Axis[];
  readonly strides: Vec3;
  /** Of one component, ghosts included. */
  readonly size: number;
  /** Where each of the grid's cells is stored. */
  readonly cells: Int32Array;
  readonly spacing: number;
  readonly cellVolume: number;
  /** With no slope across a wall. */
  readonly mirrored: Layout;
  /** With no slip at a wall. */
  readonly velocity: readonly Layout[];
  /** For each axis, where its low ghost layer is stored. */
  private readonly layers: readonly Int32Array[];

  constructor(readonly grid: Grid) {
    const { cells, periodic, spacing } = grid;
    this.axes = axesOf(grid);
    const padded = vec3((axis) => (this.axes.includes(axis) ? cells[axis] + 2 : 1));
    this.strides = [1, padded[0], this.axes.length === 3 ? padded[0] * padded[1] : 0];
    this.size = padded[0] * padded[1] * padded[2];
    this.spacing = spacing;
    this.cellVolume = spacing ** this.axes.length;
    this.cells = new Int32Array(cellCount(grid)).map((_, cell) => {
      const i = cell % cells[0];
      const j = Math.floor(cell / cells[0]) % cells[1];
      const k = Math.floor(cell / (cells[0] * cells[1]));
      return i + 1 + (j + 1) * this.strides[1] + (k + 1) * this.strides[2];
    });
    const all = new Int32Array(this.size).map((_, at) => at);
    this.layers = this.axes.map((axis) => all.filter((at) => Math.floor(at / this.strides[axis]) % padded[axis] === 0));
    const endsOf = (atWall: (axis: Axis) => End): [End, End][] =>
      this.axes.map((axis) => (periodic[axis] ? ['periodic', 'periodic'] : [atWall(axis), atWall(axis)]));
    this.mirrored = { ends: endsOf(() => 'mirror') };
    this.velocity = this.axes.map((own) => ({
      staggered: own,
      ends: endsOf((axis) => (axis === own ? 'face' : 'fixed')),
    }));
  }

  scalar(): Float64Array {
    return new Float64Array(this.size);
  }

  vector(): Float64Array {
    return new Float64Array(this.axes.length * this.size);
  }

  parts(x: Float64Array): Float64Array[] {
    const parts: Float64Array[] = [];
    for (let first = 0; first < x.length; first += this.size) parts.push(x.subarray(first, first + this.size));
    return parts;
  }

  /** Of a stored value. That of a ghost is brought back to the nearest point of the box. */
  position(at: number, { staggered }: Layout): Vec3 {
    const { cells, spacing } = this.grid;
    return vec3((axis) => {
      const index = this.strides[axis] ? Math.floor(at / this.strides[axis]) % (cells[axis] + 2) : 1;
      return Math.max(0, Math.min(cells[axis], index - (axis === staggered ? 1 : 0.5))) * spacing;
    });
  }

  sample(layout: Layout, valueAt: (position: Vec3) => number, out = this.scalar()): Float64Array {
    for (const at of this.cells) out[at] = valueAt(this.position(at, layout));
    return out;
  }

  /** `valueOn` gives the function that holds on one wall, if any does. */
  sampleWalls(
    layout: Layout,
    valueOn: (axis: Axis, end: number) => ((position: Vec3) => number) | undefined,
  ): WallValues {
    return this.axes.map((axis) =>
      [0, 1].map((end) => {
        const valueAt = valueOn(axis, end);
        const offset = end * (this.grid.cells[axis] + 1) * this.strides[axis];
        return valueAt && Float64Array.from(this.layers[axis], (at) => valueAt(this.position(at + offset, layout)));
      }),
    );
  }

  /** At one end of an axis a ghost is `sign` times its source. Both are offsets from the axis's first layer. */
  private ghostRule(axis: number, end: number, { ends }: Layout): { ghost: number; source: number; sign: number } {
    const kind = ends[axis][end];
    const step = this.strides[axis];
    const span = this.grid.cells[axis] * step;
    return {
      ghost: end ? span + step : kind === 'face' ? step : 0,
      source: (kind === 'periodic') === (end === 1) ? step : span,
      sign: kind === 'face' ? 0 : kind === 'fixed' ? -1 : 1,
    };
  }

  /** Sets the ghosts of one component, and its values on faces that are walls. */
  fill(x: Float64Array, layout: Layout, walls?: WallValues): void {
    for (const axis of this.axes) {
      const layer = this.layers[axis];
      for (let end = 0; end < 2; end++) {
        const { ghost, source, sign } = this.ghostRule(axis, end, layout);
        const values = walls?.[axis][end];
        for (let k = 0; k < layer.length; k++) {
          x[layer[k] + ghost] = sign * x[layer[k] + source] + (values ? (1 - sign) * values[k] : 0);
        }
      }
    }
  }

  /** The transpose of `fill`: adds what has been written to ghosts to the values that they follow, and clears them. */
  fold(x: Float64Array, layout: Layout): void {
    for (const axis of this.axes.toReversed()) {
      const layer = this.layers[axis];
      for (let end = 0; end < 2; end++) {
        const { ghost, source, sign } = this.ghostRule(axis, end, layout);
        for (let k = 0; k < layer.length; k++) {
          x[layer[k] + source] += sign * x[layer[k] + ghost];
          x[layer[k] + ghost] = 0;
        }
      }
    }
  }

  /** ∫ a·b over the cells, for any number of components. */
  integral(a: Float64Array, b: Float64Array): number {
    const { cells, size } = this;
    let sum = 0;
    for (let first = 0; first < a.length; first += size) {
      for (let k = 0; k < cells.length; k++) sum += a[first + cells[k]] * b[first + cells[k]];
    }
    return sum * this.cellVolume;
  }

  total(x: Float64Array): number {
    let sum = 0;
    for (const at of this.cells) sum += x[at];
    return sum * this.cellVolume;
  }
}

export const axesOf = ({ cells, periodic }: Grid): readonly Axis[] => (cells[2] === 1 && periodic[2] ? [0, 1] : AXES);
