import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { loadFieldFile, readDataFile } from '../../../main/files/field-file';
import { readAssets } from '../../../main/files/scenario-file';
import { formatProblem } from '../../../shared/core/errors';
import { forEachCell } from '../../../shared/core/grid';
import { encodeText } from '../../../shared/core/text';
import { fieldSetOf } from '../../../shared/formats/field-set';
import { writeNpy } from '../../../shared/formats/npy';
import { readFieldFile } from '../../../shared/formats/read-field';
import { fieldFormats } from '../../../shared/formats/write-field';
import { modelOf } from '../../../shared/models/registry';
import { withValues } from '../../../shared/scenario/document';
import { ROOT, readJson, scratch } from '../../support/cli';
import { runInMemory, tinyScenario } from '../../support/tiny-scenarios';

const at = scratch();
const folderOf = (name) => `${ROOT}tests/cases/files/${name}`;

async function start(name, set = {}, files = undefined) {
  const document = withValues(readJson(`${folderOf(name)}/scenario.json`), set);
  const assets = files ? new Map(Object.entries(files)) : await readAssets(document, [folderOf(name)]);
  const { frames, plan } = await runInMemory(document, { assets });
  return { ...frames[0], warnings: plan.warnings.map(formatProblem).join('\n') };
}

/** The greatest angle between two director fields, in degrees and without regard to sign. */
function greatestAngle(found, wanted) {
  let least = 1;
  for (let at = 0; at < wanted.length; at += 3) {
    const overlap = [0, 1, 2].reduce((sum, part) => sum + found[at + part] * wanted[at + part], 0);
    const size = Math.hypot(...wanted.slice(at, at + 3));
    if (size > 0) least = Math.min(least, Math.abs(overlap) / size);
  }
  return (Math.acos(least) * 180) / Math.PI;
}

function rightField(cells) {
  const values = [];
  forEachCell({ cells }, (_, i, j, k) =>
    values.push(Math.cos(0.2 * i + 0.1 * k), Math.sin(0.2 * i + 0.1 * k), 0.05 * j),
  );
  return values;
}

test.each([
  ['npy-xyz-order', /axisOrder: The shape \(8, 6, 4, 3\) is read as \(x, y, z, 3\)/],
  ['text-other-columns', /follow the heading/],
  ['vti-direction', /indices run along −x, \+y, \+z/],
  ['csv-director', /^$/],
  ['npz-lcsim', /^$/],
])('%s gives the right field', async (name, warning) => {
  const { fields, grid, warnings } = await start(name);
  expect(greatestAngle(fields.director.data, rightField(grid.cells))).toBeLessThan(0.01);
  expect(warnings).toMatch(warning);
});

test('the file of any rank brings all four', async () => {
  const [last, first] = [
    await start('qmin-one-rank'),
    await start('qmin-one-rank', { 'initial.file': 's_x0y0z0.txt' }),
  ];
  expect(last.fields.director).toEqual(first.fields.director);
  expect([last.warnings, first.warnings]).toEqual([expect.stringContaining('other ranks'), '']);
});

test('samples that are not numbers are counted', async () => {
  const { data } = (await loadFieldFile(`${folderOf('nan-cells')}/f.npy`)).arrays[0];
  const count = data.filter((_, at) => at % 3 === 0 && data.subarray(at, at + 3).some(Number.isNaN)).length;
  expect((await start('nan-cells')).warnings).toContain(`${count} of its 192 samples`);
});

test('a word inside the title of an OVF file does not make it a velocity', async () => {
  expect([...(await start('ovf-title')).fields.director.data]).toEqual([1, 0, 0, 0, 1, 0]);
});

test('a mask of zeros and ones is parted between them', async () => {
  const { fields, warnings } = await start('png-zero-one');
  expect(new Set(fields.solid.data)).toEqual(new Set([0, 1]));
  expect(warnings).toContain('threshold');
});

test('where the shape cannot show the order of the axes, the guess is told and a key settles it', async () => {
  const files = { 'f.npy': writeNpy(Float64Array.from(rightField([4, 4, 4])), [4, 4, 4, 3]) };
  const cube = { 'grid.cells': [4, 4, 4] };
  const guessed = await start('npy-xyz-order', cube, files);
  expect(greatestAngle(guessed.fields.director.data, rightField([4, 4, 4]))).toBeLessThan(0.01);
  expect(guessed.warnings).toMatch(/initial\.import\.axisOrder: .* a guess/);
  const told = await start('npy-xyz-order', { ...cube, 'initial.import.axisOrder': 'xyz' }, files);
  expect([told.warnings, told.fields.director.data[4]]).toEqual(['', expect.closeTo(Math.sin(0.1), 6)]);
});

test('a table that lacks a component or some rows says so', async () => {
  const rows = readFileSync(`${folderOf('csv-director')}/f.csv`, 'utf8')
    .trim()
    .split('\n');
  const cut = rows.slice(0, -2).map((row) => row.replace(/,[^,]*$/, ''));
  const { warnings } = await start('csv-director', {}, { 'f.csv': encodeText(cut.join('\n')) });
  expect(warnings).toMatch(/2 of its 192 samples[\s\S]*only nx, ny/);
});

test('a field that is not stretched lies in the middle of the box', async () => {
  const { fields } = await start('csv-director', { 'grid.cells': [12, 6, 4], 'initial.import.stretch': false });
  expect([...fields.director.data.subarray(3, 9)]).toEqual([0, 0, 1, 1, 0, 0]);
});

test.each([
  [readFileSync(`${folderOf('inspect-wrong-message')}/mask.dxf`), /a DXF drawing.*"mask"/],
  [readFileSync(`${folderOf('inspect-wrong-message')}/m.png`), /a PNG image.*"mask"/],
  [encodeText('MATLAB 7.3 MAT-file, Platform: GLNXA64'), /MATLAB 7.3 file.*'-v7'/],
  [Uint8Array.of(0x89, ...encodeText('HDF\r\n')), /HDF5 file.*h5py/],
  [zipSync({ '[Content_Types].xml': encodeText('<a/>') }), /workbook.*CSV/],
  [encodeText('time,energy\n0,1\n1,2\n'), /has the columns time, energy/],
  [encodeText('x,y,nx,ny\n0,0,1,0\n1,0,1,0\n0,0,0,1\n'), /line 4: Line 2 gives this position other values/],
])('a file that is no field is named for what it is (%#)', (bytes, message) => {
  expect(() => readFieldFile('f', new Map([['f', bytes]]))).toThrow(message);
});

test('a file past the limit is refused from its header', async () => {
  const header = writeNpy(new Float32Array(), [512, 512, 513, 3]);
  for (const [name, opening] of [
    ['big.npy', header],
    ['big.npz', zipSync({ 'n.npy': header })],
    ['big.ovf', '# OOMMF OVF 2.0\n# xnodes: 512\n# ynodes: 512\n# znodes: 513\n# Begin: Data Binary 4\n'],
  ]) {
    writeFileSync(at(name), opening);
    truncateSync(at(name), 1.62e9);
    await expect(readDataFile(at(name))).rejects.toThrow(/past the limit of 402653184 numbers/);
  }
});

describe("a model's own output restarts it", () => {
  test('relaxation-round-trip', async () => {
    const [director, order] = (await loadFieldFile(`${folderOf('relaxation-round-trip')}/f.vti`)).arrays;
    const { fields } = await start('relaxation-round-trip');
    expect(greatestAngle(fields.director.data, director.data)).toBeLessThan(0.1);
    expect(Math.max(...order.data.map((s, cell) => Math.abs(s - fields.order.data[cell])))).toBeLessThan(1e-3);
  });

  test.each([
    ['ericksen-leslie', 'csv-fields'],
    ['q-tensor-finite-difference', 'csv-fields'],
    ['landau-de-gennes-convex-splitting', 'npz'],
    ['variable-order-alternating', 'vti'],
    ['director-flow-bdf2', 'vti'],
    ['nematic-mixture-decoupled', 'vti'],
  ])('%s, through %s', async (name, format) => {
    const document = tinyScenario(name);
    const end = (await runInMemory(document)).frames.at(-1);
    const bytes = fieldFormats
      .find(({ id }) => id === format)
      .write(fieldSetOf(end, modelOf(document).quantities), false);
    const restart = { ...document, initial: { file: 'f' }, run: { duration: 0 } };
    const [{ fields }] = (await runInMemory(restart, { assets: new Map([['f', bytes]]) })).frames;
    expect(greatestAngle(fields.director.data, end.fields.director.data)).toBeLessThan(0.1);
    for (const [cell, order] of (end.fields.order?.data ?? []).entries()) {
      if (!(end.fields.phase?.data[cell] < 0.5)) expect(fields.order.data[cell]).toBeCloseTo(order, 3);
    }
    expect(fields.phase).toEqual(end.fields.phase);
  });
});
