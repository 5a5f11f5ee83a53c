import fc from 'fast-check';
import { expect, test } from 'vitest';
import { forEachCell } from '../../../shared/core/grid';
import type { Vec3 } from '../../../shared/core/vector';
import { GridTransform } from '../../../shared/numerics/fourier/grid-transform';
import { seededRandom } from '../../../shared/numerics/random';

function noise(cells: Vec3, seed: number): Float64Array {
  const random = seededRandom(seed);
  return Float64Array.from({ length: 2 * cells[0] * cells[1] * cells[2] }, () => random() - 0.5);
}

/** The defining sum for one wave. */
function plainSum(input: Float64Array, cells: Vec3, wave: Vec3): number[] {
  let real = 0;
  let imaginary = 0;
  forEachCell({ cells }, (at, i, j, k) => {
    const turns =
      ((wave[0] * i) % cells[0]) / cells[0] +
      ((wave[1] * j) % cells[1]) / cells[1] +
      ((wave[2] * k) % cells[2]) / cells[2];
    const cosine = Math.cos(2 * Math.PI * turns);
    const sine = -Math.sin(2 * Math.PI * turns);
    real += input[2 * at] * cosine - input[2 * at + 1] * sine;
    imaginary += input[2 * at] * sine + input[2 * at + 1] * cosine;
  });
  return [real, imaginary];
}

/** The largest departure from the plain sum among every `spacing`th wave, over the square root of the number of cells. */
function errorOf(input: Float64Array, cells: Vec3, spacing = 1): number {
  const output = input.slice();
  new GridTransform(cells).forward(output);
  let largest = 0;
  forEachCell({ cells }, (at, i, j, k) => {
    if (at % spacing !== 0) return;
    const [real, imaginary] = plainSum(input, cells, [i, j, k]);
    largest = Math.max(largest, Math.hypot(output[2 * at] - real, output[2 * at + 1] - imaginary));
  });
  return largest / Math.sqrt(input.length / 2);
}

const ROUND_OFF = 1e-13;
const side = (max: number) => fc.integer({ min: 1, max });
const anyCells = fc
  .tuple(side(60), side(5), side(3), fc.nat(2))
  .map(([a, b, c, turn]): Vec3 => [[a, b, c][turn], [b, c, a][turn], [c, a, b][turn]]);

test('every length up to 130 gives the defining sum', () => {
  for (let length = 1; length <= 130; length++) {
    expect(errorOf(noise([length, 1, 1], length), [length, 1, 1]), `length ${length}`).toBeLessThan(ROUND_OFF);
  }
});

test('any grid gives the defining sum', () => {
  fc.assert(
    fc.property(anyCells, fc.nat(), (cells, seed) => {
      expect(errorOf(noise(cells, seed), cells)).toBeLessThan(ROUND_OFF);
    }),
    { seed: 5, numRuns: 40 },
  );
});

test('a length with two large prime factors gives the defining sum', () => {
  const prime = fc.constantFrom(17, 19, 23, 47, 59, 101);
  fc.assert(
    fc.property(prime, prime, side(4), fc.nat(), (first, second, rest, seed) => {
      const cells: Vec3 = [first * second * rest, 1, 1];
      expect(errorOf(noise(cells, seed), cells, first * second - 7 * rest)).toBeLessThan(ROUND_OFF);
      expect(errorOf(noise(cells, seed), cells, 2 * first * rest + 1)).toBeLessThan(ROUND_OFF);
    }),
    { seed: 6, numRuns: 12 },
  );
});

// The defining sum would take 7e10 products here, far beyond the time that a test is given.
test('a prime length of a quarter of a million is within reach', { timeout: 20_000 }, () => {
  const cells: Vec3 = [262_139, 1, 1];
  expect(errorOf(noise(cells, 1), cells, 50_021)).toBeLessThan(ROUND_OFF);
});

test('a grid that is mostly zeros gives the defining sum', () => {
  const cells: Vec3 = [6, 40, 1];
  expect(errorOf(noise(cells, 2).fill(0, 0, 2 * 6 * 35), cells)).toBeLessThan(ROUND_OFF);
});

test('the inverse undoes the transform, however often one is used', () => {
  fc.assert(
    fc.property(anyCells, fc.nat(), (cells, seed) => {
      const transform = new GridTransform(cells);
      for (const input of [noise(cells, seed), noise(cells, seed + 1)]) {
        const data = input.slice();
        transform.forward(data);
        transform.inverse(data);
        expect(Math.max(...data.map((value, at) => Math.abs(value - input[at])))).toBeLessThan(ROUND_OFF);
      }
    }),
    { seed: 7, numRuns: 40 },
  );
});

test('an array of the wrong size is refused', () => {
  expect(() => new GridTransform([4, 4, 1]).forward(new Float64Array(16))).toThrow('needs 32 numbers, not 16');
});
