import { readFileSync } from 'node:fs';
import { encodeText } from '../../shared/core/text';
import { fieldFormats } from '../../shared/formats/write-field';
import { ROOT } from './cli';

export const CELLS = [5, 4, 3];

/** The field that write_fields.py also writes. */
export function directorAt(i, j, k) {
  const [tilt, azimuth] = [0.4 + 0.1 * i + 0.05 * k, 0.2 + 0.15 * j];
  return [Math.sin(tilt) * Math.cos(azimuth), Math.sin(tilt) * Math.sin(azimuth), Math.cos(tilt)];
}

const sites = Array.from({ length: 60 }, (_, cell) => [cell % 5, Math.floor(cell / 5) % 4, Math.floor(cell / 20)]);
export const director = Float64Array.from(sites.flatMap((site) => directorAt(...site)));

const fiveOf = ([x, y, z]) => [x * x - 1 / 3, x * y, x * z, y * y - 1 / 3, y * z];

function bigEndian(values) {
  return Buffer.from(Float32Array.from(values).buffer).swap32();
}

const ovfOne = (kind, data) =>
  Buffer.concat([
    encodeText(
      `# OOMMF: rectangular mesh v1.0\n# meshunit: nm\n# xnodes: 5\n# ynodes: 4\n# znodes: 3\n# xstepsize: 2\n# ystepsize: 2\n# zstepsize: 2\n# valuemultiplier: 8e5\n# Begin: Data ${kind}\n`,
    ),
    data,
    encodeText(`\n# End: Data ${kind}\n# End: Segment\n`),
  ]);

const zFastest = sites
  .toSorted((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2])
  .map((site) => fiveOf(directorAt(...site)));
const ludwigMetadata = (format, count) =>
  encodeText(
    JSON.stringify({
      coords: { options: { 'System size (total)': CELLS } },
      io_options: { 'Record format': format },
      io_element: { Count: count, Endianness: 'LITTLE_ENDIAN' },
    }),
  );

/** That field in the layouts of other programs and in our own exports, with the files that must lie beside them. */
export const fieldFiles = new Map([
  ...['plain', 'structure', 'meshgrid'].map((name) => [
    `${name}.mat`,
    readFileSync(`${ROOT}tests/cases/matlab/${name}.mat`),
  ]),
  ['one-text.omf', ovfOne('Text', encodeText(sites.map((site) => directorAt(...site).join(' ')).join('\n')))],
  ['one-binary.omf', ovfOne('Binary 4', bigEndian([1234567, ...director]))],
  [
    'thinned_x0y0z0.txt',
    encodeText(
      sites
        .toReversed()
        .map((site) => [...site.map((at) => 2 * at), ...fiveOf(directorAt(...site)), 0, 0.5].join('\t'))
        .join('\n'),
    ),
  ],
  ['binary/q-000000010.001-001', new Uint8Array(Float64Array.from(zFastest.flat()).buffer)],
  ['binary/q-metadata.001-001', ludwigMetadata('BINARY', 5)],
  [
    'text/q-000000010.001-001',
    encodeText(zFastest.map((q) => `${q.map((part) => part.toExponential(15).padStart(23)).join('')}\n`).join('')),
  ],
  ['text/q-metadata.001-001', ludwigMetadata('ASCII', 116)],
  ...fieldFormats.map(({ id, ending, write }) => [
    `our-${id}${ending}`,
    write(
      {
        cells: CELLS,
        spacing: [1e-6, 1e-6, 1e-6],
        time: 0.5,
        arrays: [{ name: 'director', components: 3, data: director }],
      },
      false,
    ),
  ]),
]);
