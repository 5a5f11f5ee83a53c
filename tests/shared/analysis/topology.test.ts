import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nearestImage } from '../../../shared/core/box';
import { length, normalise, subtract } from '../../../shared/core/vector';
import { createAnalyser } from '../../../shared/models/ericksen-leslie/analyser';
import { turnAbout } from '../../../shared/solvers/starts/solitons';
import { cell, fieldOf, microns, startingFrame, um, walls, withRandomSigns } from '../../support/cells';

function analyse(cells, textures, keys = {}, alter = (frame) => frame) {
  const setup = cell(cells, { initial: { textures }, ...keys });
  return createAnalyser(setup.scenario).analyse(alter(startingFrame(setup)));
}
const withDirector = (directorAt) => (frame) => ({
  ...frame,
  fields: { director: fieldOf(frame.grid, 3, directorAt) },
});
const chargesOf = ({ solitons }) => solitons.map(({ charge }) => charge);

test('a skyrmion anywhere, with any signs, has charge −1, its radius to 1% and its place to 0.05 cells', () => {
  const coordinate = fc.integer({ min: 0, max: 400 }).map((tenths) => tenths / 10);
  const grid = cell([40, 40, 2]).grid;
  fc.assert(
    fc.property(coordinate, coordinate, fc.integer({ min: 40, max: 95 }), fc.nat(), (x, y, tenths, seed) => {
      const [center, radius] = [microns(x, y, 1.5), (tenths / 10) * um];
      const found = analyse([40, 40, 2], [{ kind: 'skyrmion', center, radius }], {}, (frame) =>
        withRandomSigns(frame, seed),
      );
      expect(chargesOf(found)).toEqual([-1]);
      expect(Math.abs(found.solitons[0].radius / radius - 1)).toBeLessThan(0.01);
      expect(length(nearestImage(grid, subtract(found.solitons[0].position, center)))).toBeLessThan(0.05 * um);
      expect(found.solitons[0].elongation).toBeLessThan(1.01);
      expect(found.defects).toEqual([]);
    }),
    { seed: 6, numRuns: 60, examples: [[20.5, 20.5, 50, 1]] },
  );
});

/** A skyrmion of any winding, with semi-axes a and b in µm, about (30, 30) µm. */
const tube =
  (winding, a, b, reach = 2) =>
  ([x, y]) => {
    const [u, v] = [(x / um - 30) / a, (y / um - 30) / b];
    const tilt = (Math.PI / 2) * Math.min(2, Math.max(0, (reach - Math.hypot(u, v)) / (reach - 1)));
    const azimuth = winding * Math.atan2(v, u);
    return [Math.sin(tilt) * Math.cos(azimuth), Math.sin(tilt) * Math.sin(azimuth), Math.cos(tilt)];
  };

test.each([1, -1, 2, -3])('a tube of winding %d has the opposite charge', (winding) => {
  const found = analyse([60, 60, 1], [], {}, withDirector(tube(winding, 8, 8)));
  expect([chargesOf(found), found.values.charge]).toEqual([[-winding], -winding]);
});

test('an elliptic core has the ratio of its axes, and the radius of equal area', () => {
  const [soliton] = analyse([60, 60, 1], [], {}, withDirector(tube(1, 12, 6))).solitons;
  expect(soliton.elongation / 2).toBeCloseTo(1, 2);
  expect(soliton.radius / um / Math.sqrt(72)).toBeCloseTo(1, 2);
});

test('a core that covers most of the plane is still the core', () => {
  const found = analyse([60, 60, 1], [], {}, withDirector(tube(1, 26, 26, 1.12)));
  expect(chargesOf(found)).toEqual([-1]);
  expect(found.solitons[0].radius / um).toBeCloseTo(26, 1);
});

test('the far field may lean, as it does in shear', () => {
  const leaning = (p) => turnAbout([0, 1, 0], 1.1, tube(1, 8, 8)(p));
  const found = analyse([60, 60, 1], [], {}, withDirector(leaning));
  expect(chargesOf(found)).toEqual([-1]);
  expect(found.solitons[0].radius / um).toBeCloseTo(8, 1);
});

test.each([
  [[32, 32, 16], 1],
  [[33, 33, 16], 2],
  [[33, 32, 15], 3],
])('a toron on %j has charge −1 between two opposite point defects', (cells, seed) => {
  const found = analyse(cells, [{ kind: 'toron', radius: '7 um' }], {}, (frame) => withRandomSigns(frame, seed));
  expect(chargesOf(found)).toEqual([-1]);
  expect(found.defects.map(({ charge }) => charge)).toEqual([-1, 1]);
  for (const [index, share] of [0.15, 0.85].entries()) {
    const expected = microns(cells[0] / 2, cells[1] / 2, share * cells[2]);
    expect(length(subtract(found.defects[index].position, expected))).toBeLessThan(1.2 * um);
  }
  const layers = found.profiles.at(-1).values;
  expect([layers[0], layers[5], layers[10], layers.at(-1)]).toEqual([0, -1, -1, 0]);
});

test('a radial hedgehog is one defect of unit charge, in the cube that holds it', () => {
  const radial = withDirector((p) => normalise(subtract(p, microns(4.2, 6.1, 4.9))));
  const { defects } = analyse([10, 10, 10], [], { boundaries: { x: walls, y: walls, z: walls } }, radial);
  expect(defects.map(({ charge }) => Math.abs(charge))).toEqual([1]);
  expect(length(subtract(defects[0].position, microns(4, 6, 5)))).toBeLessThan(1e-15);
});

test('a half turn across a periodic box, solids and pockets of fluid make no solitons or defects', () => {
  const halfTurn = withDirector(([x]) => [0, Math.sin((Math.PI * x) / (20 * um)), Math.cos((Math.PI * x) / (20 * um))]);
  const geometry = { obstacles: [{ kind: 'sphere' }, { kind: 'grating', height: '20 um', width: '2 um' }] };
  for (const found of [
    analyse([20, 8, 4], [], {}, halfTurn),
    analyse([20, 8, 4], [], { boundaries: { y: walls } }, halfTurn),
    analyse([30, 20, 8], [], { geometry, boundaries: { y: walls } }, (frame) => withRandomSigns(frame, 1)),
  ]) {
    expect([found.solitons, found.defects]).toEqual([[], []]);
  }
});

test('a director tipped past the plane by a side wall is no soliton, but a skyrmion against the wall is', () => {
  const keys = { boundaries: { y: walls } };
  const tipped = withDirector(([x, y]) =>
    turnAbout([1, 0, 0], 2 * Math.exp(-((x / um - 15) ** 2 + (y / um) ** 2) / 50), [0, 0, 1]),
  );
  expect(chargesOf(analyse([30, 30, 1], [], keys, tipped))).toEqual([]);
  expect(chargesOf(analyse([30, 30, 1], [{ kind: 'skyrmion', center: microns(15, 3, 0) }], keys))).toEqual([-1]);
});

/** Turns the director about x, and so without any charge, by up to `peak` within 5 µm of a point. */
const withBump = (centre, peak) => (frame) => {
  const { data } = frame.fields.director;
  const bump = fieldOf(frame.grid, 3, (point) => {
    const tilt = peak * Math.max(0, 1 - length(subtract(point, centre)) / (5 * um));
    return [0, Math.sin(tilt), Math.cos(tilt)];
  }).data;
  const turned = data.map((value, at) => (bump[at - (at % 3) + 2] < 1 ? bump[at] : value));
  return { ...frame, fields: { director: { components: 3, data: turned } } };
};

test.each([0.7, 1])('a patch that is merely turned over, by %s π, is no soliton, even beside a hopfion', (turn) => {
  const bump = withBump(microns(40, 14, 6.5), turn * Math.PI);
  const hopfion = [{ kind: 'hopfion', radius: '5 um', center: microns(14, 14, 6) }];
  expect(analyse([48, 28, 12], [], {}, bump).solitons).toEqual([]);
  const { solitons } = analyse([48, 28, 12], hopfion, {}, bump);
  expect(solitons.map(({ charge, position }) => [charge, Math.round(position[0] / um)])).toEqual([[0, 14]]);
});

test('a hopfion is a soliton by its own index, across periodic faces and when the total is not measured', () => {
  const hopfion = [{ kind: 'hopfion', center: microns(2, 27, 6) }];
  expect(chargesOf(analyse([28, 28, 12], hopfion, { analysis: { hopfIndex: false } }))).toEqual([0]);
});

test('a core without charge is a soliton if it ends on point defects', () => {
  // A dipole lies along x, so that the mid-plane cuts it lengthwise and passes beside its defects.
  const dipole = ([x, y, z]) => {
    const [u, v, w] = [x / um - 15.2, y / um - 15.2, z / um - 9.9];
    const tilt =
      2 * Math.atan2(Math.max(0, 6 - (u * u) / 12), Math.hypot(v, w)) * Math.max(0, 1 - Math.hypot(v, w) / 9);
    const azimuth = Math.atan2(w, v);
    return [Math.sin(tilt) * Math.cos(azimuth), Math.sin(tilt) * Math.sin(azimuth), Math.cos(tilt)];
  };
  const found = analyse([30, 30, 22], [], {}, withDirector(dipole));
  expect([found.defects.length, chargesOf(found)]).toEqual([2, [0]]);
});

test('the Hopf index of a hopfion is ±1 with the hand, across periodic faces, and converges at second order', () => {
  const index = (cells, keys, texture = {}) =>
    analyse(cells, [{ kind: 'hopfion', ...texture }], keys, (frame) => withRandomSigns(frame, 1)).values.hopfIndex;
  const coarse = index([28, 28, 12], {});
  const fine = index([56, 56, 24], { spacing: um / 2 });
  expect(Math.abs(coarse - 1)).toBeLessThan(0.03);
  expect(Math.abs(Math.log2((coarse - 1) / (fine - 1)) - 2)).toBeLessThan(0.3);
  expect(index([28, 28, 12], { material: { pitch: '-10 um' } })).toBeCloseTo(-coarse, 5);
  expect(index([28, 28, 12], {}, { center: microns(2, 27, 6) })).toBeCloseTo(coarse, 5);
});

test('the Hopf index of the n-fold Hopf map is n², as its preimages link n² times', () => {
  const hopfMap = (fold) => (p) => {
    const [x, y, z] = p.map((value) => value / um - 24);
    const r = Math.hypot(x, y, z);
    const n = turnAbout([x / r, y / r, z / r], 2 * Math.PI * Math.min(1, r / 22), [0, 0, 1]);
    const [size, azimuth] = [Math.hypot(n[0], n[1]), fold * Math.atan2(n[1], n[0])];
    return [size * Math.cos(azimuth), size * Math.sin(azimuth), n[2]];
  };
  for (const fold of [1, 2]) {
    const { values } = analyse([48, 48, 48], [], { analysis: { hopfIndex: true } }, withDirector(hopfMap(fold)));
    expect(Math.abs(Math.abs(values.hopfIndex) / fold ** 2 - 1)).toBeLessThan(0.02);
  }
});

test('the Hopf index is measured for knots only, unless asked for', () => {
  const knot = analyse([40, 40, 40], [{ kind: 'heliknoton' }], { material: { pitch: '20 um' } });
  expect(Math.abs(knot.summary.hopfIndex - 1)).toBeLessThan(0.03);
  expect(analyse([24, 24, 4], [{ kind: 'skyrmion' }]).values).not.toHaveProperty('hopfIndex');
  expect(analyse([28, 28, 8], [{ kind: 'hopfion' }], { analysis: { hopfIndex: false } }).values).not.toHaveProperty(
    'hopfIndex',
  );
});

test('analysis leaves the frame as it was', () => {
  const setup = cell([20, 20, 4], { initial: { textures: [{ kind: 'skyrmion' }] } });
  const frame = withRandomSigns(startingFrame(setup), 1);
  const before = frame.fields.director.data.slice();
  createAnalyser(setup.scenario).analyse(frame);
  expect(frame.fields.director.data).toEqual(before);
});
