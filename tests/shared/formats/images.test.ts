import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { svgToRaster } from '../../../main/pictures/rasterise';
import { InputError } from '../../../shared/core/errors';
import { encodeText } from '../../../shared/core/text';
import { seededRandom } from '../../../shared/numerics/random';
import { greyAt, readGreyImage } from '../../../shared/physics/geometry/image';
import { outputOf, ROOT, scratch } from '../../support/cli';
import { mutated } from '../../support/mutations';

const at = scratch();
await outputOf('/usr/bin/python3', [`${ROOT}tests/support/write_tiffs.py`, at()]);
const tiffs = readdirSync(at());

function read(bytes) {
  const notes = [];
  return { ...readGreyImage(bytes, 'f', (text) => notes.push(text)), notes: notes.join('\n') };
}

test.each(tiffs)('%s gives back the levels that libtiff wrote', (name) => {
  const { width, height, levels } = read(readFileSync(at(name)));
  const written = (x, y) => (x * x + 7 * y * Number(x > 40)) % 256;
  expect([width, height]).toEqual([150, 90]);
  expect(levels.findIndex((level, n) => Math.abs(255 * level - written(n % 150, Math.floor(n / 150))) > 1e-3)).toBe(-1);
});

const svg = `<?xml version="1.0"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="400" height="50" viewBox="-10 0 160 20">
  <style>.hole { fill: #fff } /* unused */ .pen { fill: none; stroke: navy; stroke-width: 3 }</style>
  <defs><circle id="post" r="3"/></defs>
  <rect x="-8" y="2" width="30" height="16" rx="4"/><ellipse class="hole" cx="8" cy="10" rx="8" ry="4"/>
  <g transform="translate(30 10) rotate(20)"><use xlink:href="#post"/><use xlink:href="#post" x="8" transform="scale(1 2)"/></g>
  <path fill-rule="evenodd" d="M45 2h20v16h-20zm4 4v8q14-4 0-8z"/>
  <polyline class="pen" points="70,16 80,5 90,16 100,8"/>
  <path d="M105 15C110-5 120 30 128 5" style="fill:none;stroke:#000;stroke-width:4;stroke-linecap:round"/>
  <polygon points="135,2 148,10 135,18" fill="rgb(20%,0%,0%)"/><rect width="99" height="9" display="none"/>
</svg>`;

test('an SVG gives the mask that resvg draws', async () => {
  const image = read(encodeText(svg));
  const { width, height, data } = await svgToRaster(svg);
  const counts = { dark: 0, wrong: 0 };
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [green, alpha] = [data[4 * pixel + 1], data[4 * pixel + 3]];
    // Pixels on an edge are mixed.
    if (![0, 255].includes(green) || ![0, 255].includes(alpha)) continue;
    const dark = alpha === 255 && green === 0;
    const level = greyAt(image, ((pixel % width) + 0.5) / width, 1 - (Math.floor(pixel / width) + 0.5) / height);
    counts.dark += Number(dark);
    counts.wrong += Number(dark !== level < 0.5);
  }
  expect(counts.dark).toBeGreaterThan(4000);
  expect([counts.wrong, image.notes]).toEqual([0, '']);
  expect(read(encodeText(svg.replace('</svg>', '<text>A</text></svg>'))).notes).toContain('<text>');
});

const dxfOf = (entities, blocks = '') =>
  encodeText(
    `0 SECTION 2 HEADER 9 $INSUNITS 70 13 0 ENDSEC 0 SECTION 2 BLOCKS ${blocks}0 ENDSEC 0 SECTION 2 ENTITIES ${entities} 0 ENDSEC 0 EOF `.replace(
      / +/g,
      '\r\n',
    ),
  );
const line = (x1, y1, x2, y2) => `0 LINE 8 0 10 ${x1} 20 ${y1} 11 ${x2} 21 ${y2}`;
const dxf = dxfOf(
  [
    ...[line(0, 0, 90, 0), line(0, 20, 0, 0), line(0, 20, 90, 20), '0 ARC 8 0 10 90 20 10 40 10 50 270 51 90'],
    '0 LWPOLYLINE 8 0 90 3 70 1 10 5 20 12 10 25 20 12 10 5 20 18',
    '0 INSERT 8 0 2 post 10 40 20 10 70 3 44 15',
    '0 TEXT 8 0 10 0 20 0 1 label',
  ].join(' '),
  '0 BLOCK 2 post 10 0 20 0 0 CIRCLE 8 0 10 0 20 0 40 4 0 ENDBLK ',
);

test('a DXF is solid inside its outlines, with holes, arcs, loose lines and arrays of blocks', () => {
  const image = read(dxf);
  const area = 100 * 20 * image.levels.reduce((sum, level) => sum + (1 - level) / image.levels.length, 0);
  expect(area / (90 * 20 + 50 * Math.PI - 60 - 3 * 16 * Math.PI)).toBeCloseTo(1, 2);
  expect([greyAt(image, 0.08, 0.7), greyAt(image, 0.08, 0.3)]).toEqual([1, 0]);
  expect(image.notes).toMatch(/100 × 20 µm[\s\S]*not outlines: TEXT/);
});

test.each([
  [
    'a block that holds itself',
    dxfOf('0 INSERT 2 a 10 0 20 0', '0 BLOCK 2 a 10 0 20 0 0 INSERT 2 a 10 0 20 0 0 ENDBLK '),
  ],
  ['a vast array', dxfOf('0 INSERT 2 a 10 0 20 0 70 99999 71 99999', '0 BLOCK 2 a 10 0 20 0 0 ENDBLK ')],
  [
    'a group that uses itself',
    encodeText('<svg viewBox="0 0 1 1"><g id="a"><use href="#a"/><use href="#a"/></g></svg>'),
  ],
])('%s is refused', (_, bytes) => expect(() => read(bytes)).toThrow(/too many shapes/));

test('a mutated image or drawing is read or refused', () => {
  const random = seededRandom(11);
  const outcomes = { read: 0, refused: 0 };
  const samples = [
    ...tiffs.filter((name) => /^(grey|deep)/.test(name)).map((name) => readFileSync(at(name))),
    encodeText(svg),
    dxf,
  ];
  for (const [index, sample] of samples.entries()) {
    for (let round = 0; round < 30 * Number(process.env.MESOGEN_FUZZ ?? 1); round++) {
      try {
        expect(read(mutated(sample, random)).levels.length).toBeLessThanOrEqual(4096 ** 2);
        outcomes.read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw new Error(`Sample ${index}, round ${round}: ${error.stack}`);
        outcomes.refused++;
      }
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(20);
});
