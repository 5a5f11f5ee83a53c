import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../../shared/numerics/random';
import { basisAt, triangleRule } from '../../../../shared/solvers/elements/basis';
import { gradedMesh, regularMesh } from '../../../../shared/solvers/elements/meshers';
import { Mover } from '../../../../shared/solvers/elements/mover';
import { Space } from '../../../../shared/solvers/elements/space';
import { placeIn, pointIn, signedArea } from '../../../../shared/solvers/elements/triangles';

const SEEDED = { seed: 11, numRuns: 25 };
const box = (keys = {}) => ({ size: [2, 1], periodic: [false, false], cornerRadius: 0, ...keys });
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const mixedSpace = (mesh, random, block = 1) =>
  new Space(
    mesh,
    Uint8Array.from({ length: mesh.elements }, () => 1 + 6 * random()),
    block,
  );

test.each([8, 10, 13, 34])('the rule of degree %i integrates every monomial of that degree', (degree) => {
  for (let i = 0; i <= degree; i++) {
    const found = triangleRule(degree).reduce((sum, [s, t, weight]) => sum + weight * s ** i * t ** (degree - i), 0);
    expect(found / ((2 * factorial(i) * factorial(degree - i)) / factorial(degree + 2))).toBeCloseTo(1, 11);
  }
});

test("the basis's derivatives are those of its values, up to degree 11", () => {
  const [s, t, h] = [0.23, 0.41, 1e-6];
  const [here, east, west, north, south] = [
    [s, t],
    [s + h, t],
    [s - h, t],
    [s, t + h],
    [s, t - h],
  ].map((place) => basisAt(11, ...place));
  expect(here.length).toBe(3 * 78);
  for (let at = 0; at < here.length; at += 3) {
    expect(here[at + 1]).toBeCloseTo((east[at] - west[at]) / (2 * h), 7);
    expect(here[at + 2]).toBeCloseTo((north[at] - south[at]) / (2 * h), 7);
  }
});

test('a graded mesh fills its region once, with well-shaped triangles, at any scale', () => {
  const property = fc.property(
    fc.integer({ min: 3, max: 30 }),
    fc.integer({ min: 0, max: 10 }),
    fc.constantFrom(1e-9, 1, 1e3),
    fc.nat(2),
    (fine, rounding, unit, wrapped) => {
      const radius = wrapped ? 0 : (unit * rounding) / 20;
      const region = { size: [2 * unit, unit], periodic: [wrapped > 0, wrapped > 1], cornerRadius: radius };
      const mesh = gradedMesh(region, ([x]) => (unit * fine) / 100 + 0.1 * x);
      const areas = Array.from(
        { length: mesh.elements },
        (_, e) => Math.abs(signedArea(mesh, mesh.points, e)) / unit ** 2,
      );
      const missing = 2 - (4 - Math.PI) * (radius / unit) ** 2 - areas.reduce((a, b) => a + b);
      expect(missing).toBeGreaterThan(-1e-9);
      expect(missing).toBeLessThan(1e-9 + 0.1 * (radius / unit) ** 2);
      expect(mesh.vertexCount - mesh.edgeCount + mesh.elements).toBe(wrapped ? 0 : 1);
      expect(mesh.boundary.length === 0).toBe(wrapped === 2);
      expect(Math.min(...areas)).toBeGreaterThan(1e-5);
    },
  );
  fc.assert(property, SEEDED);
});

test('fields of mixed degrees are continuous, across periodic faces too, and a higher degree changes none', () => {
  const random = seededRandom(3);
  const region = box({ periodic: [true, true] });
  for (const mesh of [regularMesh(region, 2, 2), gradedMesh(region, ([x]) => 0.2 + 0.1 * x)]) {
    const space = mixedSpace(mesh, random);
    const x = Float64Array.from({ length: space.unknowns }, random);
    const richer = new Space(
      mesh,
      space.degrees.map((degree) => degree + 2),
      1,
    );
    const padded = richer.takeFrom(space, x);
    const seen = new Map();
    mesh.edges.forEach((edge, at) => {
      const [element, place] = [
        Math.floor(at / 3),
        [
          [0.3, 0],
          [0.7, 0.3],
          [0, 0.3],
        ][at % 3],
      ];
      const [value] = space.valueAt(x, element, ...place);
      if (seen.has(edge)) expect(value).toBeCloseTo(seen.get(edge), 12);
      seen.set(edge, value);
      expect(richer.valueAt(padded, element, 0.2, 0.5)[0]).toBeCloseTo(space.valueAt(x, element, 0.2, 0.5)[0], 12);
    });
    expect(2 * seen.size).toBe(mesh.edges.length);
  }
});

test('interpolation gives a quadratic back', () => {
  const mesh = gradedMesh(box(), () => 0.4);
  const space = new Space(mesh, new Uint8Array(mesh.elements).fill(3), 1);
  const f = ([x, y]) => [1 + x * y - 2 * y * y];
  const point = pointIn(mesh, mesh.points, 5, 0.2, 0.3);
  expect(space.valueAt(space.interpolate(f), 5, ...placeIn(mesh, mesh.points, 5, ...point))[0]).toBeCloseTo(
    f(point)[0],
    12,
  );
});

test('the frontal solver solves saddle systems on any mesh, and counts their negative eigenvalues', () => {
  const property = fc.property(
    fc.integer({ min: 2, max: 6 }),
    fc.integer({ min: 1, max: 4 }),
    fc.boolean(),
    fc.nat(),
    (columns, block, wrapped, seed) => {
      const random = seededRandom(seed);
      const space = mixedSpace(regularMesh(box({ periodic: [wrapped, false] }), columns, 3), random, block);
      const x = Float64Array.from({ length: space.unknowns }, random);
      const right = new Float64Array(x.length);
      const negative = space.solver.factorise((element) => {
        const rows = [...space.nodes[element]].flatMap((node) =>
          Array.from({ length: block }, (_, i) => (node < 0 ? -1 : block * node + i)),
        );
        const matrix = new Float64Array(rows.length ** 2);
        for (const [a, row] of rows.entries()) {
          for (let b = 0; b <= a; b++) {
            const entry = a === b ? (a % block === 1 ? -1 : 1) * rows.length : random() - 0.5;
            matrix[a * rows.length + b] = matrix[b * rows.length + a] = entry;
            if (row < 0 || rows[b] < 0) continue;
            right[row] += entry * x[rows[b]];
            if (a !== b) right[rows[b]] += entry * x[row];
          }
        }
        return matrix;
      });
      expect(negative).toBe(block > 1 ? space.nodeCount : 0);
      expect(Math.max(...space.solver.solve(right).map((value, at) => Math.abs(value - x[at])))).toBeLessThan(1e-12);
    },
  );
  fc.assert(property, SEEDED);
});

function settled(mesh, weightAt, moves) {
  const mover = new Mover(mesh);
  let { points } = mesh;
  for (let move = 0; move < moves; move++) {
    const weights = Float64Array.from({ length: mesh.elements }, (_, e) =>
      weightAt(pointIn(mesh, points, e, 1 / 3, 1 / 3), move),
    );
    points = mover.move(points, weights, 0.3);
    expect(mover.smallestShare(points)).toBeGreaterThan(0);
  }
  return points;
}

test('a constant monitor leaves a regular mesh in place', () => {
  const mesh = regularMesh(box({ periodic: [true, false] }), 6, 4);
  for (const [at, place] of settled(mesh, () => 7, 3).entries()) expect(place).toBeCloseTo(mesh.points[at], 12);
});

test('in one dimension the steady mesh makes the monitor times the spacing constant', () => {
  const weightAt = ([x]) => 1 + 4 * Math.exp(-4 * (x - 0.7) ** 2);
  const points = settled(regularMesh(box(), 40, 2), weightAt, 80);
  const shares = Array.from({ length: 40 }, (_, i) => {
    const [from, to] = [i, i + 1].map((at) => (points[2 * at] + points[2 * (41 + at)]) / 2);
    return weightAt([(from + to) / 2]) * (to - from);
  });
  expect(Math.max(...shares) / Math.min(...shares)).toBeLessThan(1.02);
});

test('a wild monitor inverts no element, and periodic images stay together', () => {
  const random = seededRandom(5);
  const points = settled(regularMesh(box({ periodic: [true, false] }), 6, 6), () => 10 ** (6 * random()), 60);
  for (let row = 0; row <= 6; row++) expect(points[2 * (7 * row + 6) + 1]).toBeCloseTo(points[2 * 7 * row + 1], 9);
});
