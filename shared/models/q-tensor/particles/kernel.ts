import type { Axis, Vec3 } from '../../../core/vector';
import { DenseSolver, rowNorm } from '../../../numerics/dense';

/** The axes of the derivative in each slot: three first derivatives, then six second ones. */
export const DERIVATIVES: readonly (readonly Axis[])[] = [
  [0],
  [1],
  [2],
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
];

/** The slot of the second derivative along two axes. */
export const SECOND = [
  [3, 6, 7],
  [6, 4, 8],
  [7, 8, 5],
];

/** The slots of the derivatives along these axes. */
export const slotsAlong = (axes: readonly Axis[]): number[] =>
  DERIVATIVES.flatMap((along, slot) => (along.every((axis) => axes.includes(axis)) ? [slot] : []));

/** A slot's term of the Taylor series, without its derivative. */
export function monomial(slot: number, offset: ArrayLike<number>): number {
  const along = DERIVATIVES[slot];
  if (slot < 3) return offset[slot];
  return (slot < 6 ? 0.5 : 1) * offset[along[0]] * offset[along[1]];
}

export interface Neighbour {
  readonly index: number;
  /** From the particle to this neighbour. */
  readonly offset: Vec3;
  /** The same in the pair's smoothing lengths, so that the kernel ends at 2. */
  readonly reach: Vec3;
  readonly volume: number;
}

export interface Fit {
  /** For each of the slots, the weight of each neighbour's value. */
  readonly weights: readonly Float64Array[];
  /** Of B in the maximum norm, with lengths in smoothing lengths. */
  readonly condition: number;
}

/** Φ: the cubic spline and its derivatives. Its normalisation cancels from B F = T. */
function testFunctions(reach: Vec3, slots: readonly number[], volume: number): number[] {
  const r = Math.sqrt(reach[0] ** 2 + reach[1] ** 2 + reach[2] ** 2);
  const value = r < 1 ? 2 / 3 - r * r + r ** 3 / 2 : (2 - r) ** 3 / 6;
  const slopeOverRadius = r < 1 ? 1.5 * r - 2 : -((2 - r) ** 2) / (2 * r);
  const curvature = r < 1 ? 3 * r - 2 : 2 - r;
  const radial = r > 0 ? (curvature - slopeOverRadius) / (r * r) : 0;
  const values = [volume * value];
  for (const slot of slots) {
    const along = DERIVATIVES[slot];
    if (slot < 3) values.push(-volume * slopeOverRadius * reach[slot]);
    else values.push(volume * (radial * reach[along[0]] * reach[along[1]] + (slot < 6 ? slopeOverRadius : 0)));
  }
  return values;
}

/** By the number of slots. B has one more row, for the value itself. */
const SOLVERS = Array.from({ length: DERIVATIVES.length + 1 }, (_, slots) => new DenseSolver(slots + 1));

/** Solves B F = T of modified smoothed particle hydrodynamics for the weights that give F. Undefined if B is singular. */
export function fit(neighbours: readonly Neighbour[], smoothing: Vec3, slots: readonly number[]): Fit | undefined {
  const n = slots.length + 1;
  const moments = new Float64Array(n * n);
  const tests = neighbours.map(({ offset, reach, volume }) => {
    const phi = testFunctions(reach, slots, volume);
    const scaled = [offset[0] / smoothing[0], offset[1] / smoothing[1], offset[2] / smoothing[2]];
    for (let column = 0; column < n; column++) {
      const theta = column === 0 ? 1 : monomial(slots[column - 1], scaled);
      for (let row = 0; row < n; row++) moments[n * row + column] += phi[row] * theta;
    }
    return phi;
  });
  const size = rowNorm(moments, n);
  if (!SOLVERS[slots.length].invert(moments)) return undefined;
  const weights = slots.map((slot, at) => {
    const unit = DERIVATIVES[slot].reduce<number>((product, axis) => product * smoothing[axis], 1);
    const row = new Float64Array(tests.length);
    for (let j = 0; j < row.length; j++) {
      for (let i = 0; i < n; i++) row[j] += (moments[n * (at + 1) + i] * tests[j][i]) / unit;
    }
    return row;
  });
  return { weights, condition: size * rowNorm(moments, n) };
}
