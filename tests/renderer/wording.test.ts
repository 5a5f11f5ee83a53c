import { expect, test } from 'vitest';
import { differencesInWords } from '../../renderer/form/wording';
import { headlinesOf } from '../../renderer/plots/headlines';
import { differingKeys } from '../../renderer/state/difference';
import { parseScenario } from '../../shared/run/parse';
import { withValues } from '../../shared/scenario/document';
import { tinyScenario } from '../support/window-scenario';

const WALL = { kind: 'wall', anchoring: { kind: 'homeotropic' } };
const BASE = { ...tinyScenario, initial: {}, boundaries: { z: { low: WALL, high: WALL } } };

test.each([
  [{ 'grid.spacing': '1000 nm', name: 'Other', 'drive.bodyForce': [0, 0, 0] }, []],
  [
    { 'drive.bodyForce': ['-5 kN/m^3', 0, 0] },
    ['Body force: (−5 kN/m³, 0 N/m³, 0 N/m³) against (0 N/m³, 0 N/m³, 0 N/m³)'],
  ],
  [
    { 'boundaries.z.low.anchoring': { kind: 'planar', pretilt: '3 deg' } },
    ['Low z › Anchoring: Planar (Pretilt 3°) against Homeotropic'],
  ],
  [{ 'geometry.obstacles': [{ kind: 'pillar', radius: '2 um' }] }, ['Obstacles: Pillar (Radius 2 µm) against none']],
  [
    { changes: [{ at: 0.14, set: { 'material.k11': '7 pN' } }] },
    ['Changes: at 0.14 s, Splay K11 to 7 pN against none'],
  ],
])('the difference %j is told in the words of the panels', (values, lines) => {
  const changed = withValues(BASE, values);
  expect(differencesInWords(changed, BASE, differingKeys(changed, BASE))).toEqual(lines);
});

test('the first plots and readouts follow what the scenario studies', () => {
  const headlines = (values) => headlinesOf(parseScenario(withValues(BASE, values)), []);
  const push = { 'drive.bodyForce': [1e5, 0, 0] };
  expect(headlines(push).plots.slice(0, 2)).toEqual(['flowRate', 'energy']);
  expect(headlines(push).readouts).not.toContain('solitonCount');
  const toron = { 'initial.textures': [{ kind: 'toron' }], 'material.pitch': '4 um' };
  expect(headlines({ ...push, ...toron }).plots.slice(0, 2)).toEqual(['solitonRadius', 'solitonSpeed']);
  expect(headlines(toron).readouts).not.toContain('flowRate');
  expect(headlines({ 'initial.textures': [{ kind: 'random' }] }).plots[0]).toBe('defectCount');
});
