import { expect, test } from 'vitest';
import { NEW_CHANNELS } from '../../renderer/shell/starters';
import { cellIndex } from '../../shared/core/grid';
import { vectorAt } from '../../shared/core/vector';
import { modelOf } from '../../shared/models/registry';
import { doubtsAbout } from '../../shared/run/doubts';
import { parseScenario } from '../../shared/run/parse';
import { withValues } from '../../shared/scenario/document';

function startOf(name, values = {}) {
  const document = withValues(NEW_CHANNELS[name].document, values);
  const scenario = parseScenario(document);
  const { frame, warnings } = modelOf(scenario).preview(scenario, new Map());
  const cell = (...place) => cellIndex(frame.grid, ...place);
  return {
    scenario,
    warnings: [...warnings, ...doubtsAbout(document, frame.grid)],
    isSolid: (...place) => Boolean(frame.fields.solid?.data[cell(...place)]),
    director: (...place) => vectorAt(frame.fields.director.data, cell(...place)),
  };
}
const near = (...parts) => parts.map((part) => expect.closeTo(part, 5));
const DEGREE = Math.PI / 180;

test('every new channel is achiral, draws no warning, and has walls about its fluid', () => {
  const [slab, duct, capillary, junction] = Object.keys(NEW_CHANNELS).map((name) => startOf(name));
  for (const { scenario, warnings } of [slab, duct, capillary, junction]) {
    expect([scenario.material.pitch, warnings]).toEqual([undefined, []]);
  }
  expect(duct.scenario.boundaries.y).toMatchObject({ low: { kind: 'wall' }, high: { kind: 'wall' } });
  expect([capillary.isSolid(0, 0, 10), capillary.isSolid(0, 10, 10)]).toEqual([true, false]);
  expect([junction.isSolid(5, 39, 5), junction.isSolid(30, 39, 5)]).toEqual([true, false]);
});

test('the start turns evenly between the easy axes of the plates, unless it is set', () => {
  const rubbed = (degrees) => ({
    kind: 'planar',
    direction: [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE), 0],
  });
  const plates = (low, high) => ({ 'boundaries.z.low.anchoring': low, 'boundaries.z.high.anchoring': high });
  expect(startOf('Duct').director(30, 10, 3)).toEqual(near(0, 0, 1));
  expect(startOf('Duct', plates(rubbed(30), rubbed(210))).director(30, 10, 7)).toEqual(near(...rubbed(30).direction));
  expect(startOf('Duct', plates(rubbed(0), rubbed(80))).director(30, 10, 2)).toEqual(near(...rubbed(20).direction));
  const hybrid = startOf('Duct', plates({ kind: 'homeotropic' }, { kind: 'degenerate-planar' }));
  expect(hybrid.director(30, 10, 2)).toEqual(near(Math.sin(22.5 * DEGREE), 0, Math.cos(22.5 * DEGREE)));
  expect(startOf('Duct', plates({ kind: 'free' }, { kind: 'free' })).director(30, 10, 2)).toEqual(near(0, 1, 0));
  const set = { 'initial.director': [1, 0, 0] };
  expect(startOf('Duct', set).warnings).toMatchObject([{ path: 'initial.director' }]);
  expect(startOf('Duct', { ...set, 'initial.followAnchoring': false }).director(30, 10, 2)).toEqual(near(1, 0, 0));
});

test('a homeotropic capillary starts escaped along its axis', () => {
  const tilt = 2 * Math.atan(Math.hypot(4.5, 0.5) / 9);
  expect(startOf('Capillary').director(30, 14, 10)[0]).toBeCloseTo(Math.cos(tilt), 5);
});
