import { expect, test } from 'vitest';
import { expectedFlow, pumpOf, withPump } from '../../renderer/form/pump';
import { placeAt } from '../../renderer/form/schema';
import { changeablePlaces, changedPlace, stageOf } from '../../renderer/form/timed-changes';
import { rootOf } from '../../renderer/form/wording';
import { NEW_CHANNELS } from '../../renderer/shell/starters';
import { modelOf } from '../../shared/models/registry';
import { doubtsAbout } from '../../shared/run/doubts';
import { parseScenario, parseStages } from '../../shared/run/parse';
import { Run } from '../../shared/run/run';
import { formatPath, withValues } from '../../shared/scenario/document';
import { oneThread } from '../support/tiny-scenarios';

const KINDS = ['flowRate', 'pressure', 'wall'];
const planOf = (scenario) => modelOf(scenario).plan(scenario, oneThread().compute);

test.each(Object.keys(NEW_CHANNELS))(
  'in a new %s, each pump gives faces that run, and takes over the waveform',
  (name) => {
    const wave = { kind: 'ramp' };
    let document = withValues(withPump(NEW_CHANNELS[name].document, 'pressure'), { 'drive.waveforms.inlets': wave });
    for (const kind of [...KINDS.slice(0, name === 'Capillary' ? 2 : 3), undefined]) {
      document = withPump(document, kind);
      const scenario = parseScenario(document);
      expect([pumpOf(document), doubtsAbout(document, planOf(scenario).grid)]).toEqual([kind, []]);
      expect(Object.values(document.drive.waveforms)).toEqual(kind ? [wave] : []);
    }
  },
);

test.each(KINDS)('the speed and Ericksen number expected of a %s pump are those of the run', async (kind) => {
  // Without anisotropy in the viscosity the liquid is the plain one that the estimate is for.
  const plain = { alpha1: 0, alpha2: -1e-4, alpha3: 1e-4, alpha5: 0, alpha6: 0 };
  const { document: duct } = NEW_CHANNELS.Duct;
  const document = withValues(withPump(duct, kind), {
    material: { ...duct.material, ...plain },
    'grid.size[0]': '8 µm',
    'initial.relaxFor': 0,
    run: { duration: '2 ms', frames: 1 },
  });
  const scenario = parseScenario(document);
  const expected = expectedFlow(scenario, planOf(scenario).grid, kind, modelOf(scenario).flowScales(scenario));
  const run = await Run.open(document, oneThread());
  await run.nextFrame();
  const { values } = (await run.nextFrame()).analysis;
  run.dispose();
  // The fastest cell lies half a cell from a sliding plate, where Couette flow has 19/20 of its speed.
  const share = kind === 'wall' ? 0.95 : 1;
  expect(Math.abs(values.maxSpeed / (share * expected.greatestSpeed[0]) - 1)).toBeLessThan(0.03);
  expect(Math.abs(values.ericksenNumber / (share * expected.ericksenNumber[0]) - 1)).toBeLessThan(0.03);
});

test('a timed change is edited through the place of its key, and leaves the scenario before it alone', () => {
  const key = 'boundaries.z.low.anchoring';
  const changes = [{ at: '0.5 s', set: { [key]: { kind: 'planar' }, 'drive.bodyForce[0]': 1 } }];
  const root = rootOf({ ...NEW_CHANNELS.Slab.document, drive: { bodyForce: [0, 0, 0] }, changes });
  const change = placeAt(root, ['changes', 0]);
  const stage = stageOf(root, change);
  const tilted = placeAt(changedPlace(stage, change, key), ['pretilt']).with('90 deg');
  expect(parseStages(tilted).map(({ scenario }) => scenario.boundaries.z.low.anchoring.pretilt)).toEqual([
    undefined,
    Math.PI / 2,
  ]);
  expect(changedPlace(stage, change, 'drive.bodyForce[0]').with(2).changes[0].set['drive.bodyForce[0]']).toBe(2);
  expect(changedPlace(stage, change, 'drive..')).toBeUndefined();
  const offered = changeablePlaces(stage).map(({ path }) => formatPath(path));
  expect(offered).toEqual(expect.arrayContaining(['drive.bodyForce', 'drive.voltage', 'material.k11', key]));
  expect(offered.filter((one) => /^(grid|initial|run|changes|name)/.test(one))).toEqual([]);
});
