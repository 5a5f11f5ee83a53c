import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../shared/core/errors';
import { qTensor } from '../../../../shared/models/q-tensor';
import { frankConstants, freeEnergyOf } from '../../../../shared/models/q-tensor/free-energy';
import { parseScenario } from '../../../../shared/run/parse';
import { examples } from '../../../../shared/scenario/examples';
import { SPENCER } from '../../../../verification/q-tensor/cells';
import { planOf, tensorCell, wall } from '../../../support/tensor-cells';

const thermotropic = (belowTransition) => ({ landau: { kind: 'thermotropic', belowTransition } });
const stepped = (timeStep) => ({ scheme: { kind: 'finite-difference', timeStep } });
const PREDICTOR = { scheme: { kind: 'lattice-predictor-corrector' } };

test.each([
  [
    thermotropic('-1 K'),
    /landau.belowTransition: At 1 K above .* no nematic state. Use a value between -0.138 K and 19 K/,
  ],
  [thermotropic('40 kelvin'), /landau.belowTransition: .* order of 1.36.* between/],
  [{ landau: { kind: 'doi', a0: 1e5, gamma: 2.6 } }, /landau.gamma: .*too hot.*8\/3/],
  [{ landau: { kind: 'coefficients', a: 1e5, b: 1e6, c: 1e6 } }, /landau.a: .*too hot.*41700/],
  [stepped('1 us'), /scheme.timeStep: A step of 1 µs is too large: .* beyond 12 ns. Use .* ns or less/],
  [{ numerics: { timeCompression: 1e6, directorInterval: 4 } }, /numerics: A step of .* is too large/],
  [{ material: { k11: '5 pN' } }, /material.k22: .*Frank.*\nmaterial.k33/],
  [{ material: { ...SPENCER, alpha5: undefined } }, /material.alpha5: Qian–Sheng flow needs/],
  [{ material: { ...SPENCER, k11: 5, k22: 5, k33: 5, k24: 5 } }, /material.k11: .*Did you mean 5 pN/],
  [{ material: { ...SPENCER, k11: '1 pN', k33: '1 pN' } }, /material: .*negative energy/],
  [{ grid: { cells: [4, 4, 4], spacing: 3 } }, /grid.spacing: .*Did you mean 3 nm/],
  [{ material: { ...SPENCER, deltaEpsilon: undefined }, drive: { electricField: [0, 0, 1] } }, /material.deltaEpsilon/],
  [{ initial: { order: 'x +' } }, /initial.order/],
  [{ units: 'reduced' }, /grid.spacing: .*plain number.*\nrun.duration/],
  [PREDICTOR, /dynamics: .*"beris-edwards"/],
  [
    {
      ...PREDICTOR,
      dynamics: { kind: 'beris-edwards' },
      boundaries: { z: { low: wall(undefined, { slip: 'free' }), high: wall() } },
    },
    /boundaries.z.low.slip: .*no slip/,
  ],
  [{ units: 'reduced', grid: { cells: [4, 4, 1], spacing: 1 }, run: { duration: 1 } }, /landau: .*reduced units/],
])('%j is refused with the place and a remedy', (keys, message) => {
  expect(() => planOf(tensorCell(keys))).toThrow(InputError);
  expect(() => planOf(tensorCell(keys))).toThrow(message);
});

test.each([
  [
    { grid: { cells: [8, 1, 8], spacing: '50 nm' } },
    'grid.spacing',
    /radius of 1.7 nm, which cells of 50 nm do not resolve.* 4 nm or less/,
  ],
  [
    { ...thermotropic('0.2 K'), drive: { electricField: [0, 0, 7e7] } },
    'drive',
    /from 0.31 to 0.\d+, where a viscosity/,
  ],
  [
    { ...thermotropic('15 K'), grid: { cells: [8, 1, 8], spacing: '1.5 nm' }, drive: { electricField: [0, 0, 1.5e8] } },
    'drive',
    /no molecules can reach/,
  ],
  [thermotropic('-0.05 K'), 'landau.belowTransition', /above its transition/],
  [{ ...stepped('9 ns'), grid: { cells: [64, 1, 64], spacing: '3 nm' } }, 'scheme.timeStep', /With flow/],
  [{ material: { ...SPENCER, k24: 0 }, boundaries: { z: { low: wall(), high: wall() } } }, 'material.k24', /buckle/],
  [{ flow: false, dynamics: { kind: 'qian-sheng', activity: 1 } }, 'dynamics.activity', /without flow/],
])('%j gets one warning', (keys, path, message) => {
  const { warnings } = planOf(tensorCell({ ...keys, run: { duration: '9 us', frames: 1 } }));
  expect(warnings).toEqual([{ path, message: expect.stringMatching(message) }]);
});

test('an order beyond the equilibrium one is refused, with its cell', () => {
  const scenario = parseScenario(tensorCell({ initial: { order: '2 * x / Lx' } }));
  expect(() => qTensor.preview(scenario, new Map())).toThrow(/initial.order: It is 1.1\d in cell \(4, 0, 0\)/);
});

test('the examples plan without a warning, but for the coarse cloud round the post', () => {
  const own = examples.filter(({ document }) => document.model === 'q-tensor');
  expect(own.length).toBeGreaterThanOrEqual(6);
  const warned = own.flatMap(({ id, document }) => planOf(document).warnings.map(({ path }) => [id, path]));
  expect(warned).toEqual([['post-aligned-cell', 'scheme.cellsPerParticle']]);
});

test('the tensor constants give back the Frank constants at any temperature', () => {
  const constant = fc.integer({ min: 4, max: 20 }).map((piconewtons) => piconewtons * 1e-12);
  const property = fc.property(constant, constant, constant, constant, fc.nat(15), (k11, k22, k33, k24, kelvin) => {
    const energy = freeEnergyOf(
      parseScenario(tensorCell({ material: { k11, k22, k33, k24 }, ...thermotropic(kelvin) })),
    );
    const ratios = frankConstants(energy, energy.order).map((value, at) => value / [k11, k22, k33][at]);
    for (const ratio of ratios) expect(ratio).toBeCloseTo(1, 12);
  });
  fc.assert(property, { seed: 8, numRuns: 40 });
});
