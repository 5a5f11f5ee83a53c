import { parseXml } from '@rgrove/parse-xml';
import { Command } from 'commander';
import { decode } from 'fast-png';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { addExport } from '../../../main/cli/export';
import { nodePlatform } from '../../../main/compute/node-platform';
import { svgToPng } from '../../../main/pictures/rasterise';
import { createProject } from '../../../main/projects/open';
import { runHere } from '../../../main/sessions/run-here';
import { Session } from '../../../main/sessions/session';
import { buildScene } from '../../../renderer/scene/build';
import { readView } from '../../../renderer/scene/settings';
import { drawLegends } from '../../../renderer/viewport/legends';
import { PALETTES } from '../../../renderer/viewport/palette';
import { subjectOf } from '../../../renderer/worker/subjects';
import { colourMap, sampleColour } from '../../../shared/drawing/colour-maps';
import { chosenColouring, defaultScale, steadyColour } from '../../../shared/drawing/colouring';
import { SOLID_COLOUR } from '../../../shared/drawing/solid-shapes';
import { scratch } from '../../support/cli';
import { tinyScenario } from '../../support/window-scenario';

// The command's drawing is caught on its way to the rasteriser, where its pixels and its text are still apart.
vi.mock('../../../main/pictures/rasterise', () => ({ svgToPng: vi.fn(async () => new Uint8Array(1)) }));
vi.mock('../../../main/cli/terminal', async (original) => ({
  ...(await original()),
  note: vi.fn(),
  ProgressBar: class {
    update() {}
    clear() {}
  },
  print: vi.fn(),
}));
// The window's worker reads its frames straight from the project.
const projects = vi.hoisted(() => ({ open: undefined }));
vi.mock('../../../renderer/worker/connection', () => ({
  host: (_, { run, index }) => projects.open.frame(run, index),
}));

const at = scratch();
const SCENARIOS = {
  SI: {
    ...tinyScenario,
    grid: { cells: [12, 8, 4], spacing: '1 um' },
    geometry: { obstacles: [{ kind: 'pillar', center: ['4 um', '3 um', '2 um'], radius: '2 um' }] },
    drive: { bodyForce: [1e6, 0, 0] },
  },
  reduced: (await import('../../fixtures/e8ebd96/runs/landau-de-gennes-linear-stabilised/scenario.json')).default,
  'reduced flow': (await import('../../fixtures/e8ebd96/runs/director-flow-linear/scenario.json')).default,
};

const runs = {};
for (const [name, scenario] of Object.entries(SCENARIOS)) {
  const path = at(`${name}.mesogen`);
  const project = await createProject(path, scenario);
  const session = new Session(project);
  await runHere(session, (await session.enqueue({ compute: { backend: 'cpu', precision: 'f32' } })).id, {
    platform: { ...nodePlatform, cores: 1 },
  });
  await project.save();
  runs[name] = { path, project, run: project.run() };
}
afterAll(() => Promise.all(Object.values(runs).map(({ project }) => project.close())));

const descendants = (node) => (node.children ?? []).flatMap((child) => [child, ...descendants(child)]);

let exportsMade = 0;

/** The images and the texts of the last frame that `mesogen export` draws. */
async function exported(name, ...words) {
  const program = new Command();
  addExport(program);
  await program.parseAsync(
    ['export', runs[name].path, '--format', 'png', '--out', at(`out-${exportsMade++}`), ...words],
    {
      from: 'user',
    },
  );
  const nodes = descendants(parseXml(svgToPng.mock.lastCall[0]));
  const pixelsOf = ({ attributes }) => decode(Buffer.from(attributes.href.split(',')[1], 'base64'));
  return { images: nodes.filter((node) => node.name === 'image').map(pixelsOf), nodes };
}

async function windowSubject(name, index) {
  const { project, run } = runs[name];
  projects.open = project;
  const { time } = (await project.frame(run.id, index)).frame;
  return subjectOf({
    project: Object.keys(runs).indexOf(name),
    document: run.scenario,
    frame: { run: run.id, index, time },
  });
}

/** The last frame as the window exports it. */
async function windowScene(name, kind, layers) {
  const subject = await windowSubject(name, runs[name].run.frames - 1);
  const request = { kind, layers: readView({ layers: { glyphs: { on: false }, defects: false, ...layers } }).layers };
  return buildScene(subject, { ...request, trails: [], markWalls: false, fine: true });
}

function expectSamePixels({ width, height, data }, sheet) {
  expect([width, height]).toEqual([sheet.width, sheet.height]);
  const rows = Array.from({ length: height }, (_, row) => data.subarray(4 * width * row, 4 * width * (row + 1)));
  expect(Buffer.compare(Buffer.concat(rows.reverse()), sheet.rgba)).toBe(0);
  expect(new Set(new Uint32Array(sheet.rgba.buffer)).size).toBeGreaterThan(10);
}

/** What the window's canvas writes beside a colour bar: its title and the numbers at its ends. */
function canvasLegend(legend) {
  const written = [];
  const quiet = () => ({ addColorStop() {} });
  const pen = new Proxy({ fillText: (text) => written.push(text) }, { get: (own, key) => own[key] ?? quiet });
  drawLegends(pen, PALETTES.light, [legend]);
  return written;
}

const numberIn = (text) => Number(text.replace('−', '-'));

function expectSameBar({ images: [, bar], nodes }, legend, unit) {
  const [title, ...ends] = canvasLegend(legend);
  const [low, high] = ends.map(numberIn);
  const barNode = nodes.filter((node) => node.name === 'image')[1];
  const { x, y, height } = barNode.attributes;
  const texts = nodes.filter((node) => node.name === 'text');
  expect(texts.find(({ attributes }) => attributes.x === x).text).toEqual(unit);
  expect(/\((.*)\)$/.exec(title)?.[1] ?? '').toBe(texts.find(({ attributes }) => attributes.x === x).text);

  // Each tick of the drawn bar lies where the window's ends, which have three digits, put its number.
  const marks = texts.filter(({ attributes }) => Number(attributes.x) === Number(x) + 22);
  expect(marks.length).toBeGreaterThan(1);
  for (const { attributes, text } of marks) {
    expect(1 - (attributes.y - 4 - y) / height).toBeCloseTo((numberIn(text) - low) / (high - low), 2);
  }
  expect([...bar.data.subarray(0, 3)]).toEqual(sampleColour(colourMap(legend.map), legend.reversed ? 0 : 1));
}

describe('the window and mesogen export draw the same', () => {
  test.each([
    ['SI', 'velocity', expect.stringMatching(/^[nµm]m\/s$/)],
    ['SI', 'pressure', expect.stringMatching(/Pa$/)],
    ['reduced', 'order', ''],
    ['reduced flow', 'velocity', ''],
  ])('colours, range and unit for %s %s', async (name, field, unit) => {
    const { sheets, legends } = await windowScene(name, 'slice', { colour: { field, ...defaultScale(field) } });
    const picture = await exported(name, '--frames', 'last', '--field', field);
    expectSamePixels(picture.images[0], sheets[0]);
    expectSameBar(picture, legends[0], unit);
  });

  test.each([
    ['SI', 'y', 1],
    ['reduced', 'z', 2],
  ])('director for %s, normal to %s', async (name, axis, plane) => {
    const { sheets, legends } = await windowScene(name, 'slice', { plane });
    const { images, nodes } = await exported(name, '--frames', 'last', '--plane', axis);
    expectSamePixels(images[0], sheets[0]);
    expect(nodes.some(({ text }) => text === 'white: ±z')).toBe(legends[0].headless);
  });

  test('grey inside an obstacle', async () => {
    const [{ width, height, data }] = (await exported('SI', '--frames', 'last')).images;
    const centre = 4 * (Math.floor((4 / 12) * width) + width * Math.floor((5 / 8) * height));
    expect([...data.subarray(centre, centre + 3)]).toEqual(SOLID_COLOUR);
  });

  test('one range throughout a movie', async () => {
    const choice = { field: 'velocity', part: '', ...defaultScale('velocity') };
    const legendOf = async (index) => chosenColouring(await windowSubject('reduced flow', index), choice).legend;
    const colour = await steadyColour(choice, runs['reduced flow'].run.frames, legendOf);
    const { sheets, legends } = await windowScene('reduced flow', 'slice', { colour });
    const picture = await exported('reduced flow', '--field', 'velocity');
    expectSamePixels(picture.images[0], sheets[0]);
    expectSameBar(picture, legends[0], '');
  });

  test.each([
    ['SI', null, []],
    ['reduced', null, ['Seen as if 1.5 µm thick.']],
    ['reduced', 4, ['Seen as if 4 µm thick.']],
  ])('micrograph for %s with thickness %s, at eight pixels a cell', async (name, thickness, assumed) => {
    const { sheets, notes, grid } = await windowScene(name, 'microscope', { microscope: { thickness } });
    const words = thickness ? ['--microscope', `thickness=${thickness} um`] : ['--view', 'microscope'];
    const { note } = await import('../../../main/cli/terminal');
    note.mockClear();
    const { images } = await exported(name, '--frames', 'last', ...words);
    expectSamePixels(images[0], sheets[0]);
    expect(images[0].width).toBe(8 * grid.cells[0]);
    expect(notes.filter((text) => text.startsWith('Seen'))).toEqual(assumed);
    expect(note.mock.calls.map(([text]) => text).slice(0, -1)).toEqual(notes);
  });
});
