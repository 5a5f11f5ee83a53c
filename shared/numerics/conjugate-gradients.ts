import { dotProduct } from './vectors';

/** A symmetric positive definite operator, and a cheap one near its inverse. Each overwrites the whole of `out`. */
export interface LinearSystem {
  apply(x: Float64Array, out: Float64Array): void;
  precondition(residual: Float64Array, out: Float64Array): void;
}

export interface SolveGoal {
  /** The norm of the residual, as a share of that of the right-hand side. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

export interface Solve {
  readonly iterations: number;
  /** `indefinite` means that the operator is not positive definite, or that a number was not finite. */
  readonly outcome: 'converged' | 'too slow' | 'indefinite';
}

function turnTowards(direction: Float64Array, carried: number, descent: Float64Array): void {
  for (let i = 0; i < direction.length; i++) direction[i] = descent[i] + carried * direction[i];
}

/** Gives the square of the new residual. */
function stepAlong(
  stride: number,
  direction: Float64Array,
  image: Float64Array,
  x: Float64Array,
  residual: Float64Array,
): number {
  let square = 0;
  for (let i = 0; i < x.length; i++) {
    x[i] += stride * direction[i];
    const left = residual[i] - stride * image[i];
    residual[i] = left;
    square += left * left;
  }
  return square;
}

/** Preconditioned conjugate gradients. It keeps its work vectors from one solve to the next. */
export class ConjugateGradients {
  private work = new Float64Array(0);

  /** Improves the guess in `x`. Entries that `b` and both operators leave at zero stay fixed. */
  solve(system: LinearSystem, b: Float64Array, x: Float64Array, { tolerance, maxIterations }: SolveGoal): Solve {
    const { length } = b;
    if (this.work.length < 3 * length) this.work = new Float64Array(3 * length);
    const [residual, direction, image] = [0, 1, 2].map((k) => this.work.subarray(k * length, (k + 1) * length));
    const squareOfB = dotProduct(b, b);
    if (!Number.isFinite(squareOfB)) return { iterations: 0, outcome: 'indefinite' };
    if (squareOfB < 1e-280) {
      x.fill(0);
      return { iterations: 0, outcome: 'converged' };
    }
    if (dotProduct(x, x) > 0) system.apply(x, image);
    else image.fill(0);
    for (let i = 0; i < length; i++) residual[i] = b[i] - image[i];
    direction.fill(0);

    let square = dotProduct(residual, residual);
    let last = 1;
    let iterations = 0;
    for (; !(square <= tolerance * tolerance * squareOfB); iterations++) {
      if (iterations === maxIterations) return { iterations, outcome: 'too slow' };
      system.precondition(residual, image);
      const overlap = dotProduct(residual, image);
      const carried = overlap / last;
      last = overlap;
      turnTowards(direction, carried, image);
      system.apply(direction, image);
      const stride = overlap / dotProduct(direction, image);
      if (!(stride > 0 && stride < Infinity)) return { iterations, outcome: 'indefinite' };
      square = stepAlong(stride, direction, image, x, residual);
    }
    return { iterations, outcome: 'converged' };
  }
}
