import fc from 'fast-check';
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { cellCentre, cellIndex, forEachCell } from '../../../../shared/core/grid';
import { dot } from '../../../../shared/core/vector';
import { buildSolids } from '../../../../shared/physics/geometry/solids';
import { cell, microns, um, walls } from '../../../support/cells';
import { binaryStl, boxMesh, meshVolume, torusMesh } from '../../../support/meshes';

function lay(cells, geometry, file, keys = {}) {
  const { scenario, grid } = cell(cells, { geometry, ...keys });
  const solids = buildSolids(scenario.geometry, grid, new Map(file ? [['f', file]] : []));
  const solid = solids.owner.filter(Boolean).length;
  const messages = solids.warnings.map(({ path, message }) => `${path}: ${message}`).join('\n');
  return { ...solids, grid, solid, fluid: solids.owner.length - solid, messages, part: solids.parts[0] };
}
const one = (obstacle) => ({ obstacles: [obstacle] });
const degreesBetween = (a, b) => (Math.acos(Math.min(1, dot(a, b))) * 180) / Math.PI;

function picture(width, height, isDark) {
  const data = Uint8Array.from({ length: width * height }, (_, at) =>
    isDark((at % width) + 0.5, height - Math.floor(at / width) - 0.5) ? 0 : 255,
  );
  return encode({ width, height, channels: 1, data });
}

test.each([
  [{ kind: 'slab' }, 40 * 20 * 10],
  [{ kind: 'duct' }, 40 * 10 * 10],
  [{ kind: 'duct', width: '6 um', height: '4 um' }, 40 * 6 * 4],
  [{ kind: 't-junction', width: '8 um', branchWidth: '4 um' }, (40 * 8 + 4 * 6) * 10],
  [{ kind: 'cross-junction', width: '8 um', height: '6 um' }, (40 * 8 + 8 * 12) * 6],
  [
    { kind: 'constriction', width: '16 um', throatWidth: '4 um', throatLength: '8 um', taperLength: '12 um' },
    (640 - 12 * 20) * 10,
  ],
])('channel %j holds its exact volume', (channel, volume) => {
  expect(lay([40, 20, 10], { channel })).toMatchObject({ fluid: volume, messages: '' });
});

test("a T-junction's branch runs to the high y face only", () => {
  const { owner, grid } = lay([20, 20, 2], { channel: { kind: 't-junction', width: '4 um' } });
  expect([owner[cellIndex(grid, 10, 19, 0)], owner[cellIndex(grid, 10, 0, 0)]]).toEqual([0, 1]);
});

test('a capillary has the area of its circle, and normals that point at its axis', () => {
  const { fluid, part } = lay([2, 44, 44], { channel: { kind: 'capillary', radius: '20 um' } });
  expect(Math.abs(fluid / (2 * Math.PI * 400) - 1)).toBeLessThan(0.01);
  expect(part.distance(microns(1, 22 + 9, 22 + 12)) / um).toBeCloseTo(5, 9);
  expect(degreesBetween(part.normal(microns(1, 22 + 12, 22 + 16)), [0, -0.6, -0.8])).toBeLessThan(1e-3);
});

test('a sphere on a periodic corner is whole, with the distance and normal of its nearest image', () => {
  const sphere = { kind: 'sphere', radius: '9 um' };
  const { solid, part } = lay([24, 24, 24], one({ ...sphere, center: microns(0, 24, 12) }));
  expect(solid).toBe(lay([24, 24, 24], one(sphere)).solid);
  expect(Math.abs(solid / ((4 / 3) * Math.PI * 729) - 1)).toBeLessThan(0.02);
  expect(part.distance(microns(18, 8, 12)) / um).toBeCloseTo(1, 9);
  expect(degreesBetween(part.normal(microns(18, 8, 12)), [-0.6, 0.8, 0])).toBeLessThan(1e-3);
});

test('rotations go about x, then y, then z, anticlockwise', () => {
  const rod = { kind: 'box', size: microns(2, 2, 16), rotation: ['90 deg', 0, '30 deg'] };
  const { part } = lay([40, 40, 40], one(rod));
  const along = [0.5, -Math.sqrt(0.75), 0];
  expect(part.distance(along.map((a) => (20 + 10 * a) * um)) / um).toBeCloseTo(2, 9);
});

test('arrays and gratings repeat', () => {
  const pillar = { kind: 'pillar', radius: '2 um' };
  expect(lay([30, 20, 4], one({ ...pillar, array: { count: [3, 2, 1] } })).solid).toBe(
    6 * lay([30, 20, 4], one(pillar)).solid,
  );
  expect(lay([32, 6, 8], one({ kind: 'grating', period: '8 um', width: '2 um', height: '3 um' })).solid).toBe(
    4 * 2 * 6 * 3,
  );
});

test('for any turned array of boxes, marks and distances agree with a plain search over copies and images', () => {
  const within = (low, high) => fc.integer({ min: low * 97, max: high * 97 }).map((value) => value / 97);
  const triple = (low, high) => fc.tuple(within(low, high), within(low, high), within(low, high));
  fc.assert(
    fc.property(triple(1, 7), triple(-3, 3), triple(0, 12), (size, rotation, centre) => {
      const box = { kind: 'box', size: microns(...size), rotation };
      const array = { count: [2, 1, 1], spacing: microns(5, 0, 0) };
      const { part, owner, grid } = lay([12, 10, 9], one({ ...box, center: microns(...centre), array }));
      const lone = lay([1, 1, 1], one({ ...box, center: microns(100, 0, 0) }), null, {
        boundaries: { x: walls, y: walls, z: walls },
      }).part;
      forEachCell(grid, (at, i, j, k) => {
        const p = cellCentre(grid, i, j, k);
        if (Math.abs(part.distance(p)) > 1e-12 && part.distance(p) < 0 !== (owner[at] === 1))
          throw new Error(`cell ${at}`);
        if (at % 37 !== 0) return;
        const copies = [-2.5, 2.5].flatMap((copy) =>
          [-24, -12, 0, 12, 24].flatMap((x) => [-20, -10, 0, 10, 20].map((y) => [100 + copy + x, y, 0])),
        );
        const least = Math.min(
          ...copies.map((shift) => lone.distance(p.map((v, a) => v + (shift[a] - centre[a]) * um))),
        );
        expect(part.distance(p) / um).toBeCloseTo(least / um, 8);
      });
    }),
    { seed: 5, numRuns: 25 },
  );
});

test.each([
  ['torus', torusMesh(11, 5)],
  ['brick', boxMesh(24, 14, 10)],
])('an STL %s turned by 0°, 30° and 90° keeps its volume within 3%', (_, mesh) => {
  for (const angle of ['0 deg', '30 deg', '90 deg']) {
    const stl = { kind: 'stl', file: 'f', scale: '1 um', rotation: [angle, 0, angle] };
    const { solid, messages } = lay([36, 36, 36], one(stl), binaryStl(mesh));
    expect(Math.abs(solid / meshVolume(mesh) - 1)).toBeLessThan(0.03);
    expect(messages).toBe('');
  }
});

test("an STL's normals are those of its facets, whichever way they are wound", () => {
  const mesh = boxMesh(10, 10, 10);
  const inverted = mesh.map((value, at) => (at % 3 === 0 ? -value : value));
  for (const vertices of [mesh, inverted]) {
    const stl = { kind: 'stl', file: 'f', scale: '1 um', rotation: [0, 0, '30 deg'] };
    const { part } = lay([20, 20, 20], one(stl), binaryStl(vertices));
    const normal = [Math.sqrt(0.75), 0.5, 0];
    for (const reach of [4.5, 5, 6]) {
      const p = normal.map((component) => (10 + reach * component) * um);
      expect(part.distance(p) / um).toBeCloseTo(reach - 5, 5);
      expect(degreesBetween(part.normal(p), normal)).toBeLessThan(0.01);
    }
  }
});

test("an STL interior is the same duct, and its end caps at the box's faces are no walls", () => {
  const mesh = lay([20, 12, 12], { channel: { kind: 'stl', file: 'f' } }, binaryStl(boxMesh(10, 4, 3)));
  expect(mesh.owner).toEqual(lay([20, 12, 12], { channel: { kind: 'duct', width: '8 um', height: '6 um' } }).owner);
  expect(mesh.part.distance(microns(0.1, 3, 6)) / um).toBeCloseTo(1, 5);
  expect(degreesBetween(mesh.part.normal(microns(0.1, 3, 6)), [0, 1, 0])).toBeLessThan(0.01);
});

test('a mask of a disc is a pillar, with normals within 6° of the true ones', () => {
  const disc = picture(160, 160, (x, y) => Math.hypot(x - 60, y - 100) < 40);
  const { part, solid, messages } = lay([40, 40, 2], { channel: { kind: 'mask', file: 'f' } }, disc);
  expect(Math.abs(solid / (2 * Math.PI * 100) - 1)).toBeLessThan(0.02);
  expect(messages).toBe('');
  for (let angle = 0; angle < 6.28; angle += 0.05) {
    const p = microns(15 + 10 * Math.cos(angle), 25 + 10 * Math.sin(angle), 1);
    expect(Math.abs(part.distance(p)) / um).toBeLessThan(0.25);
    expect(degreesBetween(part.normal(p), [Math.cos(angle), Math.sin(angle), 0])).toBeLessThan(6);
  }
  expect(lay([40, 40, 2], { channel: { kind: 'mask', file: 'f', invert: true } }, disc).fluid).toBe(solid);
  expect(lay([80, 80, 4], one({ kind: 'mask', file: 'f', width: '40 um', height: '2 um' }), disc).solid).toBe(solid);
});

test('specks in a fine mask are no solids', () => {
  const speckled = picture(400, 400, (x, y) => y < 100 || (x % 17 === 0.5 && y % 13 === 0.5));
  expect(lay([8, 8, 1], { channel: { kind: 'mask', file: 'f' } }, speckled)).toMatchObject({ solid: 16, messages: '' });
});

test('a mask with one pixel a cell is copied exactly', () => {
  const isDark = (x, y) => (Math.floor(x) * 7 + Math.floor(y) * 3) % 5 === 0;
  const { owner, grid } = lay([13, 9, 1], { channel: { kind: 'mask', file: 'f' } }, picture(13, 9, isDark));
  forEachCell(grid, (at, i, j) => expect(owner[at]).toBe(Number(isDark(i, j))));
});

test.each([
  [one({ kind: 'box', size: microns(5, 0.4, 5) }), null, /obstacles\[0\]: It is thinner than a cell.*0.4 cells/],
  [one({ kind: 'stl', file: 'f', scale: '1 um' }), binaryStl(boxMesh(8, 0.5, 8)), /thinner than a cell.*0.5 cells/],
  [
    one({ kind: 'mask', file: 'f' }),
    picture(80, 80, (x, y) => y < 20 || (x > 40 && x < 42 && y < 60)),
    /thinner than a cell/,
  ],
  [one({ kind: 'stl', file: 'f' }), binaryStl(boxMesh(1, 1, 1).slice(9)), /open along 3 edges/],
  [one({ kind: 'sphere', center: microns(5, 5, 50) }), null, /makes no cell solid/],
  [one({ kind: 'box', size: microns(30, 30, 2) }), null, /cut into 2 separate regions.*1600 and 1600/],
  [one({ kind: 'box', size: microns(2, 30, 30) }), null, /^geometry.obstacles: They close the way along x,[^\n]*$/],
])('doubtful geometry %# gets a warning', (geometry, file, message) => {
  expect(lay([20, 20, 10], geometry, file).messages).toMatch(message);
});

test('a mesh with a small hole keeps its inside', () => {
  const stl = one({ kind: 'stl', file: 'f', scale: '1 um' });
  const mesh = torusMesh(6, 3);
  expect(lay([20, 20, 10], stl, binaryStl(mesh.slice(9))).solid).toBe(lay([20, 20, 10], stl, binaryStl(mesh)).solid);
});

test('no fluid, or a missing file, is an error', () => {
  expect(() => lay([4, 4, 4], one({ kind: 'sphere', radius: '9 um' }))).toThrow(/geometry: .*no fluid/);
  expect(() => lay([4, 4, 4], one({ kind: 'stl', file: 'a.stl' }))).toThrow(
    /obstacles\[0\].file: The file "a.stl" is missing/,
  );
});

test('a blazed grating has the height, the area and the normal of its formula', () => {
  const grating = { kind: 'blazed-grating', period: '20 um', amplitude: '6 um', asymmetry: 0.5 };
  const { solid, part } = lay([40, 2, 20], one(grating), undefined, { boundaries: { z: walls } });
  expect(solid).toBe(40 * 2 * 7);
  const height = (x) => 7 + 6 * Math.sin((Math.PI * x) / 10 + 0.5 * Math.sin((Math.PI * x) / 10));
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 399 }), (tenths) => {
      const x = tenths / 10;
      const point = [x * um, 0, height(x) * um];
      const slope = (height(x + 1e-4) - height(x - 1e-4)) / 2e-4;
      expect(Math.abs(part.distance(point))).toBeLessThan(0.01 * um);
      expect(
        degreesBetween(part.normal(point), [-slope / Math.hypot(1, slope), 0, 1 / Math.hypot(1, slope)]),
      ).toBeLessThan(6);
    }),
    { seed: 8, numRuns: 60 },
  );
});

test('a post on a floor has the height and the normal of its formula, and true distances near them', () => {
  const post = { kind: 'post', width: '8 um', height: '10 um', steepness: 0.6, asymmetry: 1.5 };
  const { part } = lay([24, 24, 20], one(post), undefined, { boundaries: { z: walls } });
  const g = (x) => (Math.tanh(0.6 * Math.PI * (1 - (x - 12) / 4)) + Math.tanh(0.9 * Math.PI * (1 + (x - 12) / 4))) / 2;
  const height = (x, y) => 3 + 10 * g(x) * g(y);
  const place = fc.integer({ min: 30, max: 210 }).map((tenths) => tenths / 10);
  fc.assert(
    fc.property(place, place, fc.constantFrom(-0.4, 0, 0.4), (x, y, away) => {
      const slope = (dx, dy) => (height(x + dx, y + dy) - height(x - dx, y - dy)) / 2e-4;
      const up = [-slope(1e-4, 0), -slope(0, 1e-4), 1];
      const normal = up.map((part) => part / Math.hypot(...up));
      const point = [x, y, height(x, y)].map((part, axis) => (part + away * normal[axis]) * um);
      expect(part.distance(point) / um).toBeCloseTo(away, 3);
      expect(degreesBetween(part.normal(point), normal)).toBeLessThan(0.5);
    }),
    { seed: 8, numRuns: 60 },
  );
});

test('overlapping shells of a mesh are a union, with a warning, and one inside another is a cavity', () => {
  const stl = one({ kind: 'stl', file: 'f', scale: '1 um' });
  const moved = (mesh, x) => mesh.map((value, at) => (at % 3 === 0 ? value + x : value));
  const union = lay([12, 12, 12], stl, binaryStl([...moved(boxMesh(6, 4, 4), -1), ...moved(boxMesh(6, 4, 4), 1)]));
  expect([union.solid, union.messages]).toEqual([8 * 4 * 4, expect.stringMatching(/overlap.*union/)]);
  const hollow = lay([12, 12, 12], stl, binaryStl([...boxMesh(8, 8, 8), ...boxMesh(4, 4, 4)]));
  expect(hollow.solid).toBe(8 ** 3 - 4 ** 3);
  expect(hollow.messages).not.toMatch(/overlap/);
});

test('a cell whose centre lies on a face counts on one side only', () => {
  expect(lay([10, 10, 10], one({ kind: 'box', size: microns(5, 5, 5) })).solid).toBe(125);
});
