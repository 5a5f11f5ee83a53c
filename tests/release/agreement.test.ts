import { expect, test } from 'vitest';
import { agreementFor, differences, stateOf } from './agreement';
import { lostNames } from './names';

const close = agreementFor('none', 'rerun', 'f64');

test('a small value is compared by its own size, and a component by its vector', () => {
  const released = { energy: 1e-18, position: [1, 0] };
  expect(differences(released, { energy: 1e-18 + 1e-30, position: [1, 1e-12], more: 1 }, close)).toEqual([]);
  expect(differences(released, { energy: 1.000001e-18, position: [1, 1e-6] }, close)).toHaveLength(2);
});

test.each([{}, { defects: [] }, { defects: [{ charge: Number.NaN }] }, { defects: [{ charge: '1' }] }])(
  'a lost or spoilt value is a difference: %j',
  (present) => expect(differences({ defects: [{ charge: 1 }] }, present, close)).toHaveLength(1),
);

test('a director may change its sign, but may not be mirrored', () => {
  const state = (...n) => stateOf({ fields: { director: { data: Float64Array.from(n) } } });
  expect(differences(state(0.6, 0.8, 0), state(-0.6, -0.8, 0), close)).toEqual([]);
  expect(differences(state(0.6, 0.8, 0), state(-0.6, 0.8, 0), close)).not.toEqual([]);
});

test('a list may grow, but a name may neither go nor move', () => {
  const released = { run: ['--out'], export: ['--run'] };
  expect(lostNames(released, { ...released, run: ['--new', '--out'] })).toEqual([]);
  expect(lostNames(released, { run: ['--run'] })).toEqual(['run: --out', 'export: --run']);
});
