import type { Vec3 } from '../../core/vector';
import { LineTransform, lineStarts } from './line-transform';

/** So many lines are transformed together. */
const BATCH = 16;

/** The transform of all of a grid's lines along one axis. */
class AxisTransform {
  private readonly lines: LineTransform;
  private readonly starts: Int32Array;
  private readonly batch: number;

  constructor(
    size: number,
    length: number,
    private readonly stride: number,
  ) {
    this.starts = lineStarts(size, length, stride);
    this.batch = Math.min(BATCH, this.starts.length);
    this.lines = new LineTransform(length, this.batch);
  }

  run(data: Float64Array, inverse: boolean): void {
    for (let first = 0; first < this.starts.length; first += this.batch) {
      const count = Math.min(this.batch, this.starts.length - first);
      // Lines of zeros, as padding has, are their own transform.
      if (this.gather(data, first, count)) this.scatter(this.lines.run(), data, first, count, inverse);
    }
  }

  /** Copies a batch of lines to the transform's input. False if they hold only zeros. */
  private gather(data: Float64Array, first: number, count: number): boolean {
    const { starts, stride, batch } = this;
    const { input, length } = this.lines;
    if (count < batch) input.fill(0);
    for (let j = 0; j < length; j++) {
      for (let line = 0, to = 2 * batch * j; line < count; line++, to += 2) {
        const at = 2 * (starts[first + line] + j * stride);
        input[to] = data[at];
        input[to + 1] = data[at + 1];
      }
    }
    for (let at = 0; at < input.length; at++) if (input[at] !== 0) return true;
    return false;
  }

  /** The inverse transform is the forward one read backwards, over the length. */
  private scatter(result: Float64Array, data: Float64Array, first: number, count: number, inverse: boolean): void {
    const { starts, stride, batch } = this;
    const { length } = this.lines;
    const factor = inverse ? 1 / length : 1;
    for (let j = 0; j < length; j++) {
      const row = inverse && j > 0 ? length - j : j;
      for (let line = 0, from = 2 * batch * row; line < count; line++, from += 2) {
        const at = 2 * (starts[first + line] + j * stride);
        data[at] = factor * result[from];
        data[at + 1] = factor * result[from + 1];
      }
    }
  }
}

/**
 * The discrete Fourier transform of complex values on a grid of any size, in place. Real and imaginary parts are
 * interleaved, and x runs fastest. Keep one for many transforms: only its constructor allocates.
 */
export class GridTransform {
  private readonly size: number;
  private readonly axes: AxisTransform[] = [];

  constructor(cells: Vec3) {
    this.size = cells[0] * cells[1] * cells[2];
    let stride = 1;
    for (const length of cells) {
      if (length > 1) this.axes.push(new AxisTransform(this.size, length, stride));
      stride *= length;
    }
  }

  /** Replaces f by Σ f(r) exp(−i k·r). */
  forward(data: Float64Array): void {
    this.run(data, false);
  }

  /** Undoes `forward`, so it includes the division by the number of cells. */
  inverse(data: Float64Array): void {
    this.run(data, true);
  }

  private run(data: Float64Array, inverse: boolean): void {
    if (data.length !== 2 * this.size) {
      throw new RangeError(`A transform of ${this.size} cells needs ${2 * this.size} numbers, not ${data.length}.`);
    }
    for (let axis = 0; axis < this.axes.length; axis++) this.axes[axis].run(data, inverse);
  }
}

/** One forward transform, for a caller with no use for a second. */
export function fourierTransform(data: Float64Array, cells: Vec3): void {
  new GridTransform(cells).forward(data);
}
