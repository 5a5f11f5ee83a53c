import type { Frame } from '../../shared/core/frame';
import { type Matrix, matrixOf, tensorAt } from '../../shared/core/tensor';
import type { Check, Simulate } from '../case';

export const FREE = { kind: 'free' };
export const planar = (direction: readonly number[], rest: object = {}): object => ({
  kind: 'planar',
  direction,
  ...rest,
});

export const tensorCell = (keys: object): object => ({ version: 1, model: 'q-tensor', ...keys });

/** The material of Spencer and Care. Their K24 is ours less K22, and their ε⊥ is (18 − 10.3)/3. */
export const SPENCER = {
  k11: 10e-12,
  k22: 7e-12,
  k33: 14e-12,
  k24: 12e-12,
  alpha1: -11e-3,
  alpha2: -102e-3,
  alpha3: -5e-3,
  alpha4: 74e-3,
  alpha5: 84e-3,
  alpha6: -23e-3,
  density: 1010,
  deltaEpsilon: 10.3,
  epsilonPerpendicular: 7.7 / 3,
};

/** A column of cells across a gap along z, in their material and at their temperature. */
export const column = (cells: number, gap: number, keys: object): object =>
  tensorCell({ grid: { cells: [1, 1, cells], spacing: gap / cells }, material: SPENCER, ...keys });

export const matrixAt = (frame: Frame, cell: number): Matrix => matrixOf(tensorAt(frame.fields.q.data, cell));

/** The angle of the director from axis `from` towards axis `to`, between −90° and 90°, in radians. */
export function angleAt(frame: Frame, cell: number, from: number, to: number): number {
  const q = matrixAt(frame, cell);
  return Math.atan2(2 * q[from][to], q[from][from] - q[to][to]) / 2;
}

/** Runs a case under each of these kinds of scheme, and names the scheme in its checks. */
export const underSchemes =
  (kinds: readonly string[]) =>
  (run: (simulate: Simulate, kind: string) => Promise<Check[]>) =>
  async (simulate: Simulate): Promise<Check[]> => {
    const checks: Check[] = [];
    for (const kind of kinds) {
      for (const check of await run(simulate, kind)) checks.push({ ...check, quantity: `${check.quantity} (${kind})` });
    }
    return checks;
  };
