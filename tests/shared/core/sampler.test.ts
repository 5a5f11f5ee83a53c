import { expect, test } from 'vitest';
import { forEachCell } from '../../../shared/core/grid';
import { sampler } from '../../../shared/core/sampler';

const row = (count, periodic = false) => ({ cells: [count, 1, 1], periodic: [periodic, false, false] });
const scalars = (...values) => ({ components: 1, data: Float64Array.from(values) });
const at = (sample, x) => [...sample([x, 0.5, 0.5])];

test('a trilinear function is reproduced between the centres of the cells', () => {
  const grid = { cells: [4, 3, 5], periodic: [false, false, false] };
  const exact = (x, y, z) => 1 + 2 * x - 3 * y + 5 * z + x * y * z;
  const data = new Float64Array(60);
  forEachCell(grid, (cell, i, j, k) => data.set([exact(i + 0.5, j + 0.5, k + 0.5)], cell));
  expect(sampler(grid, { components: 1, data })([1.3, 2.1, 3.9])[0]).toBeCloseTo(exact(1.3, 2.1, 3.9), 12);
});

test('values wrap across a periodic face and are held at a wall', () => {
  const field = scalars(1, 2, 5);
  expect([at(sampler(row(3, true), field), 0), at(sampler(row(3), field), 0)]).toEqual([[3], [1]]);
});

test('skipped cells lend their weight to the others, and alone give the missing value', () => {
  const field = scalars(1, 100, 5);
  const skip = [0, 1, 0];
  expect(at(sampler(row(3), field, { skip }), 1.2)[0]).toBeCloseTo(1, 12);
  expect(at(sampler(row(3), field, { skip }), 1.5)).toEqual([Number.NaN]);
  expect(at(sampler(row(3), field, { skip, missing: 0 }), 1.5)).toEqual([0]);
});

test('directors of opposite sign mix to their bisector, with the sign of the nearer', () => {
  const field = { components: 3, data: Float64Array.of(0.8, 0.6, 0, -0.8, 0.6, 0) };
  const sample = sampler(row(2), field, { director: true });
  expect(at(sample, 1 - 1e-9)).toEqual([expect.closeTo(1, 8), expect.closeTo(0, 8), 0]);
  expect(at(sample, 1 + 1e-9)).toEqual([expect.closeTo(-1, 8), expect.closeTo(0, 8), 0]);
});
