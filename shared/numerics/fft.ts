import type { Vec3 } from '../core/vector';

/**
 * The discrete Fourier transform of several lines at once, by Stockham's mixed-radix scheme. Small prime factors are
 * fastest. Row j of the input holds point j of every line, real and imaginary parts interleaved.
 */
export class LineTransform {
  readonly input: Float64Array;
  private readonly spare: Float64Array;
  private readonly factors: number[] = [];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;

  constructor(
    private readonly length: number,
    lines: number,
  ) {
    let rest = length;
    for (; rest % 4 === 0; rest /= 4) this.factors.push(4);
    for (let factor = 2; rest > 1; factor++) {
      for (; rest % factor === 0; rest /= factor) this.factors.push(factor);
    }
    this.cosines = Float64Array.from({ length }, (_, k) => Math.cos((2 * Math.PI * k) / length));
    this.sines = Float64Array.from({ length }, (_, k) => -Math.sin((2 * Math.PI * k) / length));
    this.input = new Float64Array(2 * length * lines);
    this.spare = new Float64Array(2 * length * lines);
  }

  /** Overwrites the input. The result is laid out like it, and lasts until the next call. */
  run(): Float64Array {
    let [from, to] = [this.input, this.spare];
    let done = 1;
    for (const factor of this.factors) {
      const run = from.length / (done * factor);
      const turn = this.length / (done * factor);
      for (let k = 0; k < done; k++) {
        for (let part = 1; part < factor && factor !== 4 && k > 0; part++) {
          this.twiddle(from, (k * factor + part) * run, run, part * k * turn);
        }
        if (factor === 4) this.mergeFour(from, to, k * run, run, k * turn);
        else if (factor === 2) mergeTwo(from, to, k * run, run);
        else this.mergeOdd(from, to, k * run, run, factor);
      }
      done *= factor;
      [from, to] = [to, from];
    }
    return from;
  }

  private twiddle(data: Float64Array, first: number, run: number, turn: number): void {
    const cosine = this.cosines[turn];
    const sine = this.sines[turn];
    for (let at = first; at < first + run; at += 2) {
      const real = data[at];
      data[at] = real * cosine - data[at + 1] * sine;
      data[at + 1] = real * sine + data[at + 1] * cosine;
    }
  }

  /** Joins four neighbouring runs of numbers, each turned by a multiple of `turn`, into four a quarter of the array apart. */
  private mergeFour(from: Float64Array, to: Float64Array, first: number, run: number, turn: number): void {
    const { cosines, sines } = this;
    const quarter = to.length >> 2;
    const c1 = cosines[turn];
    const s1 = sines[turn];
    const c2 = cosines[2 * turn];
    const s2 = sines[2 * turn];
    const c3 = cosines[3 * turn];
    const s3 = sines[3 * turn];
    for (let out = first, a = 4 * first; out < first + run; out += 2, a += 2) {
      const b = a + run;
      const c = b + run;
      const d = c + run;
      const bReal = from[b] * c1 - from[b + 1] * s1;
      const bImaginary = from[b] * s1 + from[b + 1] * c1;
      const cReal = from[c] * c2 - from[c + 1] * s2;
      const cImaginary = from[c] * s2 + from[c + 1] * c2;
      const dReal = from[d] * c3 - from[d + 1] * s3;
      const dImaginary = from[d] * s3 + from[d + 1] * c3;
      const aReal = from[a];
      const aImaginary = from[a + 1];
      to[out] = aReal + cReal + (bReal + dReal);
      to[out + 1] = aImaginary + cImaginary + (bImaginary + dImaginary);
      to[out + quarter] = aReal - cReal + (bImaginary - dImaginary);
      to[out + quarter + 1] = aImaginary - cImaginary - (bReal - dReal);
      to[out + 2 * quarter] = aReal + cReal - (bReal + dReal);
      to[out + 2 * quarter + 1] = aImaginary + cImaginary - (bImaginary + dImaginary);
      to[out + 3 * quarter] = aReal - cReal - (bImaginary - dImaginary);
      to[out + 3 * quarter + 1] = aImaginary - cImaginary + (bReal - dReal);
    }
  }

  /** The same for any factor, once the runs have been turned. */
  private mergeOdd(from: Float64Array, to: Float64Array, first: number, run: number, factor: number): void {
    for (let k = 0; k < factor; k++) {
      const start = first + (k * to.length) / factor;
      for (let at = 0; at < run; at++) to[start + at] = from[factor * first + at];
      for (let part = 1; part < factor; part++) {
        const turn = (((k * part) % factor) * this.length) / factor;
        const cosine = this.cosines[turn];
        const sine = this.sines[turn];
        for (let out = start, at = factor * first + part * run; out < start + run; out += 2, at += 2) {
          to[out] += from[at] * cosine - from[at + 1] * sine;
          to[out + 1] += from[at] * sine + from[at + 1] * cosine;
        }
      }
    }
  }
}

function mergeTwo(from: Float64Array, to: Float64Array, first: number, run: number): void {
  const half = to.length >> 1;
  for (let out = first, at = 2 * first; out < first + run; out++, at++) {
    to[out] = from[at] + from[at + run];
    to[out + half] = from[at] - from[at + run];
  }
}

/** The index of the first point of every line of this length and stride, in an array of `size` points. */
export function lineStarts(size: number, length: number, stride: number): Int32Array {
  return new Int32Array(size / length).map((_, line) => (line % stride) + stride * length * Math.floor(line / stride));
}

const LINES = 8;

/** Replaces complex values (real and imaginary parts interleaved, x fastest) by Σ f(r) exp(−i k·r). Any size will do. */
export function fourierTransform(data: Float64Array, cells: Vec3): void {
  let stride = 1;
  for (const length of cells) {
    const transform = new LineTransform(length, LINES);
    const starts = lineStarts(data.length / 2, length, stride);
    for (let first = 0; first < starts.length; first += LINES) {
      const batch = starts.subarray(first, first + LINES);
      const copy = (rows: Float64Array, back: boolean): void => {
        for (let j = 0; j < length; j++) {
          for (let slot = 0; slot < 2 * batch.length; slot++) {
            const at = 2 * (batch[slot >> 1] + j * stride) + (slot & 1);
            if (back) data[at] = rows[2 * LINES * j + slot];
            else rows[2 * LINES * j + slot] = data[at];
          }
        }
      };
      copy(transform.input.fill(0), false);
      if (transform.input.some(Boolean)) copy(transform.run(), true);
    }
    stride *= length;
  }
}
