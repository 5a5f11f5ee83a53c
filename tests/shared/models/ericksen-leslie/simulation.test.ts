import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { nodePlatform } from '../../../../main/compute/node-platform';
import { RunError } from '../../../../shared/core/errors';
import { relativeError } from '../../../../verification/helpers';
import { simulateOn } from '../../../../verification/simulate';
import { busyCell, finalFrame, headline, open } from '../../../support/director-cells';

const simulate = simulateOn(nodePlatform, { backend: 'cpu', precision: 'f32' });

async function inTwoParts(first, firstCompute, second, secondCompute) {
  const before = await open(first, firstCompute);
  await before.start();
  await before.advanceTo(0.0013);
  const checkpoint = structuredClone(await before.save());
  before.dispose();
  const after = await open(second, secondCompute);
  await after.restore(checkpoint);
  await after.advanceTo(0.004);
  const frame = await after.readFrame();
  after.dispose();
  return frame;
}

test.each([
  ['cpu', {}],
  ['cpu', { directorInterval: 5 }],
  ['gpu', {}],
])('on the %s with numerics %j, a restored run equals the unbroken one bit for bit', async (backend, numerics) => {
  // A software GPU takes seconds to compile the soft walls of a solid, and this test does so three times.
  const scenario = busyCell([9, 6, 6], { numerics, ...(backend === 'gpu' && { geometry: {} }) });
  expect(await inTwoParts(scenario, { backend }, scenario, { backend })).toEqual(
    await finalFrame(scenario, { backend }),
  );
});

test('a checkpoint goes on with another backend and precision', async () => {
  const scenario = busyCell([9, 6, 6]);
  const { fields } = await inTwoParts(scenario, { backend: 'gpu' }, scenario, { precision: 'f64' });
  const unbroken = await finalFrame(scenario, {});
  expect(relativeError(fields.velocity.data, unbroken.fields.velocity.data)).toBeLessThan(1e-4);
});

test('a flow keeps its speed when the time compression changes', async () => {
  const column = { ...headline, grid: { ...headline.grid, cells: [1, 1, 16] }, initial: {} };
  const before = await open(column);
  await before.start();
  await before.advanceTo(0.5);
  const after = await open({ ...column, numerics: { timeCompression: 3000 } });
  await after.restore(await before.save());
  await after.advanceTo(0.501);
  const [steady, changed] = [await before.readFrame(), await after.readFrame()];
  expect(changed.time).toBeCloseTo(0.501, 3);
  expect(relativeError(changed.fields.velocity.data, steady.fields.velocity.data)).toBeLessThan(1e-3);
});

test('a checkpoint of another grid is refused', async () => {
  await expect(inTwoParts(busyCell([9, 6, 6]), {}, busyCell([10, 6, 6]), {})).rejects.toThrow(
    /grid\.cells: .*another grid/,
  );
});

test.each([
  { timeCompression: 2e4, directorInterval: 100 },
  { timeCompression: 5e7, directorInterval: 4 },
])('with numerics %j the run stops, and says when and what to change', async (numerics) => {
  const small = { ...headline, grid: { ...headline.grid, cells: [16, 16, 16] }, run: { duration: 4, frames: 10 } };
  const initial = { textures: [{ kind: 'skyrmion', radius: '2 um' }] };
  const error = await simulate({ ...small, initial, numerics }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RunError);
  expect(error.message).toMatch(/diverged between t = .* s and t = .* s\. Lower numerics\.timeCompression/);
});

test('the energy terms add up, and a natural helix has none', async () => {
  const { values } = await finalFrame(busyCell(), {});
  const terms = ['splay', 'twist', 'bend', 'saddle', 'field', 'surface'].map((name) => values[`${name}Energy`]);
  expect(terms.every((term) => term !== 0)).toBe(true);
  expect(Math.abs(values.gridEnergy)).toBeLessThan(0.5 * (values.splayEnergy + values.twistEnergy + values.bendEnergy));

  const box = { ...headline, grid: { cells: [1, 1, 64], spacing: 8.75e-6 / 64 }, boundaries: {}, drive: {} };
  const energyOf = async (textures) =>
    (await finalFrame({ ...box, initial: { textures }, run: { duration: 0 } }, {})).values.energy;
  const unwound = await energyOf([]);
  expect(unwound / (0.5 * 3.006e-12 * ((2 * Math.PI) / 8.75e-6) ** 2 * 64 * box.grid.spacing ** 3)).toBeCloseTo(1, 5);
  expect((await energyOf([{ kind: 'helix' }])) / unwound).toBeLessThan(0.005);
});

test('an image sets the easy axis, a quarter grey turning it by 45°', async () => {
  const data = Uint8Array.from([0, 64]);
  const assets = new Map([['rubbing.png', encode({ width: 2, height: 1, channels: 1, depth: 8, data })]]);
  const wall = { kind: 'wall', anchoring: { kind: 'patterned', file: 'rubbing.png' } };
  const scenario = {
    ...headline,
    grid: { cells: [96, 1, 2], spacing: '1 um' },
    material: { ...headline.material, pitch: undefined },
    boundaries: { z: { low: wall, high: wall } },
    drive: {},
    initial: { director: [1, 0.3, 0], minimise: {} },
    run: { duration: 0 },
  };
  const director = (await simulate(scenario, { assets })).last.fields.director.data;
  const angleAt = (cell) => (Math.atan2(director[3 * cell + 1], director[3 * cell]) * 180) / Math.PI;
  expect(angleAt(24)).toBeCloseTo(0, 1);
  expect(angleAt(72)).toBeCloseTo((180 * 64) / 255, 1);
});

test('the minimiser reaches in 1,000 iterations what 10,000 explicit steps have not', async () => {
  const anchoring = { kind: 'planar' };
  const cell = {
    ...headline,
    grid: { cells: [1, 1, 48], spacing: '0.2 um' },
    material: { ...headline.material, pitch: undefined },
    boundaries: { z: { low: { kind: 'wall', anchoring }, high: { kind: 'wall', anchoring } } },
    flow: false,
    drive: {},
  };
  const director = [1, 'sin(pi * z / Lz)', 0];
  const minimised = await simulate({
    ...cell,
    initial: { director, minimise: { tolerance: 1e-8, maxIterations: 1000 } },
    run: { duration: 0 },
  });
  const relaxed = await simulate({
    ...cell,
    initial: { director },
    numerics: { directorInterval: 1 },
    run: { duration: 2.4, frames: 1 },
  });
  expect(minimised.plan.warnings).toEqual([]);
  expect(relaxed.steps.director).toBeGreaterThan(10_000);
  expect(minimised.last.values.energy).toBeLessThan(relaxed.last.values.energy);
});
