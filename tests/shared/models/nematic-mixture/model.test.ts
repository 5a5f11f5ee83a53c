import { expect, test } from 'vitest';
import { finalValues } from '../../../../verification/helpers';
import { walls } from '../../../../verification/staggered-cells';
import { lastFrameAcross, simulate } from '../../../support/documents';

const drop = (keys = {}) => ({
  version: 1,
  model: 'nematic-mixture',
  grid: { cells: [10, 12, 8], spacing: 0.01 },
  material: { shape: 1.2, planarAnchoring: 3, homeotropicAnchoring: 1 },
  boundaries: { y: walls() },
  initial: { drops: [{ center: [0.01, 0.03, 0.04], radius: 0.035 }], director: [1, 1, '10 * z'] },
  scheme: { kind: 'decoupled', timeStep: 2e-5 },
  run: { duration: 1e-4, frames: 1 },
  ...keys,
});

test('in three dimensions the energy falls, the volume stays, and a restored run is the same bit for bit', async () => {
  const run = await simulate(drop());
  const { largestRise, numericalDissipation, volume, kineticEnergy } = finalValues(run);
  expect([largestRise, numericalDissipation > 0, kineticEnergy > 0]).toEqual([0, true, true]);
  expect(volume / run.analyses[0].values.volume).toBeCloseTo(1, 12);
  expect(await lastFrameAcross(drop(), 4e-5)).toEqual(run.last);
});

const flat = (keys) => drop({ grid: { cells: [20, 16, 1], spacing: 0.01 }, ...keys });

test('with short steps, friction accounts for the energy that is lost', async () => {
  const keys = {
    initial: { inside: '0.05 - hypot(0.7 * (x - 0.1), y - 0.07)', director: [1, '5 * x', 0] },
    numerics: { tolerance: 1e-13 },
  };
  const { dissipation, numericalDissipation } = finalValues(
    await simulate(
      flat({ ...keys, scheme: { kind: 'decoupled', timeStep: 1e-9 }, run: { duration: 3e-9, frames: 1 } }),
    ),
  );
  expect(Math.abs(numericalDissipation) / dissipation).toBeLessThan(0.01);
});

test('a stiff step with strong anchoring converges', async () => {
  const keys = {
    material: { shape: 1.2, phaseMobility: 1e-5, planarAnchoring: 8 },
    initial: { inside: '0.05 - hypot(0.7 * (x - 0.1), y - 0.07)', director: [1, '5 * x', 0] },
    numerics: { tolerance: 1e-10 },
  };
  const run = await simulate(
    flat({ ...keys, scheme: { kind: 'decoupled', timeStep: 1e-3 }, run: { duration: 1e-3, frames: 1 } }),
  );
  expect(finalValues(run).numericalDissipation).toBeGreaterThan(0);
});

test('drops are counted across periodic faces, and an ellipse has its own deformation and inclination', async () => {
  const at = async (initial) =>
    finalValues(await simulate(drop({ grid: { cells: [80, 80, 1], spacing: 0.01 }, initial, run: { duration: 0 } })));
  const two = await at({ drops: [{ center: [0, 0.4, 0] }, { radius: 0.2 }] });
  expect([two.dropCount, two.enclosedVolume]).toEqual([2, expect.closeTo(0.05 * Math.PI, 2)]);
  const ellipse = await at({ inside: '0.15 - hypot((x + y - 0.8) / 2, x - y) / sqrt(2)' });
  expect([ellipse.deformation, ellipse.inclination]).toEqual([
    expect.closeTo(1 / 3, 2),
    expect.closeTo(Math.PI / 4, 6),
  ]);
});

test.each([
  [{ initial: {} }, /initial: No cell lies in the nematic/],
  [{ numerics: { maxIterations: 2 } }, /after t = 0, .*did not converge in 2 iterations/],
])('%j stops with its cause', async (keys, message) => {
  await expect(simulate(drop(keys))).rejects.toThrow(message);
});
