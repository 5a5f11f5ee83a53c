import { expect, test } from 'vitest';
import { fieldSetOf } from '../../../../shared/formats/field-set';
import { writeVti } from '../../../../shared/formats/vti-writer';
import { qTensor } from '../../../../shared/models/q-tensor';
import { parseScenario } from '../../../../shared/run/parse';
import { SPENCER } from '../../../../verification/q-tensor/cells';
import { simulate } from '../../../support/documents';

const film = (keys = {}) => ({
  version: 1,
  model: 'q-tensor',
  grid: { cells: [6, 6, 1], spacing: '2 nm' },
  material: SPENCER,
  dynamics: { kind: 'relaxation' },
  run: { duration: 0, frames: 1 },
  ...keys,
});
const previewOf = (document, assets = new Map()) => qTensor.preview(parseScenario(document), assets);
const { frame } = previewOf(film({ initial: { director: [1, 1, 0] } }));
const filesOf = (fields) => new Map([['saved.vti', writeVti(fieldSetOf({ ...frame, fields }, qTensor.quantities))]]);
const initial = { file: 'saved.vti' };
const doubled = { ...frame.fields, q: { components: 5, data: frame.fields.q.data.map((part) => 2 * part) } };

test('a tensor that is taken whole, or a file of directors alone, gives no warning', () => {
  expect(previewOf(film({ initial }), filesOf(frame.fields)).warnings).toEqual([]);
  expect(previewOf(film({ initial }), filesOf({ director: frame.fields.director })).warnings).toEqual([]);
});

test.each([
  [/6 × 6 × 1 cells, and the box 4 × 6 × 1/, { grid: { cells: [4, 6, 1], spacing: '2 nm' } }, frame.fields],
  [/initial.order is given/, { initial: { ...initial, order: 0.5 } }, frame.fields],
  [/textures are laid over it/, { initial: { ...initial, textures: [{ kind: 'twisted' }] } }, frame.fields],
  [/scale of this Q is not known/, {}, { q: frame.fields.q }],
])('a tensor that gives only its director says why: %s', (reason, keys, fields) => {
  const { warnings } = previewOf(film({ initial, ...keys }), filesOf(fields));
  expect(warnings).toEqual([{ path: 'initial.file', message: expect.stringMatching(reason) }]);
});

const wall = { low: { kind: 'wall' }, high: { kind: 'wall' } };

test.each(['finite-difference', 'adaptive-mesh', 'particles'])(
  'a run by %s warns of a Q that is clipped',
  async (kind) => {
    const document = film({ initial, scheme: { kind }, boundaries: { x: wall, y: wall } });
    const { plan } = await simulate(document, { assets: filesOf(doubled) });
    expect(plan.warnings).toContainEqual({
      path: 'initial.file',
      message: expect.stringMatching(/^In 36 of 36 cells/),
    });
  },
);

test('a clipped tensor has 1.1 times the equilibrium order', () => {
  const clipped = previewOf(film({ initial }), filesOf(doubled)).frame;
  expect(clipped.fields.order.data[0] / frame.values.equilibriumOrder).toBeCloseTo(1.1, 5);
});
