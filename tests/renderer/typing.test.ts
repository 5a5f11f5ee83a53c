import { expect, test } from 'vitest';
import { isIgnored } from '../../renderer/form/ignored';
import { valueInEffect, wordsInEffect } from '../../renderer/form/in-effect';
import { problemInWords } from '../../renderer/form/problem-wording';
import { rubbingAngles, rubbingDirection, rubbingPlaneOf } from '../../renderer/form/rubbing';
import { placeAt } from '../../renderer/form/schema';
import { typedUnit, typedValue, withComponent } from '../../renderer/form/typed-value';
import { rootOf } from '../../renderer/form/wording';
import { NEW_CHANNELS } from '../../renderer/shell/starters';
import { modelOf } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import { parsePath, withValues } from '../../shared/scenario/document';

const slab = (values = {}) => withValues(NEW_CHANNELS.Slab.document, values);
const at = (document, key) => placeAt(rootOf(document), parsePath(key));
function planned(document) {
  const scenario = parseScenario(document);
  return { scenario, plan: modelOf(scenario).plan(scenario, { backend: 'cpu', precision: 'f32' }) };
}

test.each([
  ['200/8', 'µm', '25 µm'],
  ['2 × (1e-1 + 0.1) mm', 'µm', '0.4 mm'],
  ['1 mm + 50 um', 'µm', '1050 µm'],
  ['3/60 uL/h', 'pL/s', '0.05 uL/h'],
  ['sqrt(16)', '', 4],
  ['1/0', 'µm', '1/0'],
  ['2*3 Pa', 'µm', '2*3 Pa'],
  ['sin(x)', '', 'sin(x)'],
  ['1,000', 'µm', '1,000 µm'],
])('%s typed in a box of %s is stored as %s', (typed, unit, stored) => {
  expect(typedValue(typed, unit)).toBe(stored);
});

test('a typed unit is kept, and a vector takes it for all its components', () => {
  expect(['0.2 mm', 1e-6, '3 Pa'].map((value) => typedUnit(value, 'µm'))).toEqual(['mm', 'µm', 'µm']);
  expect(withComponent(['20 µm', 0, '5 µm'], 2, '0.1 mm', 'µm')).toEqual(['0.02 mm', 0, '0.1 mm']);
});

test.each([
  ['boundaries.z.low.anchoring.direction', { angle: 30, rise: 0 }, [Math.sqrt(0.75), 0.5, 0]],
  ['boundaries.y.high.anchoring.direction', { angle: 90, rise: 0 }, [0, 0, 1]],
  ['boundaries.x.low.anchoring.direction', { angle: 180, rise: 0 }, [0, -1, 0]],
  ['geometry.obstacles[0].anchoring.direction', { angle: 90, rise: 30 }, [0, Math.sqrt(0.75), 0.5]],
])('the rubbing angles of %s give a direction in that surface, and come back', (key, angles, direction) => {
  const plane = rubbingPlaneOf(parsePath(key));
  expect(rubbingDirection(angles, plane)).toEqual(direction.map((part) => expect.closeTo(part, 11)));
  expect(rubbingAngles(rubbingDirection(angles, plane), plane)).toEqual(angles);
});

test.each([
  [
    { 'geometry.channel': { kind: 'constriction' } },
    'geometry.channel',
    ['width', 'throatWidth', 'throatLength', 'taperLength'],
  ],
  [{ 'geometry.channel': { kind: 't-junction' } }, 'geometry.channel', ['width', 'branchWidth', 'center']],
  [{ 'geometry.channel': { kind: 'capillary' } }, 'geometry.channel', ['radius']],
  [{ 'geometry.obstacles': [{ kind: 'grating' }] }, 'geometry.obstacles[0]', ['width', 'center']],
  [{ 'geometry.obstacles': [{ kind: 'post', width: '4 um' }] }, 'geometry.obstacles[0]', ['center']],
])('in %j, typing what the empty boxes show changes nothing', (values, block, keys) => {
  const empty = slab({ ...values, grid: { cells: [24, 14, 10], spacing: '1 um' } });
  const shown = keys.map((key) => [`${block}.${key}`, valueInEffect(at(empty, `${block}.${key}`), planned(empty))]);
  expect(shown.map(([, value]) => value)).not.toContain(undefined);
  const solids = (document) => modelOf(document).preview(parseScenario(document), new Map()).frame.fields.solid.data;
  expect(solids(withValues(empty, Object.fromEntries(shown)))).toEqual(solids(empty));
});

test('an empty box without a number says what holds', () => {
  expect(wordsInEffect(at(slab(), 'boundaries.z.low.anchoring.strength'))).toBe('infinite');
});

test('what the model ignores is hidden, unless it was given', () => {
  const ignored = (values, key) => {
    const scenario = parseScenario(slab(values));
    return isIgnored(at(slab(values), key), modelOf(scenario).idleKeys(scenario));
  };
  expect(ignored({}, 'drive.bodyForce')).toBe(false);
  expect(ignored({}, 'drive.waveforms.bodyForce')).toBe(true);
  expect(ignored({ 'drive.bodyForce': [1, 0, 0] }, 'drive.waveforms.bodyForce')).toBe(false);
  expect(ignored({ flow: false }, 'drive.bodyForce')).toBe(true);
  expect(ignored({ flow: false, 'drive.bodyForce': [1, 0, 0] }, 'drive.bodyForce')).toBe(false);
});

test.each([
  [
    'geometry.obstacles[0].radius',
    'Set material.pitch, or lower alpha2.',
    'Pillar 1 › Radius: Set Pitch, or lower α2.',
  ],
  ['changes[0].set.material.k11', '"k11 material.k22" is wrong.', 'Change 1 › Splay K11: "k11 material.k22" is wrong.'],
  ['material.k1', 'There is no such key. Did you mean k11?', 'material.k1: There is no such key. Did you mean k11?'],
])('the problem at %s is told in the words of the panels', (path, message, told) => {
  const document = slab({ 'geometry.obstacles': [{ kind: 'pillar' }], changes: [{ at: 0, set: {} }] });
  expect(problemInWords(rootOf(document), { path, message })).toBe(told);
});
