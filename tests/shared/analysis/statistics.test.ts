import { expect, test } from 'vitest';
import { correlationOf } from '../../../shared/analysis/correlation';
import { aspectRatioOf } from '../../../shared/analysis/domain-shape';
import { cellCount, forEachCell } from '../../../shared/core/grid';
import { renderMicroscope } from '../../../shared/physics/optics/microscope';
import { fromDirector, tensorFields } from '../../../shared/physics/order/fields';

const gridOf = (cells, spacing) => ({ cells, spacing, periodic: [true, true, true] });

test('a wave of Q has a cosine for its correlation, and one line in its structure factor', () => {
  const q = new Float64Array(5 * 96);
  for (let cell = 0; cell < 96; cell++) {
    const phase = (2 * Math.PI * cell) / 48;
    q.set([Math.cos(phase), Math.sin(phase), 0, 0, Math.sin(phase)], 5 * cell);
  }
  const { lengths, profiles } = correlationOf(q, gridOf([96, 1, 1], 0.5));
  expect(lengths.correlationLength).toBeCloseTo(24 / 6, 9);
  expect(lengths.structureLength).toBeCloseTo(24 / (2 * Math.PI), 9);
  expect(profiles[1].distance.filter((_, at) => profiles[1].values[at] > 1e-12)).toEqual([24]);
});

test('an isotropic field has finite lengths', () => {
  const { lengths } = correlationOf(new Float64Array(5 * 16), gridOf([4, 4, 1], 1));
  expect(Object.values(lengths).every(Number.isFinite)).toBe(true);
});

test.each([0, 0.5, 1.2])('an ellipse turned by %f has its aspect ratio, in any plane', (angle) => {
  const grid = gridOf([60, 1, 64], 1);
  const field = new Float64Array(cellCount(grid));
  forEachCell(grid, (cell, i, _j, k) => {
    const [x, z] = [i - 29.3, k - 31.8];
    field[cell] = -Math.hypot(
      (x * Math.cos(angle) + z * Math.sin(angle)) / 1.7,
      z * Math.cos(angle) - x * Math.sin(angle),
    );
  });
  expect(aspectRatioOf(field, grid, -14)).toBeCloseTo(1.7, 2);
});

test('the birefringence in the microscope follows the order', () => {
  const director = Array(3).fill([Math.SQRT1_2, Math.SQRT1_2, 0]).flat();
  const frame = {
    grid: gridOf([3, 1, 1], 1.25e-6),
    fields: tensorFields(fromDirector(director, [0.6, 0.3, 0])),
    values: { equilibriumOrder: 0.6 },
  };
  const { intensity } = renderMicroscope(frame, { ordinaryIndex: 1.5, extraordinaryIndex: 1.7 }, { light: 500e-9 });
  for (const [cell, expected] of [1, 0.5, 0].entries()) expect(intensity[cell]).toBeCloseTo(expected, 5);
});
