import { expect, test } from 'vitest';
import { nearestImage } from '../../../../shared/core/box';
import { cellIndex, forEachCell } from '../../../../shared/core/grid';
import { length, subtract, vectorAt } from '../../../../shared/core/vector';
import { createAnalyser } from '../../../../shared/models/ericksen-leslie/analyser';
import { initialDirector } from '../../../../shared/solvers/starts/initial-director';
import { cell, fieldOf, microns, startingFrame, um } from '../../../support/cells';

function start(cells, textures, { director, ...keys } = {}) {
  const { scenario, grid } = cell(cells, { initial: { textures, director }, ...keys });
  return { n: initialDirector(scenario, grid, new Map()), grid };
}
const largestDifference = (a, b) => a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0);

/** The mean of n·∇×n in 1/µm, from the links between cells. */
function meanTwist({ n, grid }) {
  let sum = 0;
  forEachCell(grid, (at, ...index) => {
    for (let axis = 0; axis < 3; axis++) {
      if (index[axis] + 1 === grid.cells[axis]) continue;
      const [a, b] = [vectorAt(n, at), vectorAt(n, cellIndex(grid, ...index.with(axis, index[axis] + 1)))];
      sum -= a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
    }
  });
  return sum / (n.length / 3) / (grid.spacing / um);
}

test('a skyrmion tilts linearly from π to 0 at twice its radius, and wraps across periodic faces', () => {
  const { n, grid } = start([24, 20, 2], [{ kind: 'skyrmion', center: microns(1, 19, 0), radius: '4 um' }]);
  const expected = fieldOf(grid, 3, (p) => {
    const [x, y] = nearestImage(grid, subtract(p, microns(1, 19, 0)));
    const r = Math.hypot(x, y);
    const tilt = Math.PI * Math.max(0, 1 - r / (8 * um));
    return [(-Math.sin(tilt) * y) / r, (Math.sin(tilt) * x) / r, Math.cos(tilt)];
  });
  expect(largestDifference(n, expected.data)).toBeLessThan(1e-12);
});

test.each(['skyrmion', 'toron', 'hopfion', 'finger', 'helix', 'heliknoton'])(
  'a %s is of unit length and twists as either pitch favours',
  (kind) => {
    const [right, left] = ['10 um', '-10 um'].map((pitch) => start([28, 28, 20], [{ kind }], { material: { pitch } }));
    expect(meanTwist(right)).toBeLessThan(-0.02);
    expect(meanTwist(left)).toBeCloseTo(-meanTwist(right), 10);
    const lengths = Array.from({ length: right.n.length / 3 }, (_, at) => length(vectorAt(right.n, at)));
    expect(
      largestDifference(
        lengths,
        lengths.map(() => 1),
      ),
    ).toBeLessThan(1e-14);
  },
);

test('a helix about any axis has n·∇×n = −2π/pitch', () => {
  const twist = meanTwist(start([30, 30, 30], [{ kind: 'helix', axis: [1, 2, 2], pitch: '60 um' }]));
  expect(twist / (29 / 30) / ((-2 * Math.PI) / 60)).toBeCloseTo(1, 2);
});

test('a twisted cell and its formula agree', () => {
  const director = ['cos(10 deg + pi/2*z/Lz)', 'sin(10 deg + pi/2*z/Lz)', 'tan(5 deg)'];
  const twisted = start([2, 2, 8], [{ kind: 'twisted', azimuth: '10 deg', tilt: '5 deg' }]);
  expect(largestDifference(twisted.n, start([2, 2, 8], [], { director }).n)).toBeLessThan(1e-14);
});

test('a background written as −z gives the same state as +z', () => {
  const [up, down] = [1, -1].map((z) => start([24, 24, 8], [{ kind: 'toron' }], { director: [0, 0, z] }).n);
  expect(
    largestDifference(
      up,
      down.map((value) => -value),
    ),
  ).toBeLessThan(1e-14);
});

test('a finger turned by 90° lies along y', () => {
  const { n, grid } = start([20, 20, 9], [{ kind: 'finger', angle: '90 deg', center: microns(10.5, 10, 4.5) }]);
  expect([0, 19].map((j) => n[3 * cellIndex(grid, 10, j, 4) + 2])).toEqual([-1, -1]);
  expect(n[3 * cellIndex(grid, 0, 10, 4) + 2]).toBe(1);
});

test('noise repeats with its seed, is isotropic at 90° and keeps within a smaller amplitude', () => {
  const noise = (keys) => start([30, 30, 30], [{ kind: 'random', ...keys }]).n;
  expect(largestDifference(noise({ seed: 7 }), noise({ seed: 7 }))).toBe(0);
  expect(largestDifference(noise({ seed: 7 }), noise({ seed: 8 }))).toBeGreaterThan(1);
  const squares = [0, 0, 0];
  for (const [at, value] of noise({}).entries()) squares[at % 3] += value ** 2 / 27000;
  expect(largestDifference(squares, [1 / 3, 1 / 3, 1 / 3])).toBeLessThan(0.01);
  const lowest = noise({ amplitude: '5 deg' }).reduce(
    (least, value, at) => (at % 3 === 2 ? Math.min(least, value) : least),
    1,
  );
  expect((Math.acos(lowest) * 180) / Math.PI).toBeCloseTo(5, 2);
});

function solitonsOf(cells, texture, keys) {
  const setup = cell(cells, { initial: { textures: [texture] }, ...keys });
  return { ...setup, solitons: createAnalyser(setup.scenario).analyse(startingFrame(setup)).solitons };
}

test('an array shares the box evenly', () => {
  const { solitons } = solitonsOf([48, 32, 1], { kind: 'skyrmion', radius: '3 um', array: { count: [3, 2, 1] } });
  const places = solitons.map(({ position: [x, y] }) => `${Math.round(x / um)} ${Math.round(y / um)}`);
  expect(places).toEqual(['8 8', '24 8', '40 8', '8 24', '24 24', '40 24']);
});

test('twenty scattered skyrmions keep clear of each other and of a pillar', () => {
  const geometry = { obstacles: [{ kind: 'pillar', radius: '30 um' }] };
  const texture = { kind: 'skyrmion', radius: '4.375 um', scatter: { count: 20, seed: 3 } };
  const { solitons, grid } = solitonsOf([320, 320, 1], texture, { spacing: 0.625 * um, geometry });
  expect(solitons.map(({ charge }) => charge)).toEqual(Array(20).fill(-1));
  for (const [index, { position }] of solitons.entries()) {
    expect(Math.hypot(position[0] / um - 100, position[1] / um - 100)).toBeGreaterThan(30 + 8.75);
    for (const other of solitons.slice(0, index)) {
      expect(length(nearestImage(grid, subtract(position, other.position)))).toBeGreaterThan(17.5 * um);
    }
  }
});

test.each([
  [[{ kind: 'skyrmion', scatter: { count: 50 } }], {}, /textures\[0\].scatter: Only \d of 50 copies found room/],
  [[{ kind: 'skyrmion', scatter: {}, array: {} }], {}, /both an array and a scatter/],
  [[{ kind: 'helix' }], { material: { pitch: undefined } }, /textures\[0\].pitch: This needs a pitch/],
  [[], { director: [0, 0, 0] }, /initial.director: The director is zero/],
])('impossible start %# is refused', (textures, keys, message) => {
  expect(() => start([30, 30, 2], textures, keys)).toThrow(message);
});
