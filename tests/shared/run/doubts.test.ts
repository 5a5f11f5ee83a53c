import { expect, test } from 'vitest';
import { summaryRows } from '../../../main/cli/summary-rows';
import { formatProblem } from '../../../shared/core/errors';
import { modelOf } from '../../../shared/models/registry';
import { doubtsAbout } from '../../../shared/run/doubts';
import { parseScenario } from '../../../shared/run/parse';
import { withValues } from '../../../shared/scenario/document';
import { examples } from '../../../shared/scenario/examples';
import { ROOT, readJson } from '../../support/cli';

const caseNamed = (name) =>
  readJson(`${ROOT}tests/cases/${name.includes('/') ? 'files' : 'runs/silently-ignored'}/${name}.json`);
const gridOf = (document) => modelOf(document).plan(parseScenario(document), { backend: 'cpu', precision: 'f64' }).grid;
const doubts = (document) => doubtsAbout(document, gridOf(document)).map(formatProblem);

test.each([
  ['el', { 'initial.textures[0].center': ['7 um', '7 um', '30 um'] }, /center: z = 30 µm lies outside the box/],
  ['el', { 'initial.textures[0].center': [7, 7, 3] }, /center\[0\]: A plain number is in m. Did you mean 7 µm\?/],
  ['el', { 'initial.textures[0].radius': 3.5 }, /radius: A plain number is in m. Did you mean 3.5 µm\?/],
  ['el', { 'material.pitch': 10 }, /pitch: A plain number is in m/],
  ['el', { 'material.pitch': '10 m' }, /pitch: A pitch of 10 m/],
  ['el', { changes: [{ at: '1 s', set: { 'material.k11': '7 pN' } }] }, /changes\[0\]: This has no effect/],
  ['el', { changes: [{ at: 0, set: { 'material.pitch': 9 } }] }, /changes\[0\].set.material.pitch: A plain number/],
  ['el', { 'drive.waveforms.voltage': { kind: 'sine' } }, /waveforms.voltage: This has no effect/],
  ['el', { 'grid.spacing': '1 nm', initial: null }, /grid.spacing: 1 nm is less than a molecule/],
  ['q', { 'material.k11': 0.1 }, /k11: This has no effect/],
  ['q', { 'material.alpha4': 1 }, /alpha4: This has no effect/],
  ['q', { 'initial.textures': [{ kind: 'skyrmion' }] }, /radius: 4e-6 is under half a cell/],
  ['mesh', { 'boundaries.z.low.velocity': ['1 um/s', 0, 0] }, /velocity: This has no effect/],
  ['mesh', { 'drive.bodyForce': [1e5, 0, 0] }, /bodyForce: This has no effect/],
  ['mesh', { 'numerics.stepRefinement': 2 }, /stepRefinement: This has no effect/],
  ['flow-off-drive/scenario', {}, /bodyForce: This has no effect/],
  ['bare-angle/scenario', {}, /pretilt: A plain number is in radians, so 1 is 57.3°/],
  ['bare-angle/rotation', {}, /rotation\[2\]: A plain number is in radians/],
])('%s with %j gets a warning', (name, set, message) => {
  expect(doubts(withValues(caseNamed(name), set)).join('\n')).toMatch(message);
});

test.each([
  [{ center: [5, 5, 0], radius: 0.2 }, /centre of no cell/],
  [{ radius: 5 }, /fill the box/],
])('a colloid %j gets a warning', (sphere, message) => {
  const scenario = parseScenario(
    withValues(caseNamed('vo'), { 'geometry.obstacles': [{ kind: 'sphere', ...sphere }] }),
  );
  expect(modelOf(scenario).preview(scenario, new Map()).warnings.map(formatProblem).join()).toMatch(message);
});

test('a key that a later change brings into use gets no warning, and neither does a default', () => {
  const off = caseNamed('flow-off-drive/scenario');
  expect(doubts({ ...off, changes: [{ at: 0, set: { flow: true } }] })).toEqual([]);
  expect(doubts(withValues(off, { 'drive.bodyForce': ['0 N/m^3', 0, 0] }))).toEqual([]);
});

test('no example gets a warning of this kind', () => {
  expect(examples.flatMap(({ id, document }) => doubts(document).map((text) => `${id}: ${text}`))).toEqual([]);
});

test.each([
  ['el', { 'material.k11': 6.4 }, 'A plain number is in N. Did you mean 6.4 pN?'],
  ['el', { 'grid.spacing': 1.25 }, 'A plain number is in m. Did you mean 1.25 µm?'],
  ['el', { 'initial.textures[0].radius': 350 }, 'A plain number is in m. Did you mean 350 µm?'],
  ['el', { 'boundaries.z.low.anchoring': { kind: 'planar', pretilt: 45 } }, 'is in rad. Did you mean 45 deg?'],
  ['q', { 'geometry.obstacles': [{ kind: 'pillar', radius: -2 }] }, '-2 is too small. Use more than 0.'],
  ['q', { 'geometry.obstacles': [{ kind: 'pillar', radius: true }] }, 'Give a number.'],
])('%s with %j is refused in its own units', (name, set, message) => {
  expect(() => parseScenario(withValues(caseNamed(name), set))).toThrow(message);
});

test('a length in reduced units may exceed 100', () => {
  const obstacles = [{ kind: 'pillar', center: [120, 64, 0.5], radius: 110 }];
  expect(
    parseScenario(withValues(caseNamed('q'), { 'geometry.obstacles': obstacles })).geometry.obstacles,
  ).toMatchObject(obstacles);
});

test('results in the terminal have units, four digits and no round-off', () => {
  expect(summaryRows('flow', { maxSpeed: 3.14159265e-5, meanVelocity: [2.5e-5, -1e-19, 0] }, () => 'm/s')).toEqual([
    ['flow.maxSpeed', '31.42 µm/s'],
    ['flow.meanVelocity', '(25, 0, 0) µm/s'],
  ]);
});
