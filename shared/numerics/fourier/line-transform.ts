import { OddRadix, RadixFour, RadixTwo, type Stage, type StageShape } from './butterflies';
import { primeFactors } from './primes';
import { RaderStage } from './rader';

/** Up to this prime the defining sum is about as quick as Rader's two transforms, or quicker. */
const LARGEST_DIRECT_RADIX = 13;

/** The radix of each stage. The first stage has no rows to turn, so the odd ones, which turn them in a pass of their own, lead. */
function radicesOf(length: number): number[] {
  const odd = primeFactors(length).filter((factor) => factor > 2);
  const twos = primeFactors(length).length - odd.length;
  const fours = new Array<number>(Math.floor(twos / 2)).fill(4);
  return [...odd.reverse(), ...(twos % 2 === 1 ? [2] : []), ...fours];
}

/** A length for Rader's inner transforms that has no large factor of its own, which keeps every length at N log N. */
function innerLengthFor(prime: number): number {
  if (Math.max(...primeFactors(prime - 1)) <= LARGEST_DIRECT_RADIX) return prime - 1;
  const least = 2 * prime - 3;
  return Math.min(...[1, 3, 5].map((odd) => odd * 2 ** Math.ceil(Math.log2(least / odd))));
}

function stageFor(shape: StageShape): Stage {
  if (shape.radix === 2) return new RadixTwo(shape);
  if (shape.radix === 4) return new RadixFour(shape);
  if (shape.radix <= LARGEST_DIRECT_RADIX) return new OddRadix(shape);
  return new RaderStage(shape, new LineTransform(innerLengthFor(shape.radix), shape.width / 2));
}

/**
 * The discrete Fourier transform Σ f(j) exp(−2πi jk/length) of several lines at once, by Stockham's mixed-radix scheme.
 * Any length takes N log N, and a run allocates nothing.
 */
export class LineTransform {
  /** Row j holds point j of every line, real and imaginary parts interleaved. */
  readonly input: Float64Array;
  private readonly spare: Float64Array;
  private readonly stages: Stage[] = [];

  constructor(
    readonly length: number,
    lines: number,
  ) {
    this.input = new Float64Array(2 * length * lines);
    this.spare = new Float64Array(2 * length * lines);
    let blocks = 1;
    for (const radix of radicesOf(length)) {
      this.stages.push(stageFor({ radix, blocks, width: this.input.length / (blocks * radix) }));
      blocks *= radix;
    }
  }

  /** Overwrites the input. The result is laid out like it, and lasts until the next call. */
  run(): Float64Array {
    let from = this.input;
    let to = this.spare;
    for (let index = 0; index < this.stages.length; index++) {
      this.stages[index].run(from, to);
      const result = to;
      to = from;
      from = result;
    }
    return from;
  }
}

/** The index of the first point of every line of this length and stride, in an array of `size` points. */
export function lineStarts(size: number, length: number, stride: number): Int32Array {
  return new Int32Array(size / length).map((_, line) => (line % stride) + stride * length * Math.floor(line / stride));
}
