import { expect, test } from 'vitest';
import { chartSvg } from '../../../shared/drawing/chart';
import { barLegend, defaultColour, fieldColouring, steadyColour } from '../../../shared/drawing/colouring';
import { formatValue, unitIn } from '../../../shared/drawing/units';

function legendOf(kind, components, values, others = {}) {
  const quantity = { name: 'field', label: 'Field', unit: '', kind };
  const grid = { cells: [values.length / components, 1, 1], spacing: 1, periodic: [false, false, false] };
  const frame = { grid, fields: { field: { components, data: Float64Array.from(values) }, ...others } };
  return fieldColouring({ frame, quantities: [quantity], reduced: false }, quantity, defaultColour('field')).legend;
}

test.each([
  ['two signs are centred on zero', [-6, 100], 'coolwarm', [-100, 100]],
  ['a trace of the other sign is not', [-4, 100], 'viridis', [-4, 100]],
  ['round-off is shown against zero', [8, 8 + 2 ** -16], 'viridis', [0, 8 + 2 ** -16]],
  ['what is not finite has no say', [1, 2, Infinity, Number.NaN], 'viridis', [1, 2]],
])('in a scalar, %s', (_, values, map, range) => {
  expect(legendOf('scalar', 1, values)).toMatchObject({ map, range });
});

test("a vector's length is shown from zero", () => {
  expect(legendOf('vector', 3, [3, 4, 0, 0, 0, 4]).range).toEqual([0, 5]);
});

test('a director is headless if its signs are mixed or it comes from Q', () => {
  const smooth = [1, 0, 0, 0, 1, 0];
  const legends = [
    legendOf('director', 3, smooth),
    legendOf('director', 3, [1, 0, 0, -1, 0, 0]),
    legendOf('director', 3, smooth, { q: {} }),
  ];
  expect(legends.map(({ headless }) => headless)).toEqual([false, true, true]);
});

test("a movie's range covers its frames, and takes its map from their whole span", async () => {
  const ranges = [
    [0, 0],
    [-3e-6, 0],
    [0, 1e-6],
  ];
  const choice = defaultColour('pressure');
  const steady = await steadyColour(choice, 3, async (at) => barLegend({ range: ranges[at] }, choice));
  expect(steady).toMatchObject({ map: 'coolwarm', min: -3e-6, max: 3e-6 });
});

test('in reduced units only angles keep theirs, and volumes read in litres', () => {
  expect(['m/s', 'rad'].map((unit) => formatValue(Math.PI, unitIn(unit, true)))).toEqual(['3.14', '180°']);
  expect(formatValue(2e-12, 'm^3/s')).toBe('2 nL/s');
});

test('a curve is broken where it has no value', () => {
  const curve = { label: '', x: [0, 1, 2, 3, 4, 5], y: [1, 2, Number.NaN, 3, 4, 5] };
  const lines = chartSvg({ xTitle: '', yTitle: '', curves: [curve] }).matchAll(/points="([^"]*)"/g);
  expect([...lines].map(([, points]) => points.split(' ').length)).toEqual([2, 3]);
});
