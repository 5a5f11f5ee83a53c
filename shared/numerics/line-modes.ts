import { LineTransform } from './fourier/line-transform';

/**
 * What a line of values does at one end. `mirror` and `fixed` are a zero slope and a zero value half a step beyond the last
 * point. With `face` at both ends, the first point and the one after the last are themselves zero.
 */
export type End = 'periodic' | 'mirror' | 'fixed' | 'face';

/** Real lines in each batch. Two share one complex line. */
const WIDTH = 16;

/** The eigenvectors of the second difference along a line. Each is cos(2πk(j + shift)/period + phase) for its own k. */
function modesOf(length: number, low: End, high: End) {
  if (low === 'periodic') return { period: length, shift: 0, phase: -Math.PI / 4, k: (mode: number) => mode };
  const phase = low === 'mirror' ? 0 : -Math.PI / 2;
  if (low !== high) return { period: 4 * length, shift: 0.5, phase, k: (mode: number) => 2 * mode + 1 };
  const k = (mode: number): number => mode + Number(low === 'fixed');
  return { period: 2 * length, shift: low === 'face' ? 0 : 0.5, phase, k };
}

/** The orthonormal change between values on lines and the modes of their second difference, in N log N. */
export class LineModes {
  /** Of minus the second difference, for a unit step. */
  readonly eigenvalues: Float64Array;
  private readonly transform: LineTransform;
  /** For each mode, the rows of the Fourier transform at k and −k, and the complex weight of the first. */
  private readonly rows: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly length: number,
    low: End,
    high: End,
  ) {
    const { period, shift, phase, k: waveOf } = modesOf(length, low, high);
    this.transform = new LineTransform(period, WIDTH / 2);
    this.eigenvalues = new Float64Array(length);
    this.rows = new Int32Array(2 * length);
    this.weights = new Float64Array(2 * length);
    for (let mode = 0; mode < length; mode++) {
      const k = waveOf(mode);
      const ofOneSize = low !== 'periodic' && (2 * k) % period === 0;
      const size = 0.5 * Math.sqrt((ofOneSize ? 1 : 2) / length);
      const angle = (2 * Math.PI * k * shift) / period + phase;
      this.eigenvalues[mode] = 4 * Math.sin((Math.PI * k) / period) ** 2;
      this.rows.set([WIDTH * k, WIDTH * ((period - k) % period)], 2 * mode);
      this.weights.set([size * Math.cos(angle), -size * Math.sin(angle)], 2 * mode);
    }
  }

  /** Replaces the values on the lines that begin at `starts` by their modes' amplitudes. */
  forward(data: Float64Array, starts: Int32Array, stride: number): void {
    const { length, transform, rows, weights } = this;
    const { input } = transform;
    for (let first = 0; first < starts.length; first += WIDTH) {
      const count = Math.min(WIDTH, starts.length - first);
      input.fill(0, count < WIDTH ? 0 : WIDTH * length);
      for (let j = 0; j < length; j++) {
        for (let line = 0; line < count; line++) input[WIDTH * j + line] = data[starts[first + line] + j * stride];
      }
      const y = transform.run();
      for (let mode = 0; mode < length; mode++) {
        const real = weights[2 * mode];
        const imaginary = weights[2 * mode + 1];
        for (let line = 0, a = rows[2 * mode], b = rows[2 * mode + 1]; line < count; line += 2, a += 2, b += 2) {
          data[starts[first + line] + mode * stride] = real * (y[a] + y[b]) - imaginary * (y[a + 1] - y[b + 1]);
          if (line + 1 === count) break;
          data[starts[first + line + 1] + mode * stride] = real * (y[a + 1] + y[b + 1]) + imaginary * (y[a] - y[b]);
        }
      }
    }
  }

  /** The transpose of `forward`, and so its inverse. */
  backward(data: Float64Array, starts: Int32Array, stride: number): void {
    const { length, transform, rows, weights } = this;
    const z = transform.input;
    for (let first = 0; first < starts.length; first += WIDTH) {
      const count = Math.min(WIDTH, starts.length - first);
      z.fill(0);
      for (let mode = 0; mode < length; mode++) {
        const real = weights[2 * mode];
        const imaginary = weights[2 * mode + 1];
        for (let line = 0, a = rows[2 * mode], b = rows[2 * mode + 1]; line < count; line += 2, a += 2, b += 2) {
          const even = data[starts[first + line] + mode * stride];
          const odd = line + 1 < count ? data[starts[first + line + 1] + mode * stride] : 0;
          z[a] += real * even - imaginary * odd;
          z[a + 1] += real * odd + imaginary * even;
          z[b] += real * even + imaginary * odd;
          z[b + 1] += real * odd - imaginary * even;
        }
      }
      const x = transform.run();
      for (let j = 0; j < length; j++) {
        for (let line = 0; line < count; line++) data[starts[first + line] + j * stride] = x[WIDTH * j + line];
      }
    }
  }
}
