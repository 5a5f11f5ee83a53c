import type { Vec3 } from '../vector';

/** The discrete Fourier transform of one length, by Stockham's mixed-radix scheme. Small prime factors are fastest. */
class LineTransform {
  private readonly factors: number[] = [];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly buffers: Float64Array[];

  constructor(private readonly length: number) {
    for (let factor = 2, rest = length; rest > 1; factor++) {
      for (; rest % factor === 0; rest /= factor) this.factors.push(factor);
    }
    this.cosines = Float64Array.from({ length }, (_, k) => Math.cos((2 * Math.PI * k) / length));
    this.sines = Float64Array.from({ length }, (_, k) => -Math.sin((2 * Math.PI * k) / length));
    this.buffers = [new Float64Array(2 * length), new Float64Array(2 * length)];
  }

  apply(data: Float64Array, start: number, stride: number): void {
    const { length } = this;
    let [from, to] = this.buffers;
    let empty = true;
    for (let i = 0, at = 2 * start; i < length; i++, at += 2 * stride) {
      from[2 * i] = data[at];
      from[2 * i + 1] = data[at + 1];
      if (data[at] !== 0 || data[at + 1] !== 0) empty = false;
    }
    if (empty) return;
    let done = 1;
    for (const factor of this.factors) {
      if (factor === 2) this.mergePairs(from, to, done);
      else this.merge(from, to, done, factor);
      done *= factor;
      const spare = from;
      from = to;
      to = spare;
    }
    for (let i = 0, at = 2 * start; i < length; i++, at += 2 * stride) {
      data[at] = from[2 * i];
      data[at + 1] = from[2 * i + 1];
    }
  }

  /** Joins `factor` interleaved transforms of length `done` into each longer one. */
  private merge(from: Float64Array, to: Float64Array, done: number, factor: number): void {
    const { length, cosines, sines } = this;
    const count = length / (done * factor);
    for (let k = 0; k < done * factor; k++) {
      for (let line = 0; line < count; line++) {
        let real = 0;
        let imaginary = 0;
        for (let part = 0, at = 2 * ((k % done) * factor * count + line); part < factor; part++, at += 2 * count) {
          const turn = (part * k * count) % length;
          real += from[at] * cosines[turn] - from[at + 1] * sines[turn];
          imaginary += from[at] * sines[turn] + from[at + 1] * cosines[turn];
        }
        to[2 * (k * count + line)] = real;
        to[2 * (k * count + line) + 1] = imaginary;
      }
    }
  }

  /** `merge` for a factor of 2, where both halves of the result share one product. */
  private mergePairs(from: Float64Array, to: Float64Array, done: number): void {
    const { length } = this;
    const count = length / (2 * done);
    for (let k = 0; k < done; k++) {
      const cosine = this.cosines[k * count];
      const sine = this.sines[k * count];
      for (let line = 0; line < count; line++) {
        const even = 2 * (2 * k * count + line);
        const odd = even + 2 * count;
        const out = 2 * (k * count + line);
        const real = from[odd] * cosine - from[odd + 1] * sine;
        const imaginary = from[odd] * sine + from[odd + 1] * cosine;
        to[out] = from[even] + real;
        to[out + 1] = from[even + 1] + imaginary;
        to[out + length] = from[even] - real;
        to[out + length + 1] = from[even + 1] - imaginary;
      }
    }
  }
}

/** Replaces complex values (real and imaginary parts interleaved, x fastest) by Σ f(r) exp(−i k·r). Any size will do. */
export function fourierTransform(data: Float64Array, cells: Vec3): void {
  let stride = 1;
  for (const length of cells) {
    const transform = new LineTransform(length);
    for (let block = 0; block < data.length / 2; block += stride * length) {
      for (let start = block; start < block + stride; start++) transform.apply(data, start, stride);
    }
    stride *= length;
  }
}
