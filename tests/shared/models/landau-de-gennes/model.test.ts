import { expect, test } from 'vitest';
import { drive } from '../../../../shared/run/drive';
import { Run } from '../../../../shared/run/run';
import { finalValues } from '../../../../verification/helpers';
import { FREE, fixedAt } from '../../../../verification/node-faces';
import { contextFor } from '../../../support/director-cells';
import { lastFrameAcross, planOf, simulate } from '../../../support/documents';

const square = (keys = {}) => ({
  version: 1,
  model: 'landau-de-gennes',
  grid: { cells: [9, 8, 1], spacing: 0.25 },
  material: { bulk: { kind: 'quartic', epsilon: 0.1 } },
  boundaries: { x: { ...FREE, low: { kind: 'fixed' } } },
  initial: { kind: 'random', order: 0.6 },
  scheme: { kind: 'linear-coupled', timeStep: 0.005 },
  run: { duration: 0.05, frames: 1 },
  ...keys,
});

const KINDS = ['convex-splitting', 'quadratised', 'linear-coupled', 'linear-sequential', 'linear-stabilised'];

test.each(KINDS)('with %s, a restored run equals the unbroken one bit for bit', async (kind) => {
  const scenario = square({ scheme: { kind, timeStep: 0.005 } });
  expect(await lastFrameAcross(scenario, 0.02)).toEqual((await simulate(scenario)).last);
});

test('all five schemes approach one solution, also from a checkpoint of another', async () => {
  const runs = KINDS.map((kind) => square({ scheme: { kind, timeStep: 1e-4 } }));
  const energies = [];
  for (const scenario of runs) energies.push((await lastFrameAcross(runs[0], 0.01, scenario)).values.energy);
  for (const energy of energies) expect(energy / energies[0]).toBeCloseTo(1, 2);
});

test.each(['links', 'cells'])(
  'on the %s stencil, L2 stiffens splay by half of it and leaves twist alone',
  async (stencil) => {
    const ripple = (entry) =>
      square({
        grid: { cells: [64, 1, 1], spacing: 1 / 64 },
        material: { l1: 1, l2: 3 },
        boundaries: {},
        initial: { kind: 'components', [entry]: '0.1 * sin(2 * pi * x)' },
        numerics: { stencil },
        run: { duration: 0, frames: 1 },
      });
    const [splay, twist] = [await simulate(ripple('xy')), await simulate(ripple('yz'))].map(finalValues);
    expect(twist.elasticEnergy / (0.02 * Math.PI ** 2)).toBeCloseTo(1, 2);
    expect(splay.elasticEnergy / twist.elasticEnergy).toBeCloseTo(2.5, 1);
  },
);

test.each([
  [[20, 20, 1], Math.PI, 2 * Math.PI, 0.5],
  [[20, 20, 20], (4 * Math.PI) / 3, 4 * Math.PI, 2 / 3],
])(
  'a droplet in %j has the volume and the surface energy of a true ball',
  async (cells, volume, area, meanSineSquared) => {
    const { energy, surfaceEnergy } = finalValues(
      await simulate(
        square({
          grid: { cells, spacing: 0.1 },
          geometry: { droplet: { anchoring: { kind: 'radial', strength: 3 } } },
          material: { bulk: { kind: 'quartic', a: -1, b: 0, c: 1.5 } },
          boundaries: {},
          initial: { kind: 'uniaxial' },
          run: { duration: 0, frames: 1 },
        }),
      ),
    );
    expect((energy - surfaceEnergy) / (-volume / 6)).toBeCloseTo(1, 1);
    expect(surfaceEnergy / (3 * area * meanSineSquared)).toBeCloseTo(1, 2);
  },
);

test('a solve that fails says so, and the state before it is saved', async () => {
  const changes = [{ at: 0.025, set: { 'numerics.maxIterations': 1 } }];
  const run = await Run.open(square({ changes, run: { duration: 0.05, frames: 2 } }), contextFor());
  const saved = [];
  await expect(drive(run, { onCheckpoint: ({ checkpoint }) => saved.push(checkpoint) })).rejects.toThrow(
    /after t = 0.025, the linear solve did not converge in 1 iterations. Shorten scheme.timeStep/,
  );
  const unbroken = await simulate(square({ run: { duration: 0.025, frames: 1 } }));
  expect([saved.at(-1).time, saved.at(-1).arrays.q]).toEqual([0.025, unbroken.arrays.q]);
});

test('a step too long for a linearised scheme is warned of, then stopped; convex splitting takes it', async () => {
  const keys = { initial: { kind: 'random', order: 0.01 }, run: { duration: 100, frames: 1 } };
  const long = square({ ...keys, scheme: { kind: 'linear-coupled', timeStep: 10 }, boundaries: {} });
  expect(planOf(long).warnings).toEqual([{ path: 'scheme.timeStep', message: expect.stringMatching(/at most 0\.19/) }]);
  await expect(simulate(long)).rejects.toThrow(/not positive definite.*convex-splitting/);
  const stable = await simulate({ ...long, scheme: { kind: 'convex-splitting', timeStep: 10, order: 1 } });
  expect(finalValues(stable).largestRise).toBe(0);
});

const molecular = { material: { bulk: { kind: 'bingham' } }, scheme: { kind: 'convex-splitting', timeStep: 0.01 } };

test.each([
  [{ material: molecular.material }, /scheme\.kind: .*Use convex-splitting/],
  [{ ...molecular, initial: { kind: 'uniaxial', order: 'x' } }, /initial: At \(1, 0, 0\.125\).*outside/],
  [{ ...molecular, boundaries: { x: fixedAt({ kind: 'uniaxial', order: 1.2 }) } }, /boundaries\.x\.low\.value: /],
  [{ material: { l2: -0.7 } }, /material\.l2: .*-0\.6 times L1/],
  [{ material: { l2: 1 }, scheme: { kind: 'linear-sequential', timeStep: 1 } }, /Use linear-coupled/],
  [{ scheme: { kind: 'quadratised', timeStep: 1, offset: 0.1 } }, /scheme\.offset: .*more than 0\.357/],
  [{ geometry: { droplet: { radius: 1.1 } } }, /droplet\.radius: .*0\.5 to 1\./],
  [{ grid: { cells: [500, 500, 500], spacing: 1 } }, /grid\.cells: .*limit is 3 GiB/],
  [{ scheme: { kind: 'linear-coupled', timeStep: 1e-12 } }, /scheme\.timeStep: .*Lengthen/],
])('%j is refused with its key and a remedy', async (keys, message) => {
  await expect(simulate(square(keys))).rejects.toThrow(message);
});
