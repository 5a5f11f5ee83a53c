import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { greyAt, readGreyImage } from '../../../../shared/physics/geometry/image';

const png = (channels, depth, data, more = {}) =>
  encode({ width: 2, height: 2, channels, depth, data: (depth === 16 ? Uint16Array : Uint8Array).from(data), ...more });

test.each([
  ['grey', png(1, 8, [0, 255, 255, 255])],
  ['16-bit grey', png(1, 16, [0, 65535, 65535, 65535])],
  ['1-bit grey', png(1, 1, [0b01000000, 0b11000000])],
  ['colour', png(3, 8, [0, 0, 0, ...Array(9).fill(255)])],
  ['black on a clear ground', png(4, 8, [0, 0, 0, 255, ...Array(12).fill(0)])],
  ['grey with alpha', png(2, 8, [0, 255, 0, 0, 255, 255, 0, 0])],
  [
    'a palette',
    png(1, 8, [1, 0, 0, 0], {
      palette: [
        [255, 255, 255],
        [0, 0, 0],
      ],
    }),
  ],
])('a PNG in %s has its black pixel at the top left', (_, bytes) => {
  const image = readGreyImage(bytes, 'file');
  expect(Array.from(image.levels)).toEqual([1, 1, 0, 1]);
  expect(greyAt(image, 0, 1)).toBe(0);
});

test('other formats, damage and huge sizes are refused', () => {
  const clean = png(1, 8, [0, 1, 2, 3]);
  expect(() => readGreyImage(Buffer.from('GIF89a'.repeat(9)), 'file')).toThrow(/file: This is a GIF image, not a PNG/);
  expect(() => readGreyImage(clean.subarray(0, 45), 'file')).toThrow(/cannot be read/);
  expect(() => readGreyImage(clean.with(17, 1), 'file')).toThrow(/65538 × 2 pixels/);
});
