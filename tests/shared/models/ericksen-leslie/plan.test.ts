import { expect, test } from 'vitest';
import { InputError } from '../../../../shared/core/errors';
import { ericksenLeslie } from '../../../../shared/models/ericksen-leslie';
import { parseScenario } from '../../../../shared/run/parse';
import { withValue } from '../../../../shared/scenario/document';
import { headline } from '../../../support/director-cells';

function planWith(values) {
  const document = Object.entries(values).reduce((changed, [key, value]) => withValue(changed, key, value), headline);
  const plan = ericksenLeslie.plan(parseScenario(document), { backend: 'cpu', precision: 'f32' });
  return { ...plan, figure: Object.fromEntries(plan.figures.map((figure) => [figure.name, figure])) };
}

const FIXED = { 'numerics.latticeViscosity': 0.5 };

test('the headline takes long steps, without a warning and within 270 bytes a cell', () => {
  const { steps, warnings, memoryBytes } = planWith({});
  expect(steps.long).toBeDefined();
  expect(warnings).toEqual([]);
  expect(memoryBytes / (64 * 64 * 16)).toBeLessThanOrEqual(270);
});

test.each([
  { 'numerics.timeCompression': 100 },
  { 'numerics.directorInterval': 8 },
  { 'numerics.latticeViscosity': 0.3 },
  { 'numerics.collision': 'bgk' },
  { 'run.duration': 1e-5 },
  { 'grid.spacing': 1e-4, 'material.pitch': undefined },
])('%j keeps the fixed steps, and run.accuracy then gets a warning', (values) => {
  const { steps, warnings } = planWith({ ...values, 'run.accuracy': 'fine' });
  expect(steps.long).toBeUndefined();
  expect(warnings.map(({ path }) => path)).toContain('run.accuracy');
});

test("the paper's scheme has its step of 2 ns", () => {
  const numerics = { collision: 'bgk', directorInterval: 250, timeCompression: 1, latticeViscosity: 0.4659 };
  const { figure, warnings } = planWith({ numerics });
  expect(figure.flowStep.value / 2e-9).toBeCloseTo(1, 3);
  expect(figure.directorStep.value / 5e-7).toBeCloseTo(1, 3);
  expect(warnings).toEqual([]);
});

const OPEN = { low: { kind: 'inlet', pressure: 100 }, high: { kind: 'outlet' } };

test.each([
  [{ 'drive.alignment.strength': 50 }, /momentum, against alignment by the field/],
  [{ 'drive.bodyForce': [1e7, 0, 0] }, /momentum, against shear/],
  [{ 'drive.waveforms': { bodyForce: { kind: 'sine', frequency: 100 } } }, /waveform/],
  [{ 'grid.cells': [1000, 8, 16], 'boundaries.x': OPEN }, /pressure|density/],
  [{ 'drive.bodyForce': [1e12, 0, 0], 'run.duration': 1e-5 }, /Mach/],
])('the compression falls for %j, and the plan says why', (values, reason) => {
  const { timeCompression } = planWith({ ...values, ...FIXED }).figure;
  expect(timeCompression.note).toMatch(reason);
  expect(timeCompression.value).toBeLessThan(planWith(FIXED).figure.timeCompression.value / 4);
});

test.each([
  [{ 'material.alpha2': '10 mPa s' }, /material\.alpha2: .*negative dissipation.*less than alpha3/],
  [{ 'material.alpha4': '20 mPa s' }, /material\.alpha4: .*negative dissipation.*Raise alpha4 above/],
  [{ 'material.alpha1': '-400 mPa s' }, /material\.alpha4: .*negative dissipation/],
  [{ 'grid.cells': [4096, 4096, 64] }, /grid\.cells: .*too many.*fewer cells/],
  [{ 'boundaries.z': 'periodic' }, /drive\.bodyForce: Nothing holds the fluid back/],
  [{ 'boundaries.z.high.velocity': [0, 0, 1e-6] }, /boundaries\.z\.high\.velocity: .*own plane/],
  [{ 'boundaries.x': { ...OPEN, low: { kind: 'inlet' } } }, /boundaries\.x\.low: .*exactly one/],
  [{ 'boundaries.x': { low: { kind: 'inlet', flowRate: 1e-15 }, high: { kind: 'wall' } } }, /nowhere to go/],
  [{ 'boundaries.z.low.anchoring': { kind: 'planar', direction: [0, 0, 2] } }, /low\.anchoring\.direction: .*normal/],
  [{ 'boundaries.z.low.anchoring': { kind: 'patterned' } }, /low\.anchoring: .*director or an image/],
  [{ 'drive.voltage': { value: 1 } }, /material\.deltaEpsilon: A voltage needs/],
  [{ 'drive.magneticField': [1, 0, 0] }, /material\.deltaChi: A magnetic field needs/],
  [{ 'run.duration': 1e12 }, /run\.duration: .*steps/],
])('%j is refused', (values, message) => {
  expect(() => planWith(values)).toThrow(InputError);
  expect(() => planWith(values)).toThrow(message);
});

test.each([
  [{ 'material.pitch': '3 um' }, 'material.pitch'],
  [{ 'material.alpha6': '-30.2 mPa s' }, 'material.alpha6'],
  [{ 'drive.alignment.strength': 1000 }, 'drive'],
  [{ numerics: { timeCompression: 2e5 } }, 'numerics.timeCompression'],
  [{ numerics: { timeCompression: 2e4, directorInterval: 100 } }, 'numerics'],
])('%j gets a warning', (values, path) => {
  expect(planWith(values).warnings.map((warning) => warning.path)).toContain(path);
});

test('a Parodi relation that is off by under 1% passes in silence', () => {
  expect(planWith({ 'material.alpha6': '-31 mPa s' }).warnings).toEqual([]);
});
