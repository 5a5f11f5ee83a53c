/**
 * One stage of Stockham's transform joins `radix` shorter transforms into one. Its input is blocks of `radix` rows that
 * follow each other. Each row has `width` numbers, real and imaginary parts interleaved. Row r of block k is turned by
 * exp(−2πi rk/(radix × blocks)), the rows are transformed, and row m of the result becomes row k + m × blocks of the output.
 */
export interface StageShape {
  readonly radix: number;
  readonly blocks: number;
  readonly width: number;
}

export interface Stage {
  /** May overwrite `from`. */
  run(from: Float64Array, to: Float64Array): void;
}

/** exp(−2πi j/n) for each j below n, real and imaginary parts interleaved. */
export function rootsOfUnity(n: number): Float64Array {
  const roots = new Float64Array(2 * n);
  for (let j = 0; j < n; j++) {
    roots[2 * j] = Math.cos((2 * Math.PI * j) / n);
    roots[2 * j + 1] = -Math.sin((2 * Math.PI * j) / n);
  }
  return roots;
}

/** Turns the rows of a stage's input in place. `turns` are the roots of unity of order radix × blocks. */
export function turnRows(data: Float64Array, { radix, blocks, width }: StageShape, turns: Float64Array): void {
  for (let block = 1; block < blocks; block++) {
    for (let row = 1; row < radix; row++) {
      const cosine = turns[2 * row * block];
      const sine = turns[2 * row * block + 1];
      for (let at = (block * radix + row) * width, end = at + width; at < end; at += 2) {
        const real = data[at];
        const imaginary = data[at + 1];
        data[at] = real * cosine - imaginary * sine;
        data[at + 1] = real * sine + imaginary * cosine;
      }
    }
  }
}

export class RadixTwo implements Stage {
  private readonly turns: Float64Array;

  constructor(private readonly shape: StageShape) {
    this.turns = rootsOfUnity(2 * shape.blocks);
  }

  run(from: Float64Array, to: Float64Array): void {
    const { blocks, width } = this.shape;
    const half = blocks * width;
    turnRows(from, this.shape, this.turns);
    for (let block = 0; block < blocks; block++) {
      for (let out = block * width, at = 2 * out, end = out + width; out < end; out++, at++) {
        to[out] = from[at] + from[at + width];
        to[out + half] = from[at] - from[at + width];
      }
    }
  }
}

/** This stage does most of the work, so it turns its rows a, b, c and d as it reads them. */
export class RadixFour implements Stage {
  private readonly turns: Float64Array;

  constructor(private readonly shape: StageShape) {
    this.turns = rootsOfUnity(4 * shape.blocks);
  }

  run(from: Float64Array, to: Float64Array): void {
    const { turns } = this;
    const { blocks, width } = this.shape;
    const quarter = blocks * width;
    for (let block = 0; block < blocks; block++) {
      const bCosine = turns[2 * block];
      const bSine = turns[2 * block + 1];
      const cCosine = turns[4 * block];
      const cSine = turns[4 * block + 1];
      const dCosine = turns[6 * block];
      const dSine = turns[6 * block + 1];
      for (let out = block * width, a = 4 * out, end = out + width; out < end; out += 2, a += 2) {
        const b = a + width;
        const c = b + width;
        const d = c + width;
        const aReal = from[a];
        const aImaginary = from[a + 1];
        const bReal = from[b] * bCosine - from[b + 1] * bSine;
        const bImaginary = from[b] * bSine + from[b + 1] * bCosine;
        const cReal = from[c] * cCosine - from[c + 1] * cSine;
        const cImaginary = from[c] * cSine + from[c + 1] * cCosine;
        const dReal = from[d] * dCosine - from[d + 1] * dSine;
        const dImaginary = from[d] * dSine + from[d + 1] * dCosine;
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
  }
}

/**
 * The defining sum for a small odd radix p. Rows r and p − r have conjugate weights, so with w = exp(−2πi/p), results m
 * and p − m are x_0 + Σ Re w^rm (x_r + x_(p−r)) ± i Σ Im w^rm (x_r − x_(p−r)), summed over 0 < r < p/2.
 */
export class OddRadix implements Stage {
  private readonly turns: Float64Array;
  private readonly roots: Float64Array;

  constructor(private readonly shape: StageShape) {
    this.turns = rootsOfUnity(shape.radix * shape.blocks);
    this.roots = rootsOfUnity(shape.radix);
  }

  run(from: Float64Array, to: Float64Array): void {
    const { roots } = this;
    const { radix, blocks, width } = this.shape;
    const outStride = blocks * width;
    turnRows(from, this.shape, this.turns);
    for (let block = 0; block < blocks; block++) {
      for (let out = block * width, first = radix * out, end = out + width; out < end; out += 2, first += 2) {
        const firstReal = from[first];
        const firstImaginary = from[first + 1];
        const past = first + radix * width;
        let totalReal = firstReal;
        let totalImaginary = firstImaginary;
        // Each pair of rows is replaced by its sum and its difference.
        for (let low = first + width, high = past - width; low < high; low += width, high -= width) {
          const real = from[low] + from[high];
          const imaginary = from[low + 1] + from[high + 1];
          from[high] = from[low] - from[high];
          from[high + 1] = from[low + 1] - from[high + 1];
          from[low] = real;
          from[low + 1] = imaginary;
          totalReal += real;
          totalImaginary += imaginary;
        }
        to[out] = totalReal;
        to[out + 1] = totalImaginary;
        for (let m = 1; 2 * m < radix; m++) {
          let evenReal = firstReal;
          let evenImaginary = firstImaginary;
          let oddReal = 0;
          let oddImaginary = 0;
          for (let low = first + width, high = past - width, power = m; low < high; low += width, high -= width) {
            evenReal += roots[2 * power] * from[low];
            evenImaginary += roots[2 * power] * from[low + 1];
            oddReal -= roots[2 * power + 1] * from[high + 1];
            oddImaginary += roots[2 * power + 1] * from[high];
            power += power + m < radix ? m : m - radix;
          }
          const result = out + m * outStride;
          const mirror = out + (radix - m) * outStride;
          to[result] = evenReal + oddReal;
          to[result + 1] = evenImaginary + oddImaginary;
          to[mirror] = evenReal - oddReal;
          to[mirror + 1] = evenImaginary - oddImaginary;
        }
      }
    }
  }
}
