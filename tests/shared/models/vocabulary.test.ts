import { describe, expect, test } from 'vitest';
import { childPlaces, formOf, optionsOf, placeAt, rootPlace } from '../../../renderer/form/schema';
import { subjectFor } from '../../../renderer/scene/subject';
import { wallMeshes } from '../../../renderer/scene/walls';
import { writeNpy } from '../../../shared/formats/npy';
import { modelOf, models } from '../../../shared/models/registry';
import { parseScenario } from '../../../shared/run/parse';
import { jsonSchemaOf } from '../../../shared/scenario/json-schema';
import { simulate } from '../../support/documents';

const OWN_KEYS = {
  'landau-de-gennes': { scheme: { kind: 'linear-coupled', timeStep: 0.01 } },
  'variable-order': { scheme: { kind: 'alternating', timeStep: 0.01 } },
  'director-flow': { scheme: { kind: 'linear', timeStep: 0.01 }, material: { coreSize: 0.3 } },
  'nematic-mixture': { scheme: { kind: 'decoupled', timeStep: 0.01 }, material: { interfaceWidth: 0.3 } },
};

const box = (model, keys = {}) => ({
  version: 1,
  model,
  grid: { cells: [4, 4, 1], spacing: 0.25 },
  run: { duration: 0.02, frames: 1 },
  ...OWN_KEYS[model],
  ...keys,
  initial: {
    ...(model === 'nematic-mixture' && { inside: 1 }),
    ...(keys.initial ?? { director: [1, '0.5 + x * y', 0] }),
  },
});

const wall = (anchoring) => ({ kind: 'wall', anchoring });
const across = (low, high = low) => ({ boundaries: { y: { low, high } } });

/** A face fixed at a director, in each model's own words. */
const FIXED = {
  'landau-de-gennes': (director) => ({ kind: 'fixed', value: { kind: 'uniaxial', director } }),
  'variable-order': (director) => ({ kind: 'fixed', value: { director } }),
  'director-flow': (director) => wall({ kind: 'fixed', director }),
};

async function outcome(document, assets) {
  const { fields, values } = (await simulate(document, { assets })).last;
  return [values.energy, ...(fields.q ?? fields.director).data, ...fields.order.data];
}

async function gapBetween(first, second, assets) {
  const [a, b] = [await outcome(first, assets), await outcome(second, assets)];
  return Math.max(...a.map((value, at) => Math.abs(value - b[at])));
}

describe.each(Object.keys(FIXED))('in %s', (model) => {
  const [cos, sin] = [Math.cos(Math.PI / 6), Math.sin(Math.PI / 6)];
  const pattern = ['cos(x)', 'sin(x)', 0];

  test.each([
    [{ kind: 'homeotropic' }, [0, 1, 0], [0, 1, 0]],
    [{ kind: 'planar', direction: [1, 0, 0], pretilt: '30 deg' }, [cos, sin, 0], [cos, -sin, 0]],
    [{ kind: 'patterned', director: pattern }, pattern, pattern],
  ])('a wall of %j is the face fixed at its easy axis', async (anchoring, low, high) => {
    const walled = box(model, across(wall(anchoring)));
    expect(await gapBetween(walled, box(model, across(FIXED[model](low), FIXED[model](high))))).toBeLessThan(1e-10);
    expect(await gapBetween(walled, box(model, across(wall({ kind: 'free' }))))).toBeGreaterThan(1e-3);
  });

  test('each homeotropic wall takes the sense of the start beside it', async () => {
    const initial = { director: [0.3, '0.5 - y', 0] };
    const walled = box(model, { initial, ...across(wall({ kind: 'homeotropic' })) });
    const fixed = box(model, { initial, ...across(FIXED[model]([0, 1, 0]), FIXED[model]([0, -1, 0])) });
    expect(await gapBetween(walled, fixed)).toBeLessThan(1e-10);
  });

  test('the viewport marks the easy axis of a wall', () => {
    const scenario = parseScenario(box(model, across(wall({ kind: 'homeotropic' }))));
    const subject = subjectFor(scenario, modelOf(scenario).preview(scenario, new Map()).frame);
    const [, marks] = wallMeshes(subject, subject.boundaries, true);
    expect(marks.positions.length).toBeGreaterThan(0);
  });

  test('the panels offer a wall and its anchorings', () => {
    const document = box(model, across(wall({ kind: 'planar' })));
    const place = placeAt(rootPlace(jsonSchemaOf(modelOf(document)), document), [
      'boundaries',
      'y',
      'low',
      'anchoring',
    ]);
    expect(optionsOf(place.schema).map(({ title }) => title)).toEqual(
      expect.arrayContaining(['Homeotropic', 'Planar', 'Patterned', 'Free', 'Zero gradient']),
    );
  });
});

test.each(Object.keys(OWN_KEYS))(
  'in %s, free and zero-gradient walls are the face that holds nothing',
  async (model) => {
    const loose = box(model, across({ kind: ['director-flow', 'nematic-mixture'].includes(model) ? 'wall' : 'free' }));
    for (const kind of ['free', 'zero-gradient'])
      expect(await gapBetween(box(model, across(wall({ kind }))), loose)).toBe(0);
  },
);

test('landau-de-gennes starts from a director or a file without a kind, and the panels show both', async () => {
  const from = (initial) => box('landau-de-gennes', { initial });
  const director = ['cos(3 * x)', 'sin(3 * x)', 0.2];
  const values = Float64Array.from({ length: 48 }, (_, at) => 2 + Math.sin(at));
  const assets = new Map([['n.npy', writeNpy(values, [1, 4, 4, 3])]]);
  expect(await gapBetween(from({ director }), from({ kind: 'uniaxial', director }))).toBe(0);
  expect(await gapBetween(from({ file: 'n.npy' }), from({ kind: 'file', file: 'n.npy' }), assets)).toBe(0);
  expect(await gapBetween(from({ file: 'n.npy' }), from({}), assets)).toBeGreaterThan(0.1);

  const document = from({ file: 'n.npy' });
  const place = placeAt(rootPlace(jsonSchemaOf(modelOf(document)), document), ['initial']);
  expect(formOf(place.schema, place.value).title).toBe('Uniaxial');
  expect(childPlaces(place).map(({ path }) => path[1])).toEqual(expect.arrayContaining(['director', 'file']));
});

test('in variable-order, drive.electricField is drive.electric.field', async () => {
  const driven = (drive) => box('variable-order', { drive });
  const field = [0, 1, 0];
  expect(await gapBetween(driven({ electricField: field }), driven({ electric: { field } }))).toBe(0);
  const weak = driven({ electricField: field, electric: { coupling: 0.2 } });
  expect(await gapBetween(weak, driven({ electric: { field, coupling: 0.2 } }))).toBe(0);
  expect(await gapBetween(weak, driven({ electricField: field }))).toBeGreaterThan(1e-3);
  expect(await gapBetween(driven({ electric: {} }), driven({ electricField: [1, 0, 0] }))).toBe(0);
  expect(() => parseScenario(driven({ electricField: field, electric: { field } }))).toThrow(
    /^drive.electric.field: .*Keep one/,
  );
});

const FIELD = { drive: { electricField: [1, 0, 0] } };
const FIRST_TWO = /The models ericksen-leslie and q-tensor have it\.$/;
const WITH_A_FIELD = /^drive: .* The models ericksen-leslie, q-tensor and variable-order have it\.$/;

test.each([
  ['nematic-mixture', across(wall({ kind: 'homeotropic' })), /low.anchoring.kind: .* and director-flow have it/],
  ['landau-de-gennes', across(wall({ kind: 'conical' })), FIRST_TWO],
  ['variable-order', across(wall({ kind: 'homeotropic', strength: 1 })), FIRST_TWO],
  ['director-flow', across(wall({ kind: 'degenerate-planar' })), FIRST_TWO],
  ['landau-de-gennes', { initial: { textures: [] } }, FIRST_TWO],
  ['landau-de-gennes', FIELD, WITH_A_FIELD],
  ['director-flow', FIELD, WITH_A_FIELD],
  ['nematic-mixture', FIELD, WITH_A_FIELD],
  ['landau-de-gennes', { material: { l2: 1 }, ...across(wall({ kind: 'zero-gradient' })) }, /the model q-tensor/],
  ['landau-de-gennes', { initial: { directr: [1, 0, 0] } }, /^initial.directr: .* Did you mean "director"\?$/],
  ['landau-de-gennes', { initial: { kind: 'randm' } }, /^initial.kind: .* Did you mean "random"\?$/],
  ['variable-order', across(wall({ kind: 'planar', direction: [0, 1, 0] })), /direction: This is the normal/],
  ['director-flow', across(wall({ kind: 'planar', direction: [0, 0, 1] })), /leaves the x–y plane/],
  [
    'director-flow',
    { scheme: { kind: 'angle', timeStep: 0.01 }, material: {}, ...across(wall({ kind: 'homeotropic' })) },
    /The angle is mirrored/,
  ],
])('%s refuses %j with a remedy', async (model, keys, message) => {
  await expect(simulate(box(model, keys))).rejects.toThrow(message);
});

test.each(Object.keys(OWN_KEYS))('%s counts a defect in a film as a disclination one cell long', async (model) => {
  const half = model === 'landau-de-gennes' ? 0.5 : 1;
  const angle = `${half} * atan2(y - 0.5, x - 0.5)`;
  const free = { low: wall({ kind: 'free' }), high: wall({ kind: 'free' }) };
  const { analyses } = await simulate(
    box(model, {
      grid: { cells: [8, 8, 1], spacing: 0.125 },
      boundaries: { x: free, y: free },
      initial: { director: [`cos(${angle})`, `sin(${angle})`, 0] },
      run: { duration: 0, frames: 1 },
    }),
  );
  expect(analyses[0].summary).toMatchObject({ disclinationCount: 1, disclinationLength: 0.125 });
});

test('in three dimensions a line is a disclination, and a hedgehog is none', async () => {
  const free = { low: { kind: 'free' }, high: { kind: 'free' } };
  const valuesOf = async (model, director, z) => {
    const keys = { grid: { cells: [8, 8, 8], spacing: 0.125 }, run: { duration: 0, frames: 1 } };
    const order =
      model === 'variable-order' ? 'min(0.7, 1.5 * sqrt((x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2))' : undefined;
    const document = box(model, { ...keys, boundaries: { x: free, y: free, z }, initial: { director, order } });
    return (await simulate(document)).analyses[0].values;
  };
  const angle = 'atan2(y - 0.5, x - 0.5) / 2';
  const line = await valuesOf('landau-de-gennes', [`cos(${angle})`, `sin(${angle})`, 0], 'periodic');
  expect(line.disclinationCount).toBe(1);
  expect(line.disclinationLength).toBeCloseTo(1, 6);
  const hedgehog = await valuesOf('variable-order', ['x - 0.5', 'y - 0.5', 'z - 0.5'], free);
  expect(hedgehog).toMatchObject({ defectCount: 1, disclinationCount: 0, disclinationLength: 0 });
});

test("no model's title reads as the id of another", () => {
  const words = (text) => text.toLowerCase().replace(/[-–]/g, ' ');
  const clashes = models.flatMap((model) =>
    models.filter((other) => other !== model && words(model.title).includes(words(other.id))).map(({ id }) => id),
  );
  expect(clashes).toEqual([]);
});
