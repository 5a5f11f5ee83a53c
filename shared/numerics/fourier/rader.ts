import { rootsOfUnity, type Stage, type StageShape, turnRows } from './butterflies';
import { powersOfGenerator } from './primes';

/** A transform of as many lines as the stage's rows hold. */
interface InnerTransform {
  readonly length: number;
  readonly input: Float64Array;
  run(): Float64Array;
}

/**
 * Rader's stage for a large prime radix p. With w = exp(−2πi/p), and g a generator of the integers modulo p,
 *
 *     X(g^m) = x(0) + Σ x(g^n) h(n + m),    h(n) = w^(g^n),    for n and m below p − 1.
 *
 * The sum is a correlation, which two inner transforms F give as F(F(x) F⁻¹(h)). Their length must be p − 1, the period
 * of h, or else at least 2p − 3, so that n + m never wraps.
 */
export class RaderStage implements Stage {
  private readonly turns: Float64Array;
  private readonly powers: Int32Array;
  /** F⁻¹(h), real and imaginary parts interleaved. */
  private readonly kernel: Float64Array;

  constructor(
    private readonly shape: StageShape,
    private readonly inner: InnerTransform,
  ) {
    const { radix, blocks, width } = shape;
    const { length, input } = inner;
    this.turns = rootsOfUnity(radix * blocks);
    this.powers = powersOfGenerator(radix);
    const roots = rootsOfUnity(radix);
    for (let n = 0; n < length; n++) {
      const power = this.powers[n % (radix - 1)];
      input[n * width] = roots[2 * power];
      input[n * width + 1] = roots[2 * power + 1];
    }
    // The inverse transform is the forward one read backwards, over the length.
    const spectrum = inner.run();
    this.kernel = new Float64Array(2 * length);
    for (let wave = 0; wave < length; wave++) {
      const opposite = ((length - wave) % length) * width;
      this.kernel[2 * wave] = spectrum[opposite] / length;
      this.kernel[2 * wave + 1] = spectrum[opposite + 1] / length;
    }
  }

  run(from: Float64Array, to: Float64Array): void {
    const { inner, powers } = this;
    const { input } = inner;
    const { radix, blocks, width } = this.shape;
    turnRows(from, this.shape, this.turns);
    for (let block = 0; block < blocks; block++) {
      const first = block * radix * width;
      for (let n = 0; n < powers.length; n++) {
        const row = first + powers[n] * width;
        for (let at = 0; at < width; at++) input[n * width + at] = from[row + at];
      }
      input.fill(0, powers.length * width);
      const spectrum = inner.run();
      // X(0) is the sum of all rows, and the spectrum starts with the sum of all but the first.
      for (let at = 0; at < width; at++) to[block * width + at] = from[first + at] + spectrum[at];
      this.multiplyByKernel(spectrum, input);
      const correlation = inner.run();
      for (let m = 0; m < powers.length; m++) {
        const row = (block + powers[m] * blocks) * width;
        for (let at = 0; at < width; at++) to[row + at] = from[first + at] + correlation[m * width + at];
      }
    }
  }

  /** The two arrays may be the same. */
  private multiplyByKernel(spectrum: Float64Array, out: Float64Array): void {
    const { kernel } = this;
    const { width } = this.shape;
    for (let wave = 0; 2 * wave < kernel.length; wave++) {
      const kernelReal = kernel[2 * wave];
      const kernelImaginary = kernel[2 * wave + 1];
      for (let at = wave * width, end = at + width; at < end; at += 2) {
        const real = spectrum[at];
        const imaginary = spectrum[at + 1];
        out[at] = real * kernelReal - imaginary * kernelImaginary;
        out[at + 1] = real * kernelImaginary + imaginary * kernelReal;
      }
    }
  }
}
