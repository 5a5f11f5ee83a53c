import { expect, test } from 'vitest';
import ring from '../../../../assets/examples/colloid-ring.json';
import point from '../../../../assets/examples/defect-finds-centre.json';
import half from '../../../../assets/examples/half-defect.json';
import { finalValues } from '../../../../verification/helpers';
import { FREE, fixedAt } from '../../../../verification/node-faces';
import { lastFrameAcross, simulate } from '../../../support/documents';

const coarse = (example, scheme = {}, frames = 1) => ({
  ...example,
  grid: { cells: [20, 20, 1], spacing: 0.05 },
  scheme: { ...example.scheme, threshold: 0.3, warmUp: 2, ...scheme },
  run: { duration: 12, frames },
});

const busy = (anchoring, keys = {}) => ({
  version: 1,
  model: 'variable-order',
  grid: { cells: [8, 7, 6], spacing: 0.125 },
  geometry: {
    obstacles: [{ kind: 'box', size: [0.3, 0.4, 0.3], rotation: [0.3, 0.2, 0], anchoring: { kind: anchoring } }],
  },
  boundaries: { x: FREE, z: fixedAt() },
  drive: { electric: { field: [1, 2, 0], coupling: 10, anisotropy: -2 } },
  initial: { director: ['sin(9 * y)', 'cos(7 * x)', 'z - 0.3'] },
  run: { duration: 12, frames: 1 },
  ...keys,
});

test.each([coarse(point), coarse(half), busy('outward')])(
  'a restored run equals the unbroken one bit for bit (%#)',
  async (scenario) => {
    expect(await lastFrameAcross(scenario, 5)).toEqual((await simulate(scenario)).last);
  },
);

const mixtures = ['homeotropic', 'outward', 'fixed'].flatMap((anchoring) =>
  ['vector', 'line']
    .filter((director) => director === 'vector' || anchoring !== 'outward')
    .flatMap((director) => [
      [anchoring, director, 'ends', { kind: 'alternating', timeStep: 100 }],
      [anchoring, director, 'elements', { kind: 'local-sweeps', timeStep: 0.01, threshold: 0.6, warmUp: 0 }],
    ]),
);

test.each(mixtures)(
  '%s colloid, %s, weights at %s: each iteration pays for its change of s',
  async (anchoring, director, weights, scheme) => {
    const run = { duration: 10 * scheme.timeStep, frames: 10 };
    const { analyses, arrays } = await simulate(
      busy(anchoring, { material: { director }, numerics: { weights }, scheme, run }),
    );
    expect(analyses.length).toBeGreaterThan(5);
    for (const { values } of analyses.slice(1)) expect(values.numericalDissipation).toBeGreaterThan(0);
    for (let at = 0; at < arrays.n.length; at += 3)
      expect(Math.hypot(...arrays.n.subarray(at, at + 3))).toBeCloseTo(1, 14);
  },
);

test('a diffuse colloid has the anchoring energy of its true surface', async () => {
  const { anchoringEnergy } = finalValues(
    await simulate({
      ...busy('homeotropic', {
        boundaries: {},
        drive: {},
        initial: { director: [1, 0, 0] },
        run: { duration: 0, frames: 1 },
      }),
      grid: { cells: [100, 100, 1], spacing: 0.01 },
      geometry: { obstacles: [{ kind: 'pillar', radius: 0.25, anchoring: { kind: 'homeotropic', strength: 2 } }] },
    }),
  );
  // ∫4πε|∇φ|² across the surface is 2, so the energy is strength × s² sin² over the perimeter.
  expect(anchoringEnergy / (2 * 0.75 ** 2 * 0.5 * 2 * Math.PI * 0.25)).toBeCloseTo(1, 2);
});

test.each([
  [point, 1],
  [half, 0.5],
])('the patch lies round the defect, whose charge is found (%#)', async (example, charge) => {
  const { last, analyses, steps } = await simulate(coarse(example));
  const [defect, ...others] = analyses.at(-1).defects;
  expect([defect.charge, others]).toEqual([charge, []]);
  expect(steps.localSweeps).toBeGreaterThan(steps.time);
  const marked = [...last.fields.patch.data.keys()].filter((cell) => last.fields.patch.data[cell]);
  const distances = marked.map((cell) =>
    Math.hypot(((cell % 20) + 0.5) / 20 - defect.position[0], (Math.floor(cell / 20) + 0.5) / 20 - defect.position[1]),
  );
  expect(Math.max(...distances)).toBeGreaterThan(0.2);
  expect(Math.max(...distances)).toBeLessThan(0.36);
});

test('a ring of molten order counts as one defect, and a hedgehog has its charge', async () => {
  const common = { grid: { cells: [16, 16, 16], spacing: 1 / 16 }, run: { duration: 15, frames: 1 } };
  const defectsOf = async (scenario) => (await simulate({ ...scenario, ...common })).analyses[1].defects;
  expect(await defectsOf(ring)).toHaveLength(1);
  const boundaries = { x: fixedAt(), y: fixedAt(), z: fixedAt() };
  const initial = { director: ['x - 0.51', 'y - 0.51', 'z - 0.51'] };
  expect(await defectsOf({ ...ring, geometry: {}, boundaries, initial })).toMatchObject([{ charge: 1 }]);
});

test('a run ends once it has converged, unless a change is still to come', async () => {
  const uniform = busy('fixed', {
    geometry: {},
    drive: {},
    initial: { order: 0.7 },
    boundaries: {},
    run: { duration: 1000, frames: 10 },
  });
  const alone = await simulate(uniform);
  expect([alone.last.time, finalValues(alone).converged]).toEqual([100, 1]);
  expect(finalValues(alone).leastOrder).toBeCloseTo(0.75, 4);
  const changed = await simulate({
    ...uniform,
    changes: [{ at: 500, set: { 'drive.electric': { field: [0, 0, 1] } } }],
  });
  expect(changed.last.time).toBe(600);
  expect(finalValues(changed).leastOrder).toBeGreaterThan(0.751);
});

test.each([
  [{ material: { director: 'line' } }, /obstacles\[0\]\.anchoring: A line has no outward sense/],
  [{ material: { potential: { kind: 'double-well', c2: 100 } } }, /material\.potential: It has no ordered minimum/],
  [{ initial: { order: '2 * x' } }, /initial\.order: It is 1\.25 at \(0\.625, 0, 0\)/],
  [{ numerics: { maxIterations: 1 } }, /after t = 0, the linear solve did not converge/],
  [{ drive: { electric: { coupling: 1e5 } } }, /the order left the range/],
])('%j stops with its cause', async (keys, message) => {
  await expect(simulate(busy('outward', keys))).rejects.toThrow(message);
});
