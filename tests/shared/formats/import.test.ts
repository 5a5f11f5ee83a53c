import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/core/errors';
import { forEachCell } from '../../../shared/core/grid';
import { encodeText } from '../../../shared/core/text';
import { directorOf } from '../../../shared/formats/imported-director';
import { frameOf } from '../../../shared/formats/imported-frame';
import { writeNpy } from '../../../shared/formats/npy';
import { readFieldFile } from '../../../shared/formats/read-field';
import { seededRandom } from '../../../shared/numerics/random';
import { cell, startingFrame } from '../../support/cells';
import { outputOf, ROOT, scratch } from '../../support/cli';
import { CELLS, director, fieldFiles } from '../../support/field-files';
import { mutated } from '../../support/mutations';

const at = scratch();
await outputOf('/usr/bin/python3', [`${ROOT}tests/support/write_fields.py`, at()]);
const files = new Map([...fieldFiles, ...readdirSync(at()).map((name) => [name, readFileSync(at(name))])]);
const names = [...files.keys()].filter((name) => !name.includes('metadata'));
const largestGap = (a, b) => a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);

test.each(names)('%s gives back the director that was written', (name) => {
  const file = readFieldFile(name, files);
  expect(file.cells).toEqual(CELLS);
  // VTK prints six digits of a single-precision number.
  expect(largestGap(directorOf(file), director)).toBeLessThan(1e-6);
});

test.each(['our-vti.vti', 'our-npz.npz', 'our-ovf.ovf'])('%s keeps its values, spacing and time exactly', (name) => {
  expect(readFieldFile(name, files)).toMatchObject({
    spacing: [1e-6, 1e-6, 1e-6],
    time: 0.5,
    arrays: [{ name: 'director', data: director }],
  });
});

function startFrom(cells, bytes, initial = {}) {
  return startingFrame(cell(cells, { initial: { file: 'start.npy', ...initial } }), 0, new Map([['start.npy', bytes]]))
    .fields.director.data;
}

/** A smooth field of the share of the way across the box, with a random sign in each cell. */
const smooth = (x, z) => [Math.sin(0.3 + x * x + z), 0, Math.cos(0.3 + x * x + z)];
function withRandomSigns(side) {
  const random = seededRandom(side);
  const values = [];
  forEachCell({ cells: [side, 1, side] }, (_, i, _j, k) => {
    const sign = random() < 0.5 ? -1 : 1;
    values.push(...smooth((i + 0.5) / side, (k + 0.5) / side).map((part) => 3 * sign * part));
  });
  return writeNpy(Float64Array.from(values), [side, 1, side, 3]);
}

test('a starting field with arbitrary signs comes out smooth, and is resampled to second order', () => {
  const errors = [8, 16].map((side) => {
    const data = startFrom([3 * side, 2, 3 * side], withRandomSigns(side));
    let worst = 0;
    forEachCell({ cells: [3 * side, 2, 3 * side] }, (index, i, _j, k) => {
      if (Math.min(i, k) < 1 || Math.max(i, k) > 3 * side - 2) return;
      worst = Math.max(
        worst,
        largestGap(smooth((i + 0.5) / (3 * side), (k + 0.5) / (3 * side)), data.subarray(3 * index)),
      );
    });
    return worst;
  });
  expect(errors[1]).toBeLessThan(2e-3);
  expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 0);
});

test('where the file has no director the background stays, and a file with none at all is refused', () => {
  const holed = writeNpy(Float64Array.of(1, 0, 0, 0, 0, 0, Number.NaN, 0, 0), [1, 1, 3, 3]);
  expect([...startFrom([3, 1, 1], holed, { director: [0, 1, 0] })]).toEqual([1, 0, 0, 0, 1, 0, 0, 1, 0]);
  expect(() => startFrom([2, 2, 2], writeNpy(new Float32Array(8), [2, 2, 2]))).toThrow(
    /start.npy: It has no director or Q tensor, only: array/,
  );
});

const vti = (extent, body = '') =>
  `<VTKFile type="ImageData"><ImageData WholeExtent="${extent}"><Piece Extent="${extent}"><PointData>${body}</PointData></Piece></ImageData></VTKFile>`;

test.each([
  ['a huge VTI', vti('0 9999 0 9999 0 9999'), /past the limit of 402653184 numbers/],
  [
    'a VTI that promises more than it has',
    vti('0 499 0 499 0 499', '<DataArray type="Float64" format="ascii">1</DataArray>'),
    /stop after 1 of/,
  ],
  ['XML entities', `<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]>${vti('0 0 0 0 0 0', '&e;')}`, /XML is broken/],
  ['deep XML', `<VTKFile>${'<a>'.repeat(1e5)}`, /nests too deeply/],
  [
    'a huge OVF',
    '# OOMMF OVF 2.0\n# xnodes: 9999\n# ynodes: 9999\n# znodes: 9999\n# Begin: Data Text\n',
    /past the limit/,
  ],
  [
    'a huge legacy VTK',
    '# vtk DataFile Version 2.0\n\nASCII\nDIMENSIONS 9999 9999 9999\nPOINT_DATA 1',
    /past the limit/,
  ],
  ['two decimal marks', '0 0 0 0,1 0 0 0.1 0', /line 1: "0,1" has a comma/],
  ['an empty file', '', /is empty/],
])('%s is refused with its cause', (_, text, message) => {
  expect(() => readFieldFile('f', new Map([['f', encodeText(text)]]))).toThrow(message);
});

test('a mutated file of any format is read or refused, and never yields far more than it holds', () => {
  const random = seededRandom(7);
  const outcomes = { read: 0, refused: 0 };
  for (const name of files.keys()) {
    const rounds = Number(process.env.MESOGEN_FUZZ ?? 1) * (/-UInt/.test(name) ? 15 : 100);
    for (let round = 0; round < rounds; round++) {
      const changed = new Map(files).set(name, mutated(files.get(name), random));
      try {
        const { frame } = frameOf(readFieldFile(name.replace('metadata', '000000010'), changed));
        for (const { data } of Object.values(frame.fields)) expect(data.length).toBeLessThan(1e5);
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw new Error(`${name}, round ${round}: ${error.stack}`);
        outcomes.refused++;
      }
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(100);
});
