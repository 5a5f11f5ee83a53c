import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StepFailure } from '../../../../shared/core/errors';
import { eigenvalues, uniaxial } from '../../../../shared/core/tensor';
import { DERIVATIVES } from '../../../../shared/models/q-tensor/particles/kernel';
import { cloudOf } from '../../../../shared/models/q-tensor/particles/setting';
import { buildStencils, derivative } from '../../../../shared/models/q-tensor/particles/stencils';
import { movedBy } from '../../../../shared/models/q-tensor/particles/turn';
import { buildScene } from '../../../../shared/models/q-tensor/scene';
import { parseScenario } from '../../../../shared/run/parse';
import { angleAt, SPENCER } from '../../../../verification/q-tensor/cells';
import { splayCell } from '../../../../verification/q-tensor/yakutovich';
import { largestDifference, openTensor, planOf, simulate, tensorCell, wall } from '../../../support/tensor-cells';

const HOMEOTROPIC = { kind: 'homeotropic' };
const ALONG_X = { kind: 'planar', direction: [1, 0, 0] };
const plates = (low, high = low) => ({ low: wall(low), high: wall(high) });
const onParticles = (keys, scheme = {}) =>
  tensorCell({ scheme: { kind: 'particles', ...scheme }, flow: false, ...keys });
const columnOf = (cells, gap) => ({ cells: [1, 1, cells], spacing: gap / cells });

function cloudFor(document) {
  const scenario = parseScenario(document);
  return cloudOf(scenario, scenario.scheme, buildScene(scenario, new Map()));
}

describe('the cloud', () => {
  const box = { x: plates(HOMEOTROPIC), y: plates(HOMEOTROPIC), z: plates(HOMEOTROPIC) };

  test.each([
    [1, [1, 1, 9], { z: box.z }, []],
    [2, [14, 1, 14], { x: box.x, z: box.z }, [{ kind: 'sphere', radius: 3.3e-9 }]],
    [3, [5, 4, 5], box, []],
  ])(
    'gives back any quadratic in %i dimensions, jittered, graded and on surfaces',
    (_, cells, boundaries, obstacles) => {
      const coefficients = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 9, maxLength: 9 });
      const property = fc.property(fc.nat(), coefficients, (seed, c) => {
        const scheme = { jitter: 0.2, seed, grading: [1, 1, '1 + z / Lz'] };
        const cloud = cloudFor(
          onParticles({ grid: { cells, spacing: 1e-9 }, boundaries, geometry: { obstacles } }, scheme),
        );
        const stencils = buildStencils(cloud, 1);
        const places = cloud.particles.map(({ position }) => position.map((x) => x * 1e9));
        const quadratic = (p) =>
          stencils.slots.reduce((sum, slot) => sum + DERIVATIVES[slot].reduce((term, a) => term * p[a], c[slot]), 3);
        // Central differences are exact for a quadratic.
        const differenced = (f, axis) => (p) => (f(p.with(axis, p[axis] + 1)) - f(p.with(axis, p[axis] - 1))) / 2;
        const field = Float64Array.from(places, quadratic);
        const errors = stencils.slots.flatMap((slot) => {
          const [exact, unit] = [DERIVATIVES[slot].reduce(differenced, quadratic), 1e-9 ** DERIVATIVES[slot].length];
          return places
            .slice(0, cloud.fluidCount)
            .map((p, i) => Math.abs(unit * derivative(stencils, slot, i, field) - exact(p)));
        });
        expect(Math.max(...errors)).toBeLessThan(1e-9);
      });
      fc.assert(property, { seed: 11, numRuns: 4 });
    },
  );

  test("lies on a sphere's surface, with its normal and its area", () => {
    const radius = 4.3e-9;
    const geometry = { obstacles: [{ kind: 'sphere', radius }] };
    const { particles } = cloudFor(onParticles({ grid: { cells: [14, 14, 14], spacing: 1e-9 }, geometry }));
    const touching = particles.filter(({ contacts }) => contacts.length > 0);
    const errors = touching.map(({ position, contacts }) =>
      largestDifference(
        position.map((x) => (x - 7e-9) / radius),
        contacts[0].normal,
      ),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-6);
    const area = touching.reduce((sum, { contacts }) => sum + contacts[0].area, 0);
    expect(area / (4 * Math.PI * radius ** 2)).toBeCloseTo(1, 1);
  });
});

test('a step that only turns Q keeps its eigenvalues', () => {
  const q = uniaxial([0.6, 0, 0.8], 0.6);
  const [ahead, behind] = [0.1, -0.1].map((y) => uniaxial([0.6, y, 0.8], 0.6));
  const moved = movedBy(
    q,
    ahead.map((part, i) => (part - behind[i]) / 2),
    0.6,
  );
  expect(largestDifference(eigenvalues(moved), eigenvalues(q))).toBeLessThan(1e-7);
  expect(largestDifference(moved, q)).toBeGreaterThan(0.05);
});

describe('physics', () => {
  test('a twist decays at its rate, with an error of first order in the step', async () => {
    const exact = (SPENCER.k22 * Math.PI ** 2) / (0.097 * 1e-12);
    const rateWith = async (timeStep) => {
      const keys = {
        grid: columnOf(61, 1e-6),
        boundaries: { z: plates(ALONG_X) },
        initial: { director: [1, '0.01 * sin(pi * z / Lz)', 0] },
        run: { duration: 1e-3, frames: 1 },
      };
      const { first, last } = await simulate(onParticles(keys, { timeStep }));
      return Math.log(angleAt(first, 30, 0, 1) / angleAt(last, 30, 0, 1)) / 1e-3;
    };
    const [coarse, middle, fine] = [await rateWith(4e-5), await rateWith(2e-5), await rateWith(1e-5)];
    expect(Math.log2((coarse - middle) / (middle - fine))).toBeCloseTo(1, 0.7);
    expect((2 * fine - middle) / exact).toBeCloseTo(1, 2);
  });

  test.each([
    ['along the flow', [1, 0, 0], ALONG_X, 0.023],
    ['along the vorticity', [0, 1, 0], { kind: 'planar', direction: [0, 1, 0] }, 0.037],
    ['along the gradient', [0, 0, 1], HOMEOTROPIC, 0.13],
  ])(
    'a slow channel flow meets the Miesowicz viscosity of a director %s',
    async (_, director, anchoring, viscosity) => {
      const keys = {
        grid: columnOf(21, 1e-6),
        flow: true,
        boundaries: { z: plates(anchoring) },
        drive: { bodyForce: [1e3, 0, 0] },
        initial: { director },
        run: { duration: 5e-3, frames: 1 },
      };
      const { last } = await simulate(onParticles(keys));
      expect(last.fields.velocity.data[30] / ((1e3 * 1e-12) / (8 * viscosity))).toBeCloseTo(1, 2);
    },
  );

  test.each([
    { kind: 'qian-sheng', surfaceLength: '3 nm' },
    { kind: 'beris-edwards', activity: '2 kPa' },
  ])('a sheared chiral cell with a weak wall and a voltage follows the grid under $kind', async (dynamics) => {
    const keys = {
      grid: columnOf(24, 72e-9),
      material: { ...SPENCER, pitch: '400 nm', density: 10 },
      dynamics,
      flow: true,
      boundaries: {
        z: {
          low: wall({ ...ALONG_X, strength: '0.3 mJ/m^2' }),
          high: wall(ALONG_X, { velocity: ['5 mm/s', '3 mm/s', 0] }),
        },
      },
      drive: { voltage: { value: 1.5 } },
      initial: { director: [1, 0, '0.5 * sin(pi * z / Lz)^2'] },
      run: { duration: '5 us', frames: 1 },
    };
    const [cloud, grid] = [await simulate(onParticles(keys, { timeStep: '10 ns' })), await simulate(tensorCell(keys))];
    const moved = largestDifference(grid.last.fields.q.data, grid.first.fields.q.data);
    expect(largestDifference(cloud.last.fields.q.data, grid.last.fields.q.data) / moved).toBeLessThan(0.03);
    expect(largestDifference(cloud.last.fields.velocity.data, grid.last.fields.velocity.data) / 5e-3).toBeLessThan(
      0.03,
    );
    for (const term of ['elasticEnergy', 'fieldEnergy', 'surfaceEnergy']) {
      expect(cloud.last.values[term] / grid.last.values[term]).toBeCloseTo(1, 1);
    }
  });

  test('a chiral pattern in three dimensions relaxes as on the grid', async () => {
    const keys = {
      grid: { cells: [12, 12, 12], spacing: '3 nm' },
      material: { ...SPENCER, pitch: '100 nm' },
      flow: false,
      initial: {
        director: ['0.3 * sin(2 * pi * (y / Ly))', '0.3 * cos(2 * pi * z / Lz)', '1 + 0.3 * sin(2 * pi * x / Lx)'],
      },
      run: { duration: '100 ns', frames: 1 },
    };
    const [cloud, grid] = [await simulate(onParticles(keys, { timeStep: '5 ns' })), await simulate(tensorCell(keys))];
    const moved = largestDifference(grid.last.fields.q.data, grid.first.fields.q.data);
    expect(largestDifference(cloud.last.fields.q.data, grid.last.fields.q.data) / moved).toBeLessThan(0.1);
  });

  test('the voltage divides between a dielectric layer and the liquid crystal', async () => {
    const keys = {
      grid: columnOf(20, 1e-6),
      material: { ...SPENCER, epsilonSolid: 5 },
      geometry: { obstacles: [{ kind: 'box', size: [1e-6, 1e-6, 0.62e-6], center: [0, 0, 0] }] },
      boundaries: { z: plates(HOMEOTROPIC) },
      drive: { voltage: { value: 1 } },
      initial: { director: [0, 0, 1] },
      run: { duration: 0, frames: 1 },
    };
    const { data } = (await simulate(onParticles(keys))).last.fields.potential;
    const parallel = SPENCER.epsilonPerpendicular + SPENCER.deltaEpsilon;
    const displacement = 1 / (0.31 / 5 + 0.69 / parallel);
    expect(data[2]).toBeCloseTo((displacement * 0.125) / 5, 4);
    expect(data[17]).toBeCloseTo(1 - (displacement * 0.125) / parallel, 4);
  });

  test('round a jittered, curved obstacle the energy falls, and the cell gets its two −½ defects', async () => {
    const keys = {
      grid: { cells: [24, 1, 24], spacing: '2 nm' },
      geometry: { obstacles: [{ kind: 'sphere', radius: '9 nm' }] },
      initial: { director: [0, 0, 1] },
      run: { duration: '1 us', frames: 4 },
    };
    const { analyses } = await simulate(onParticles(keys, { jitter: 0.1 }));
    const energies = analyses.map(({ values }) => values.energy);
    expect(energies[4]).toBeLessThan(energies[1]);
    expect(energies[1]).toBeLessThan(energies[0]);
    expect(analyses[4].defects.map(({ charge }) => charge)).toEqual([-0.5, -0.5]);
  });
});

describe('a run', () => {
  const switching = splayCell(20, 3, {
    flow: true,
    initial: { director: [1, 0, '0.1 * sin(pi * z / Lz)'] },
    run: { duration: 2e-4, frames: 2 },
  });

  test('goes on bit for bit from a checkpoint, and refuses one from another cloud', async () => {
    const [whole, resumed] = [await openTensor(switching), await openTensor(switching)];
    await whole.start();
    await whole.advanceTo(1e-4);
    const checkpoint = await whole.save();
    await resumed.restore(checkpoint);
    for (const simulation of [whole, resumed]) await simulation.advanceTo(2e-4);
    expect(await resumed.readFrame()).toEqual(await whole.readFrame());
    const other = await openTensor({ ...switching, scheme: { kind: 'particles', jitter: 0.1 } });
    await expect(other.restore(checkpoint)).rejects.toThrow(/start a new run/);
  });

  test('reports progress and stops when cancelled', async () => {
    const simulation = await openTensor(switching);
    const [controller, shares] = [new AbortController(), []];
    await simulation.start();
    await simulation.advanceTo(1e3, {
      signal: controller.signal,
      onProgress: (share) => shares.push(share) && controller.abort(),
    });
    expect(shares).toEqual([simulation.time / 1e3]);
    expect(simulation.time).toBeGreaterThan(0);
  });

  test('that fails says why, and keeps the last good state', async () => {
    const keys = { drive: { alignment: { axis: [1, 0, 0], strength: 1e9 } }, initial: { director: [1, 0, 0] } };
    const simulation = await openTensor(splayCell(8, 0, keys));
    await simulation.start();
    const failure = await simulation.advanceTo(1e-6).catch((error) => error);
    expect(failure).toBeInstanceOf(StepFailure);
    expect(failure.message).toMatch(/Weaken the drive/);
    expect((await simulation.save()).arrays.q.every(Number.isFinite)).toBe(true);
    expect(simulation.time).toBeGreaterThan(0);
  });

  test.each([
    ['flow', { flow: true }, {}],
    ['material.e11', { material: { ...SPENCER, e11: '10 pC/m' } }, {}],
    ['scheme.grading[2]', {}, { grading: [1, 1, 'z / Lz - 0.5'] }],
    ['scheme.grading[0]', {}, { grading: ['1 + 30 * x / Lx', 1, 1] }],
    ['scheme.dualFrequency.deltaEpsilon', {}, { dualFrequency: { deltaEpsilon: -3 } }],
    ['scheme', { grid: { cells: [100, 100, 100], spacing: '3 nm' } }, {}],
  ])('is refused at %s for what particles cannot do', (path, keys, scheme) => {
    expect(() => planOf(onParticles(keys, scheme))).toThrow(
      expect.objectContaining({ problems: [expect.objectContaining({ path })] }),
    );
  });

  test('is refused where the liquid crystal is too thin for a stencil', async () => {
    const keys = {
      grid: columnOf(8, 8e-9),
      boundaries: { z: plates(HOMEOTROPIC) },
      geometry: { obstacles: [{ kind: 'box', size: [1e-8, 1e-8, 14e-9], center: [0, 0, 0] }] },
    };
    await expect(openTensor(onParticles(keys))).rejects.toThrow(/under three particles thick/);
  });
});
