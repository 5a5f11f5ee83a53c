import { LineTransform } from './line-transform';

/** Rows are transposed so many at a time, which keeps both arrays in the cache. */
const BAND = 8;

function transpose(from: Float64Array, to: Float64Array, columns: number, rows: number): void {
  for (let band = 0; band < rows; band += BAND) {
    const length = 2 * Math.min(BAND, rows - band);
    for (let column = 0; column < columns; column++) {
      let source = 2 * (column + band * columns);
      for (let at = 2 * (band + column * rows), end = at + length; at < end; at += 2, source += 2 * columns) {
        to[at] = from[source];
        to[at + 1] = from[source + 1];
      }
    }
  }
}

/**
 * Multiplies the spectrum of complex values on a plane by a transfer function. It leaves the spectrum transposed, and so
 * moves the values far less than a `GridTransform` there and back would.
 */
export class PlaneFilter {
  /** The factor on each wave, real and imaginary parts interleaved. Here the wave number along y runs fastest. */
  readonly transfer: Float64Array;
  private readonly alongX: LineTransform;
  private readonly alongY: LineTransform;

  constructor(
    private readonly nx: number,
    private readonly ny: number,
  ) {
    this.transfer = new Float64Array(2 * nx * ny);
    this.alongX = new LineTransform(nx, ny);
    this.alongY = new LineTransform(ny, nx);
  }

  /** Filters in place. Real and imaginary parts are interleaved, and x runs fastest. */
  apply(values: Float64Array): void {
    const { nx, ny, alongX, alongY, transfer } = this;
    const { input } = alongX;
    alongY.input.set(values);
    transpose(alongY.run(), input, nx, ny);
    const spectrum = alongX.run();
    // The inverse transform is the conjugate of the forward transform of the conjugate, over the number of points.
    for (let at = 0; at < transfer.length; at += 2) {
      const real = spectrum[at];
      const imaginary = spectrum[at + 1];
      input[at] = real * transfer[at] - imaginary * transfer[at + 1];
      input[at + 1] = -(real * transfer[at + 1] + imaginary * transfer[at]);
    }
    transpose(alongX.run(), alongY.input, ny, nx);
    const result = alongY.run();
    const factor = 1 / (nx * ny);
    for (let at = 0; at < values.length; at += 2) {
      values[at] = factor * result[at];
      values[at + 1] = -factor * result[at + 1];
    }
  }
}
