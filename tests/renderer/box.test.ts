import { expect, test } from 'vitest';
import { boxOf, fittingSpacings, refined, resized } from '../../renderer/form/box';
import { rootOf } from '../../renderer/form/wording';
import { modelOf } from '../../shared/models/registry';
import { doubtsAbout } from '../../shared/run/doubts';
import { parseScenario } from '../../shared/run/parse';
import { finerGrids } from '../../shared/run/sweeps/convergence';
import { withValues } from '../../shared/scenario/document';
import { tinyScenario } from '../support/window-scenario';

const microns = (...lengths) => lengths.map((length) => `${length} µm`);
const scenario = (values) =>
  withValues({ ...tinyScenario, initial: {}, grid: { size: microns(60, 20, 10), spacing: '1 µm' } }, values);
const resize = (document, ...size) => resized(rootOf(document), boxOf(document), microns(...size));
const refine = (document, spacing) => refined(rootOf(document), boxOf(document), spacing);
const cellsOf = (document) => parseScenario(document).grid.cells;

test('a size is read as cells, with a warning where it is rounded and an error where cells contradict it', () => {
  expect(parseScenario(scenario({})).grid).toEqual({ cells: [60, 20, 10], spacing: 1e-6 });
  const odd = scenario({ 'grid.size[2]': '10.4 um' });
  expect(doubtsAbout(odd, parseScenario(odd).grid)).toEqual([
    { path: 'grid.size[2]', message: expect.stringContaining('has 10 and is 3.8% shorter') },
  ]);
  expect(() => parseScenario(scenario({ 'grid.cells': [6, 2, 1] }))).toThrow('grid.size: This makes 60 × 20 × 10');
  expect(() => parseScenario(scenario({ 'grid.size': null }))).toThrow('grid.cells: This is missing');
  expect(() => parseScenario(scenario({ 'grid.size[0]': '1 m' }))).toThrow('at most 8192');
  expect(cellsOf(finerGrids(scenario({}), 2)[0].document)).toEqual([90, 30, 15]);
});

test('every stop of the resolution keeps the box exactly, and a flat axis stays one cell', () => {
  const channel = scenario({ grid: { cells: [80, 40, 16], spacing: '0.625 um' } });
  const stops = fittingSpacings(boxOf(channel)).map((spacing) => cellsOf(refine(channel, spacing)));
  expect(stops.slice(0, 3)).toEqual([
    [20, 10, 4],
    [30, 15, 6],
    [40, 20, 8],
  ]);
  expect(stops.every(([x, y, z]) => x === 2 * y && x === 5 * z)).toBe(true);
  expect(cellsOf(refine(scenario({ 'grid.size[2]': '1 µm' }), '0.5 µm'))).toEqual([120, 40, 1]);
});

test('refining keeps the bore of a capillary whose radius is left to the box', () => {
  const bore = (document) => {
    const parsed = parseScenario(document);
    const { solid } = modelOf(parsed).preview(parsed, new Map()).frame.fields;
    return solid.data.filter((owner) => !owner).length / solid.data.length;
  };
  const tube = scenario({ 'grid.size': microns(2, 16, 16), 'geometry.channel': { kind: 'capillary' } });
  expect(bore(refine(tube, '0.25 µm'))).toBeCloseTo((Math.PI * 7 ** 2) / 16 ** 2, 2);
});

test('resizing keeps offsets from the middle, keeps what is on a face there, and widens a duct that filled the box', () => {
  const { document, cut } = resize(
    scenario({
      geometry: {
        channel: { kind: 'duct', width: '20 µm' },
        obstacles: [{ kind: 'pillar', center: microns(41, 12, 5) }],
      },
      'initial.textures': [{ kind: 'toron', center: microns(15, 10, 5) }],
      'analysis.profiles': [{ from: microns(30, 10, 0), to: microns(30, 10, 10) }],
    }),
    200,
    60,
    20,
  );
  expect(cut).toEqual([]);
  expect(document).toMatchObject({
    geometry: { channel: { width: '60 µm' }, obstacles: [{ center: microns(111, 32, 10) }] },
    initial: { textures: [{ center: microns(85, 30, 10) }] },
    analysis: { profiles: [{ from: microns(100, 30, 0), to: microns(100, 30, 20) }] },
  });
});

test('resizing names what it would cut, and fits the spacing to the new sides', () => {
  const obstacles = [{ kind: 'pillar', center: microns(41, 10, 5) }, { kind: 'sphere' }];
  const before = scenario({ geometry: { obstacles } });
  expect([resize(before, 28, 20, 10).cut, resize(before, 26, 20, 5).cut]).toEqual([[], ['Pillar 1', 'Sphere 2']]);
  expect(cellsOf(resize(before, 60, 20, 12.5).document)).toEqual([72, 24, 15]);
});
