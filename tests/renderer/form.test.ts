import fc from 'fast-check';
import { expect, test } from 'vitest';
import { childPlaces, rootPlace } from '../../renderer/form/schema';
import { shownValue, typedValue } from '../../renderer/form/typed-value';
import { placesOn, SETUP_TABS } from '../../renderer/panels/setup-tabs';
import { difference } from '../../renderer/state/difference';
import { sweepables, variationOf } from '../../renderer/sweeps/parameters';
import { modelOf, models } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import { planSweep } from '../../shared/run/sweeps/sweep';
import { withValues } from '../../shared/scenario/document';
import { examples } from '../../shared/scenario/examples';
import { jsonSchemaOf } from '../../shared/scenario/json-schema';
import { hasReducedUnits } from '../../shared/scenario/reduced';

const rootOf = (document) => rootPlace(jsonSchemaOf(modelOf(document)), document);

test.each([
  ['2,5', 'µm', '2.5'],
  ['−3e2', 'pN', '-300'],
  [' 0.01 mm ', 'µm', '10'],
  ['0.1 Pa·s', 'mPa s', '100'],
  ['cos(x)', '', 'cos(x)'],
])('%s typed in a box of %s shows as %s', (typed, unit, shown) => {
  expect(shownValue(typedValue(typed, unit), unit)).toBe(shown);
});

test('a number comes back as it was typed, in any unit', () => {
  const number = fc
    .tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.integer({ min: -12, max: 8 }))
    .map(([digits, power]) => Number(`${digits}e${power}`));
  const returns = (value, unit) => void expect(Number(shownValue(typedValue(String(value), unit), unit))).toBe(value);
  fc.assert(fc.property(number, fc.constantFrom('', 'µm', 'pN', 'deg', 'pL/s', 'V/µm'), returns), { seed: 4 });
});

test('the difference of two scenarios turns one into the other', () => {
  const directors = examples
    .filter(({ document }) => document.model === 'ericksen-leslie')
    .map(({ document }) => document);
  for (const from of directors) {
    for (const to of directors)
      expect(parseScenario(withValues(from, difference(from, to)))).toEqual(parseScenario(to));
  }
});

test.each(models)('every key of $id is on a panel', (model) => {
  const root = rootOf({ model: model.id });
  const shown = SETUP_TABS.flatMap((tab) => placesOn(tab, root)).map(({ path }) => path[0]);
  const keys = childPlaces(root).filter(({ schema }) => schema.const === undefined);
  expect(shown).toEqual(expect.arrayContaining(keys.map(({ path }) => path[0])));
});

test('a bare number in a sweep is in the unit beside its box', () => {
  const { document } = examples.find(({ id }) => id === 'toron-at-rest');
  const known = sweepables(rootOf(document), parseScenario(document), hasReducedUnits(document));
  for (const text of ['8, 12', '8..12:2', '0.008, 0.012 mm']) {
    const { points } = planSweep(document, [variationOf({ key: 'material.pitch', text }, known)]);
    expect(
      points.map(({ values }) => values[0]),
      text,
    ).toEqual([8, 12]);
  }
});
