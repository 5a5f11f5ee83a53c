import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../shared/core/errors';
import { buildSolids } from '../../../../shared/physics/geometry/solids';
import { readStl } from '../../../../shared/physics/geometry/stl';
import { cell } from '../../../support/cells';
import { asciiStl, binaryStl, boxMesh, torusMesh } from '../../../support/meshes';

const brick = boxMesh(1.5, 2, 3);
const text = asciiStl(brick);
const read = (data) => readStl(Buffer.from(data), 'part.stl');

test.each([
  ['ASCII', text],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['one line', text.replaceAll('\n', ' ')],
  ['capitals', text.toUpperCase()],
  ['a byte-order mark', `\uFEFF${text}`],
  ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(text, 'utf16le').swap16()],
  ['a Latin-1 name', Buffer.from(asciiStl(brick, 'Düse'), 'latin1')],
  ['keywords in its name', asciiStl(brick, 'facet of vertex 1')],
  ['decimal commas', text.replaceAll('.', ',')],
  ['two solids', asciiStl(brick.slice(0, 45)) + asciiStl(brick.slice(45), 'vertex')],
  ['binary', binaryStl(brick)],
  ['binary that opens with "solid"', binaryStl(brick, 'solid part'.padEnd(80))],
  ['binary with a line end added', Buffer.concat([binaryStl(brick, 'solid'), Buffer.from('\r\n')])],
])('an STL with %s gives the same closed mesh', (_, data) => {
  expect(read(data)).toMatchObject({ triangles: 12, closed: true, vertices: Float32Array.from(brick) });
});

test('a missing triangle leaves three open edges, and a seam of round-off none', () => {
  expect(read(binaryStl(brick.slice(9)))).toMatchObject({ triangles: 11, closed: false, openEdges: 3 });
  expect(read(binaryStl(torusMesh(3, 1))).closed).toBe(true);
});

test.each([
  ['', /file is empty/],
  ['solid empty\nendsolid empty\n', /no triangles/],
  [text.slice(0, text.indexOf('endloop')), /Line 7: the file ends inside a facet/],
  [text.replace(/vertex \S+/, 'vertex nan'), /Line 4: a vertex needs three finite numbers/],
  [text.replace(/vertex /, 'vertex 1 '), /Line 4: .* follows a vertex/],
  [text.replace(/ {2}vertex.*\n/, ''), /Line 7: a facet has 2 vertices/],
  [binaryStl(brick, 'solid').subarray(0, 400), /400 bytes do not match/],
  [binaryStl([...brick.slice(1), Infinity]), /Triangle 12 has a coordinate that is not a number/],
  [Buffer.alloc(84, 0xff), /not a whole STL/],
])('damaged STL %# is refused with its place and cause', (data, message) => {
  expect(() => read(data)).toThrow(message);
});

test.each([
  ['ASCII', Buffer.from(text)],
  ['binary', binaryStl(brick)],
])('a mutated %s STL is laid on the grid or refused with an InputError', (_, clean) => {
  const { scenario, grid } = cell([6, 6, 6], { geometry: { obstacles: [{ kind: 'stl', file: 'a' }] } });
  const edit = fc.tuple(fc.nat(clean.length), fc.nat(2), fc.uint8Array({ maxLength: 2 }));
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      const bytes = edits.reduce(
        (all, [at, cut, put]) => Buffer.concat([all.subarray(0, at), put, all.subarray(at + cut)]),
        clean,
      );
      try {
        const [part] = buildSolids(scenario.geometry, grid, new Map([['a', bytes]])).parts;
        outcomes.add(Number.isFinite(part.distance([0, 0, 0])) ? 'laid' : 'not finite');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        outcomes.add('refused');
      }
    }),
    { seed: 4, numRuns: 300 },
  );
  expect(outcomes).toEqual(new Set(['laid', 'refused']));
});
