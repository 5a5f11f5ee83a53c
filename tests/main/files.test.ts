import { truncateSync, writeFileSync } from 'node:fs';
import { crc32, deflateSync } from 'node:zlib';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { readDataFile } from '../../main/files/field-file';
import { InputError } from '../../shared/core/errors';
import { encodeText } from '../../shared/core/text';
import { readFieldFile } from '../../shared/formats/read-field';
import { seededRandom } from '../../shared/numerics/random';
import { readGreyImage } from '../../shared/physics/geometry/image';
import { readStl } from '../../shared/physics/geometry/stl';
import { scratch } from '../support/cli';
import { asciiStl, binaryStl, boxMesh } from '../support/meshes';
import { mutated } from '../support/mutations';

const at = scratch();
const png = Buffer.from(encode({ width: 2, height: 2, data: Uint8Array.of(0, 255, 9, 0), channels: 1 }));

test.each([
  ['mesh.STL', 3e8, '268 MB'],
  ['mask.png', 3e8, '268 MB'],
  ['scenario.json', 5e6, '4.19 MB'],
  ['field.vti', 3e9, '2 GB'],
])('%s of %d bytes is refused by its size', async (name, size, limit) => {
  writeFileSync(at(name), '');
  truncateSync(at(name), size);
  await expect(readDataFile(at(name))).rejects.toThrow(`the limit is ${limit}`);
});

test('a binary mesh of too many triangles is refused by its header', async () => {
  writeFileSync(at('dense.stl'), Buffer.concat([Buffer.alloc(80), Buffer.from(Uint32Array.of(2_000_001).buffer)]));
  truncateSync(at('dense.stl'), 84 + 50 * 2_000_001);
  await expect(readDataFile(at('dense.stl'))).rejects.toThrow(/more than 2000000 triangles/);
});

test('a small PNG whose data would unpack to far more than its pixels is refused', () => {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from('IDAT'), deflateSync(Buffer.alloc(2e7)), Buffer.alloc(4)]);
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  const bomb = Buffer.concat([png.subarray(0, 33), chunk, png.subarray(-12)]);
  expect(() => readGreyImage(bomb, 'mask.png')).toThrow(/more data than pixels/);
});

test('an open-Qmin file of many rows keeps each in its place', () => {
  const rows = Array.from({ length: 3000 }, (_, x) => `${x} 0 0 ${x} 0 0 0 0`);
  const [{ data }] = readFieldFile('q', new Map([['q', encodeText(rows.join('\n'))]])).arrays;
  expect([...data.filter((_, index) => index % 5 === 0)]).toEqual(rows.map((_, x) => x));
});

test.each([
  ['a text mesh', readStl, Buffer.from(asciiStl(boxMesh(1, 2, 3)))],
  ['a binary mesh', readStl, binaryStl(boxMesh(1, 2, 3))],
  ['an image', readGreyImage, png],
])('mutations of %s are read or refused', (_, read, original) => {
  const random = seededRandom(10);
  let refused = 0;
  for (let round = 0; round < 500; round++) {
    try {
      read(mutated(original, random), 'file');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(50);
});
