import { expect, test } from 'vitest';
import { differenceIn, finalValues } from '../../../../verification/helpers';
import { walls } from '../../../../verification/staggered-cells';
import { lastFrameAcross, simulate } from '../../../support/documents';

const box = (kind, keys = {}) => ({
  version: 1,
  model: 'director-flow',
  grid: { cells: [10, 12, 1], spacing: 0.1 },
  material: { coreSize: kind === 'bdf2' ? 0.01 : 0, elasticity: 3 },
  boundaries: { y: walls() },
  initial: { angle: '0.4 * sin(2 * pi * x) + cos(pi * y / Ly)', velocity: ['y', 'sin(2 * pi * x)', 0] },
  scheme: { kind, timeStep: 1e-4 },
  run: { duration: 0.004, frames: 1 },
  ...keys,
});

const KINDS = ['conserving', 'linear', 'bdf2', 'angle'];

test.each(KINDS)('with %s, a restored run equals the unbroken one bit for bit', async (kind) => {
  expect(await lastFrameAcross(box(kind), 0.001)).toEqual((await simulate(box(kind))).last);
});

test.each(KINDS.slice(1))('%s takes over from the conserving scheme, and gives much the same flow', async (kind) => {
  const [reference, last] = [
    await simulate(box('conserving')),
    await lastFrameAcross(box('conserving'), 0.001, box(kind)),
  ];
  expect(differenceIn('director', { last }, reference)).toBeLessThan(2e-3);
  expect(differenceIn('velocity', { last }, reference)).toBeLessThan(0.05 * finalValues(reference).maxSpeed);
});

test('in three dimensions, with rods and mixed walls, the conserving scheme keeps its balance and its length', async () => {
  const run = await simulate(
    box('conserving', {
      grid: { cells: [5, 6, 4], spacing: 0.2 },
      material: { shape: 1 },
      boundaries: {
        x: walls(),
        z: { ...walls(), low: { kind: 'wall', anchoring: { kind: 'fixed', director: [0, 0, 1] } } },
      },
      initial: { director: ['sin(2 * pi * y / Ly)', 'x', 1] },
      scheme: { kind: 'conserving', timeStep: 1e-3 },
      numerics: { tolerance: 1e-12 },
    }),
  );
  const { balanceResidual, largestTerm, lengthError, kineticEnergy, largestDivergence } = finalValues(run);
  expect(kineticEnergy).toBeGreaterThan(1e-4);
  expect(Math.max(balanceResidual / largestTerm, lengthError, largestDivergence)).toBeLessThan(1e-10);
});

test('a Taylor–Green vortex drifts with a uniform stream and decays at 2νk²', async () => {
  const { last } = await simulate(
    box('conserving', {
      grid: { cells: [32, 32, 1], spacing: Math.PI / 16 },
      material: { viscosity: 0.1 },
      boundaries: {},
      initial: { velocity: ['1 + sin(x) * cos(y)', '-cos(x) * sin(y)', 0] },
      scheme: { kind: 'conserving', timeStep: 0.05 },
      run: { duration: 1, frames: 1 },
    }),
  );
  for (let cell = 0; cell < 1024; cell += 37) {
    const [x, y] = [cell % 32, Math.floor(cell / 32)].map((index) => ((index + 0.5) * Math.PI) / 16);
    expect(
      Math.abs(last.fields.velocity.data[3 * cell + 1] + Math.exp(-0.2) * Math.cos(x - 1) * Math.sin(y)),
    ).toBeLessThan(0.01);
  }
});

const vortex = { initial: { director: ['x - 0.5', 'y - 0.6', 0] }, boundaries: { x: walls(), y: walls() } };

test('a defect at unit length, and a step past ε²/γ, are warned of', async () => {
  const paths = async (scenario) =>
    (await simulate({ ...scenario, run: { duration: 0 } })).plan.warnings.map(({ path }) => path);
  expect(await paths(box('linear', vortex))).toEqual(['material.coreSize']);
  expect(await paths(box('bdf2', { material: { coreSize: 0.2 }, scheme: { kind: 'bdf2', timeStep: 0.05 } }))).toEqual([
    'scheme.timeStep',
  ]);
  expect(await paths(box('linear'))).toEqual([]);
});

test.each([
  ['angle', vortex, /scheme\.kind: The director winds round a defect/],
  ['angle', { material: { shape: 1 } }, /material\.shape: .*Leave this out/],
  ['bdf2', { material: {} }, /material\.coreSize: BDF2 needs a core size/],
  ['linear', { initial: { director: [1, 0, 1] } }, /initial\.director\[2\]: .*give z two cells/],
  ['linear', { boundaries: { y: walls({ velocity: [0, 'y', 0] }) } }, /boundaries: A net volume of 1\.20/],
  ['conserving', { numerics: { maxIterations: 2 } }, /after t = 0, .*did not converge in 2 iterations.*scheme linear/],
])('%s with %j stops with its cause', async (kind, keys, message) => {
  await expect(simulate(box(kind, keys))).rejects.toThrow(message);
});
