import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DenseSolver } from '../../../shared/numerics/dense';
import { seededRandom } from '../../../shared/numerics/random';

const SEEDED = { seed: 3, numRuns: 40 };

const rowTimes = (matrix: Float64Array, row: number, vector: Float64Array): number =>
  vector.reduce((sum, value, j) => sum + matrix[vector.length * row + j] * value, 0);

test('a shifted definite system is solved', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 10 }), fc.nat(), (n, seed) => {
      const random = seededRandom(seed);
      const root = Float64Array.from({ length: n * n }, random);
      const matrix = root.map((_, at) => rowTimes(root, at % n, root.subarray(at - (at % n), at - (at % n) + n)));
      const right = Float64Array.from({ length: n }, random);
      const x = new Float64Array(n);
      expect(new DenseSolver(n).solveDefinite(matrix, 0.5, right, x)).toBe(true);
      for (let i = 0; i < n; i++) expect(rowTimes(matrix, i, x) + 0.5 * x[i]).toBeCloseTo(right[i], 11);
    }),
    SEEDED,
  );
});

test.each([
  ['indefinite', [1, 2, 2, 1]],
  ['NaN on the diagonal', [1, 0, 0, NaN]],
  ['NaN off the diagonal', [1, NaN, NaN, 1]],
  ['infinite', [Infinity, 0, 0, 1]],
])('a matrix that is %s does not pass as definite', (_, entries) => {
  const right = Float64Array.of(1, 1);
  expect(new DenseSolver(2).solveDefinite(Float64Array.from(entries), 0, right, new Float64Array(2))).toBe(false);
});

test('a matrix with zeros on its diagonal is inverted', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 10 }), fc.nat(), (n, seed) => {
      const random = seededRandom(seed);
      const matrix = Float64Array.from({ length: n * n }, (_, at) => (at % (n + 1) === 0 ? 0 : random()));
      for (let i = 0; i < n; i++) matrix[n * i + ((i + 1) % n)] += n;
      const inverse = matrix.slice();
      expect(new DenseSolver(n).invert(inverse)).toBe(true);
      for (let j = 0; j < n; j++) {
        const column = inverse.filter((_, at) => at % n === j);
        for (let i = 0; i < n; i++) expect(rowTimes(matrix, i, column)).toBeCloseTo(Number(i === j), 12);
      }
    }),
    SEEDED,
  );
});

test('a singular matrix, or one with a NaN, is not inverted', () => {
  expect(new DenseSolver(2).invert(Float64Array.of(1, 2, 2, 4))).toBe(false);
  expect(new DenseSolver(2).invert(Float64Array.of(1, NaN, 0, 1))).toBe(false);
});
