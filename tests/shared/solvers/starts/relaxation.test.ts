import { expect, test } from 'vitest';
import example from '../../../../assets/examples/skyrmion-poiseuille.json';
import { nodePlatform } from '../../../../main/compute/node-platform';
import { simulateOn } from '../../../../verification/simulate';
import { walls } from '../../../support/cells';

async function relax(cells, pitch, texture, keys = {}) {
  const simulate = simulateOn(nodePlatform, { backend: 'cpu', precision: 'f32', threads: 1 });
  const { analyses, plan } = await simulate({
    ...example,
    grid: { cells, spacing: '0.625 um' },
    material: { ...example.material, pitch },
    boundaries: { z: walls },
    flow: false,
    drive: {},
    initial: { textures: [texture], minimise: { tolerance: 1e-4 } },
    run: { duration: 0, frames: 1 },
    ...keys,
  });
  expect(plan.warnings).toEqual([]);
  return analyses[0];
}

test.each(['10 um', '-10 um'])('at a pitch of %s a toron relaxes to charge −1 between two defects', async (pitch) => {
  const { solitons, defects } = await relax([40, 40, 16], pitch, { kind: 'toron' });
  expect([solitons, defects].map((all) => all.map(({ charge }) => charge))).toEqual([[-1], [-1, 1]]);
});

test('a hopfion keeps its Hopf index when it relaxes', async () => {
  const { values } = await relax([64, 64, 16], '8 um', { kind: 'hopfion', radius: '8 um' });
  expect(Math.abs(values.hopfIndex - 1)).toBeLessThan(0.1);
  expect(values.defectCount).toBe(0);
});

test.each([1, -1])('a heliknoton of hand %d keeps its Hopf index in a field along the helix', async (hand) => {
  const keys = { boundaries: {}, drive: { alignment: { strength: '0.7 J/m^3' } } };
  const { values } = await relax([48, 48, 48], hand * 1e-5, { kind: 'heliknoton' }, keys);
  expect(Math.abs(values.hopfIndex - hand)).toBeLessThan(0.1);
  expect(values.defectCount).toBe(0);
});
