import { expect, test } from 'vitest';
import { nodePlatform } from '../../../../main/compute/node-platform';
import { seededRandom } from '../../../../shared/numerics/random';
import { withValues } from '../../../../shared/scenario/document';
import grating from '../../../../verification/inputs/signs/grating-1-period.json';
import { simulateOn } from '../../../../verification/simulate';
import { open } from '../../../support/director-cells';

const simulate = simulateOn(nodePlatform, { backend: 'cpu', precision: 'f64', threads: 1 });
const wall = (anchoring) => ({ kind: 'wall', anchoring });
const cell = (cells, keys) => ({
  version: 1,
  model: 'ericksen-leslie',
  grid: { cells, spacing: 1e-6 },
  material: grating.material,
  run: { duration: 2e-3, frames: 1 },
  ...keys,
});
const outcome = ({ analyses }) => [analyses[1].values.energy, analyses[1].values.flowRate];
const expectSame = (a, b, digits = 8) => {
  for (const [at, value] of outcome(a).entries()) expect(outcome(b)[at] / value).toBeCloseTo(1, digits);
};
const warningsOf = ({ plan }) => plan.warnings.map(({ path }) => path);

test.each([1, 2, 3])('flipping the whole start and the easy axes changes nothing (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const vector = () => [0, 1, 2].map(() => 2 * random() - 1);
  const [start, rubbing, round] = [seed === 1 ? [0, 0, 1] : vector(), vector(), vector()];
  const scenarioWith = (...[a, b, c]) =>
    cell([7, 1, 6], {
      boundaries: {
        z: {
          low: wall({ kind: 'planar', direction: rubbing.map((x) => b * x) }),
          high: wall({ kind: 'patterned', director: [`${c} * cos(pi * x / Lx)`, `${c} * sin(pi * x / Lx)`, 0] }),
        },
      },
      geometry: {
        obstacles: [
          { kind: 'sphere', radius: 1.3e-6, anchoring: { kind: 'planar', direction: round.map((x) => c * x) } },
        ],
      },
      drive: { bodyForce: [1e5, 0, 0] },
      initial: { director: start.map((x) => a * x), textures: [{ kind: 'random', amplitude: 0.1 }] },
    });
  expectSame(
    await simulate(scenarioWith(1, 1, 1)),
    await simulate(scenarioWith(-1, seed === 2 ? 1 : -1, seed === 3 ? 1 : -1)),
  );
});

/** A table of positions and directors on 12 × 1 × 8 cells, of which `flips` says which are reversed. */
function tableOf(angleAt, flips) {
  const rows = Array.from({ length: 96 }, (_, at) => {
    const [x, z] = [at % 12, Math.floor(at / 12)];
    const sign = flips() ? -1 : 1;
    return [x, 0, z, sign * Math.cos(angleAt(x, z)), 0, sign * Math.sin(angleAt(x, z))].join();
  });
  return new Map([['start.csv', new TextEncoder().encode(['x,y,z,nx,ny,nz', ...rows].join('\n'))]]);
}

test.each([
  ['smooth', (x, z) => (Math.PI * x) / 12 + 0.1 * z, []],
  ['with a half-integer defect', (x, z) => Math.atan2(z - 3.4, x - 5.6) / 2, ['model']],
])('flipping random cells of a starting file, %s, changes nothing', async (_, angleAt, warnings) => {
  const weak = wall({ kind: 'homeotropic', strength: 1e-7 });
  const scenario = cell([12, 1, 8], {
    boundaries: { z: { low: weak, high: weak } },
    drive: { bodyForce: [1e5, 0, 0] },
    initial: { file: 'start.csv' },
  });
  const random = seededRandom(5);
  const plain = await simulate(scenario, { assets: tableOf(angleAt, () => false) });
  expectSame(plain, await simulate(scenario, { assets: tableOf(angleAt, () => random() < 0.5) }), 5);
  expect(warningsOf(plain).filter((path) => path === 'model')).toEqual(warnings);
});

const [floor, ceiling, sides] = [
  { kind: 'planar', direction: [1, 0.3, 0] },
  { kind: 'homeotropic' },
  { kind: 'planar' },
];
const pushed = { drive: { bodyForce: [1e6, 0, 0] }, initial: { director: [1, 0.2, 0.4] } };
const duct = { kind: 'duct', width: 6e-6, height: 4e-6, floor, ceiling, sides };

test('a duct is the same as box faces, as a channel that fills the box, and as one within it', async () => {
  const boundaries = { y: { low: wall(sides), high: wall(sides) }, z: { low: wall(floor), high: wall(ceiling) } };
  const faces = await simulate(cell([1, 6, 4], { ...pushed, boundaries }));
  for (const cells of [
    [1, 6, 4],
    [1, 8, 4],
    [1, 6, 6],
    [1, 10, 6],
  ]) {
    const run = await simulate(cell(cells, { ...pushed, geometry: { channel: duct } }));
    // With solids the lattice's iteration takes another path to the same tolerance.
    expectSame(faces, run, cells[1] * cells[2] === 24 ? 10 : 2);
    expect(warningsOf(run)).toEqual(warningsOf(faces));
  }
});

test('anchoring that no fluid touches gets a warning', async () => {
  const buried = { z: { low: wall(floor), high: wall(ceiling) } };
  const run = await simulate(
    cell([1, 8, 6], { boundaries: buried, geometry: { channel: { kind: 'duct', height: 4e-6 } } }),
  );
  expect(warningsOf(run)).toEqual(['boundaries.z.low.anchoring']);
  const floorless = await simulate(cell([1, 8, 6], { geometry: { channel: { kind: 'duct', floor } } }));
  expect(warningsOf(floorless)).toEqual(['geometry.channel.floor']);
});

test('a checkpoint without signs, as released ones are, takes them from its own director', async () => {
  const plates = { z: { low: wall(sides), high: wall(sides) } };
  const scenario = cell([1, 1, 6], { boundaries: plates, flow: false, initial: { director: [1, 0.1, 0] } });
  const reversed = await open(withValues(scenario, { 'initial.director': [-1, -0.1, 0] }));
  await reversed.start();
  const { arrays, ...checkpoint } = await reversed.save();
  const resumed = await open(scenario);
  await resumed.restore({ ...checkpoint, arrays: { ...arrays, wallSigns: undefined } });
  expect((await resumed.readFrame()).values.energy).toBe((await reversed.readFrame()).values.energy);
});
