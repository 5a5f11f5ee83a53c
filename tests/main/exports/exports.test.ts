import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planFields, planTables } from '../../../main/exports/data';
import { planMovie } from '../../../main/exports/movie';
import { importedSource, runSource } from '../../../main/exports/source';
import { readProject } from '../../../main/projects/open';
import { project as projected } from '../../../shared/core/tensor';
import { fieldFormats } from '../../../shared/formats/write-field';
import { tensorFields, tensorQuantities } from '../../../shared/physics/order/fields';
import { mesogen, mesogenJson, outputOf, ROOT, scratch, smallToron, writeJson } from '../../support/cli';
import { fieldFiles } from '../../support/field-files';
import { savedToyProject } from '../../support/projects';

const at = scratch();
const NAME = '=1+1 <script>"\'&\n$(x)';
const scenario = smallToron({
  name: NAME,
  geometry: { obstacles: [{ kind: 'sphere', center: ['23 um', '2 um', '2 um'], radius: '1.5 um' }] },
});
await mesogenJson(['run', writeJson(at('toron.json'), scenario), '--out', at('run'), '--threads', '1']);
const project = await readProject(at('run', 'run.mesogen'));
const source = runSource(project);
const last = await source.frame(4);

const readBack = async (...paths) =>
  JSON.parse(await outputOf('/usr/bin/python3', [`${ROOT}tests/support/read_exports.py`, ...paths]));

async function exported(from, format, name, frames = [from.frames - 1]) {
  const plan = await planFields(
    from,
    fieldFormats.find(({ id }) => id === format),
    { path: at(name), frames },
  );
  await plan.write();
  return plan.files;
}

test("VTK's and NumPy's readers get every value back", async () => {
  const series = await exported(source, 'vti', 'series', [0, 2, 4]);
  const others = [
    ['nemaktis', 'n.vti'],
    ['npz', 'f.npz'],
    ['qmin', 'q.txt'],
    ['csv-fields', 'f.csv'],
  ];
  const paths = (await Promise.all(others.map(([format, name]) => exported(source, format, name)))).flat();
  await (await planTables(source, { path: at('tables'), frames: [0, 4] })).write();
  const [vti, pvd, final, nemaktis, npz, qmin, csv, table, solitons] = await readBack(
    ...series.slice(2),
    at('run', 'final.vti'),
    ...paths,
    at('tables', 'series.csv'),
    at('tables', 'solitons.csv'),
  );
  const arrays = Object.fromEntries(Object.entries(last.fields).map(([name, { data }]) => [name, [...data]]));
  expect(vti).toEqual({
    cells: [20, 16, 8],
    spacing: Array(3).fill(last.grid.spacing),
    origin: Array(3).fill(last.grid.spacing / 2),
    time: 0.2,
    arrays,
  });
  expect(final).toEqual(vti);
  expect(pvd.map(({ timestep, file }) => [timestep, file])).toEqual([
    ['0', 'frame-0000.vti'],
    ['0.1', 'frame-0001.vti'],
    ['0.2', 'frame-0002.vti'],
  ]);
  expect(npz.velocity.shape).toEqual([8, 16, 20, 3]);
  for (const [name, values] of Object.entries(arrays)) expect(npz[name].values).toEqual(values);

  expect([nemaktis.spacing[0], nemaktis.origin[2]]).toEqual([1.25, -4.375]);
  expect(nemaktis.arrays.domain_mask).toEqual(arrays.solid.map((part) => (part ? -1 : 1)));
  expect(nemaktis.arrays.n).toEqual(
    arrays.director.map((value, index) => (arrays.solid[Math.floor(index / 3)] ? Number(index % 3 === 2) : value)),
  );
  const cell = 7 + 20 * (9 + 16 * 4);
  const [x, y] = arrays.director.slice(3 * cell);
  expect(qmin[cell].slice(0, 5)).toEqual([
    7,
    9,
    4,
    expect.closeTo(1.5 * 0.53 * (x * x - 1 / 3), 8),
    expect.closeTo(1.5 * 0.53 * x * y, 8),
  ]);
  expect(csv.slice(1).map((row) => Math.fround(row[csv[0].indexOf('pressure (Pa)')]) + 0)).toEqual(
    arrays.pressure.map((p) => p + 0),
  );
  expect(Number(table[2][table[0].indexOf('energy (J)')])).toBe(last.values.energy);
  expect(Number(solitons[2][solitons[0].indexOf('x (m)')])).toBe((await source.analyses())[4].solitons[0].position[0]);
});

test('a biaxial Q tensor is exported as its matrix, and names stay text in XML and CSV', async () => {
  const matrix = [
    [0.3, 0.05, -0.02],
    [0.05, -0.1, 0.07],
    [-0.02, 0.07, -0.2],
  ];
  const fields = {
    ...tensorFields(Float64Array.from([...projected(matrix), ...projected(matrix)])),
    [NAME]: { components: 1, data: Float32Array.of(1, 2) },
  };
  const frame = { time: 1, grid: { cells: [2, 1, 1], spacing: 1, periodic: [true, true, true] }, fields, values: {} };
  const from = importedSource('Q', { frame, quantities: tensorQuantities, reduced: true });
  const paths = [
    await exported(from, 'vti', 'Q.vti'),
    await exported(from, 'qmin', 'Q.txt'),
    await exported(from, 'csv-fields', 'Q.csv'),
  ];
  const [vti, qmin, csv] = await readBack(...paths.flat());
  const near = (values) => values.map((value) => expect.closeTo(value, 8));
  expect(vti.arrays.q.slice(0, 9)).toEqual(near(matrix.flat()));
  expect(qmin[0].slice(3, 8)).toEqual(near([0.45, 0.075, -0.03, -0.15, 0.105]));
  expect([vti.arrays[NAME], csv[0][0], csv[0].at(-1)]).toEqual([[1, 2], 'x', `'${NAME}`]);
});

async function probe(path) {
  const words = [
    '-v',
    'error',
    '-count_frames',
    '-show_entries',
    'stream=width,height,nb_read_frames',
    '-of',
    'csv=p=0',
    path,
  ];
  return (await outputOf('ffprobe', words)).trim();
}

/** The mean column of the pixels that `isSoliton` picks, in each frame as FFmpeg decodes it. */
async function solitonColumns(path, [width, height], isSoliton) {
  await outputOf('ffmpeg', [
    '-v',
    'error',
    '-y',
    '-i',
    path,
    '-vsync',
    'passthrough',
    '-f',
    'rawvideo',
    '-pix_fmt',
    'rgb24',
    at('raw'),
  ]);
  const pixels = readFileSync(at('raw'));
  return Array.from({ length: pixels.length / (3 * width * height) }, (_, frame) => {
    let [sum, count] = [0, 0];
    for (let y = Math.round(0.3 * height); y < 0.7 * height; y++) {
      for (let x = Math.round(0.2 * width); x < 0.75 * width; x++) {
        const start = 3 * (x + width * (y + height * frame));
        if (isSoliton(...pixels.subarray(start, start + 3))) [sum, count] = [sum + x, count + 1];
      }
    }
    return sum / count;
  });
}

test.each([
  ['slice.gif', 'slice.gif', [], (r, g, b) => Math.max(r, g, b) < 45],
  ['scope', 'scope/frame-%04d.png', ['--format', 'png', '--view', 'microscope'], (r, g, b) => Math.max(r, g, b) > 150],
])(
  'the movie %s has its size and frames, and the soliton moves downstream in it',
  async (out, movie, words, isSoliton) => {
    expect((await mesogen(['export', at('run'), '--out', at(out), '--size', '800x450', ...words])).code).toBe(0);
    expect(await probe(at(movie))).toBe('800,450,5');
    const columns = await solitonColumns(at(movie), [800, 450], isSoliton);
    expect(columns).toEqual(columns.toSorted((a, b) => a - b));
    // The picture is 322 pixels tall for 20 µm.
    const moved = ((await source.analyses())[4].solitons[0].displacement[0] * 322) / 20e-6;
    expect(moved).toBeGreaterThan(20);
    expect((columns[4] - columns[0]) / moved).toBeCloseTo(1, 0);
  },
);

test('a model without a director is exported and drawn, and is told what it lacks', async () => {
  const toy = await readProject(await savedToyProject(at('toy.mesogen')));
  const from = runSource(toy);
  const movie = { path: at('toy.gif'), frames: [0, 10], width: 320, height: 200, framesPerSecond: 5 };
  await (await planMovie(from, 'gif', movie)).write();
  expect(await probe(at('toy.gif'))).toBe('320,200,2');
  const [vti] = await readBack(...(await exported(from, 'vti', 'toy.vti', [0])));
  expect(vti.arrays).toEqual({ amount: Array.from({ length: 16 }, (_, cell) => cell + 1) });
  await expect(exported(from, 'nemaktis', 'none.vti')).rejects.toThrow(/there is none to write/);
  await expect(planMovie(from, 'gif', { ...movie, microscope: {} })).rejects.toThrow(/The microscope needs/);
  await toy.close();
});

test('the size is shown first, and is what is then written', async () => {
  const { files, bytes } = await mesogenJson(['export', at('run'), '--format', 'npz', '--dry-run']);
  expect([files.length, files.some(existsSync)]).toEqual([5, false]);
  const written = await exported(source, 'npz', 'sized', [0, 1, 2, 3, 4]);
  expect(written.reduce((size, path) => size + readFileSync(path).length, 0)).toBe(bytes);
});

test("open-Qmin's ranks are joined, and inspect says what they hold", async () => {
  mkdirSync(at('ranks'));
  const rows = Buffer.from(fieldFiles.get('our-qmin_x0y0z0.txt')).toString().trimEnd().split('\n');
  writeFileSync(at('ranks', 's_x0y0z0.txt'), rows.slice(0, 20).join('\n'));
  writeFileSync(at('ranks', 's_x0y0z1.txt'), rows.slice(20).join('\n'));
  expect(await mesogenJson(['inspect', at('ranks', 's_x0y0z0.txt')])).toMatchObject({
    cells: [5, 4, 3],
    arrays: [
      { name: 'Q', components: 5 },
      { name: 'type', components: 1, min: 0, max: 0 },
    ],
  });
});
