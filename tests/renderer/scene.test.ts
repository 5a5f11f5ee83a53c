import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildScene } from '../../renderer/scene/build';
import { viewSuitedTo } from '../../renderer/scene/first-view';
import { addIsosurface } from '../../renderer/scene/isosurface';
import { piecesOf } from '../../renderer/scene/markers';
import { MeshBuilder } from '../../renderer/scene/mesh-builder';
import { tracery } from '../../renderer/scene/overlays';
import { pick } from '../../renderer/scene/picking';
import { readView } from '../../renderer/scene/settings';
import { lineSeparation, traceStreamlines } from '../../renderer/scene/streamlines';
import { solidsOf, subjectFor } from '../../renderer/scene/subject';
import { NEW_CHANNELS } from '../../renderer/shell/starters';
import { meetPlane, project, rayThrough, toScreen } from '../../renderer/viewport/projection';
import { cellCount, forEachCell } from '../../shared/core/grid';
import { sampler } from '../../shared/core/sampler';
import { cross, dot, vectorAt } from '../../shared/core/vector';
import { modelOf } from '../../shared/models/registry';
import { parseScenario } from '../../shared/run/parse';
import { examples } from '../../shared/scenario/examples';

const gridOf = (cells, periodic = false) => ({ cells, spacing: 1, periodic: [periodic, periodic, periodic] });

function filled(grid, components, valueAt) {
  const data = new Float32Array(components * cellCount(grid));
  forEachCell(grid, (cell, i, j, k) => data.set(valueAt(i + 0.5, j + 0.5, k + 0.5), components * cell));
  return { components, data };
}

const subjectOf = (grid, quantity, field) => ({
  frame: { time: 0, grid, fields: { [quantity.name]: field }, values: {} },
  quantities: [{ label: quantity.name, unit: '', ...quantity }],
  defects: [],
  lines: [],
});

const sceneOf = (subject, layers, kind = '3d') =>
  buildScene(subject, { kind, layers, trails: [], markWalls: true, fine: false });

/** By the divergence theorem, which holds only for a closed surface that faces outwards. */
function volumeOf({ positions, indices }) {
  let volume = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, indices[at + corner]));
    volume += dot(a, cross(b, c)) / 6;
  }
  return volume;
}

describe('surfaces', () => {
  test("a sphere's volume converges at second order", () => {
    const errors = [16, 32].map((size) => {
      const [grid, mesh, middle] = [gridOf([size, size, size]), new MeshBuilder(), size / 2];
      const { data } = filled(grid, 1, (x, y, z) => [Math.hypot(x - middle, y - middle, z - middle)]);
      addIsosurface(mesh, grid, data, size / 3, { colourAt: () => [0, 0, 0] });
      return Math.abs(volumeOf(mesh.build('', 'matt')) / ((4 / 3) * Math.PI * (size / 3) ** 3) - 1);
    });
    expect(errors[1]).toBeLessThan(0.01);
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(2, 0);
  });

  test('a phase field opens on its interface', () => {
    const grid = gridOf([24, 24, 24]);
    const phase = filled(grid, 1, (x, y, z) => [Math.hypot(x - 12, y - 12, z - 12) - 7]);
    const subject = subjectOf(grid, { name: 'phase', kind: 'scalar', interfaceAt: 0 }, phase);
    const { meshes } = sceneOf(subject, viewSuitedTo(grid, subject.quantities, {}).layers);
    expect(volumeOf(meshes[0]) / ((4 / 3) * Math.PI * 7 ** 3)).toBeCloseTo(1, 1);
  });
});

test('streamlines of a rigid rotation are circles', () => {
  const grid = gridOf([32, 32, 4]);
  const subject = subjectOf(
    grid,
    { name: 'velocity', kind: 'vector' },
    filled(grid, 3, (x, y) => [16 - y, x - 16, 0]),
  );
  const radii = traceStreamlines(subject, 20, 16)
    .map((line) => line.map(([x, y]) => Math.hypot(x - 16, y - 16)))
    .filter(([radius]) => radius > 2 && radius < 15);
  expect(radii.length).toBeGreaterThan(5);
  for (const along of radii) expect(Math.max(...along) - Math.min(...along)).toBeLessThan(0.01);
});

test('streamlines of a uniform flow cover a slice without crowding', () => {
  const grid = gridOf([60, 20, 4]);
  const subject = subjectOf(
    grid,
    { name: 'velocity', kind: 'vector' },
    filled(grid, 3, () => [1, 0, 0]),
  );
  const plane = { axis: 2, at: 2 };
  const heights = traceStreamlines(subject, 40, 1, plane)
    .map(([[, y]]) => y)
    .sort((a, b) => a - b);
  const gaps = heights.slice(1).map((y, at) => (y - heights[at]) / lineSeparation(grid, 40, plane));
  expect(gaps.length).toBeGreaterThan(4);
  expect(gaps.filter((gap) => gap < 1 || gap > 2.1)).toEqual([]);
});

test("a channel's walls have edges, the selected wall lights up, and a slice shows the walls that it cuts", () => {
  const scenario = parseScenario(NEW_CHANNELS.Junction.document);
  const { frame } = modelOf(scenario).preview(scenario, new Map());
  const subject = subjectFor(scenario, frame, solidsOf(scenario, frame, new Map()));
  const scene = (selected, kind = '3d') =>
    buildScene(subject, { kind, layers: readView({}).layers, trails: [], markWalls: true, fine: false, selected });
  const along = (axis, { positions }) => [...new Set(positions.filter((_, at) => at % 3 === axis))];
  const named = (name, { meshes }) => meshes.find((mesh) => mesh.name === name);
  expect(along(1, scene().traceries[0]).some((y) => Math.abs(y - 12) < 0.01)).toBe(true);
  expect(named('selected wall', scene())).toBeUndefined();
  expect(along(2, named('selected wall', scene('boundaries.z.high')))).toEqual([10]);
  expect(named('selected wall', scene('geometry.channel')).indices).toEqual(named('channel', scene()).indices);
  expect(Math.max(...along(1, named('wall bars', scene(undefined, 'slice'))))).toBe(0);
  expect(scene(undefined, 'slice').legends).toMatchObject([{ kind: 'wheel', label: 'Director; z rods grey' }]);
  const { layers } = viewSuitedTo(frame.grid, subject.quantities, scenario);
  expect(sceneOf(subject, layers).legends).toMatchObject([{ kind: 'rods' }]);
});

test('a director is interpolated and coloured without regard to its sign', () => {
  const grid = gridOf([8, 8, 1]);
  const field = (sign) =>
    filled(grid, 3, (x, y) => [Math.cos(x / 4), Math.sin(x / 4), 0].map((part) => part * sign(x, y)));
  const [smooth, ragged] = [field(() => 1), field((x, y) => (-1) ** (x + y))];
  const [a, b] = [smooth, ragged].map((one) => sampler(grid, one, { director: true })([3.2, 4.7, 0.5]));
  expect(Math.abs(dot(a, b))).toBeCloseTo(1, 12);
  const sheet = (one, part) =>
    sceneOf(
      subjectOf(grid, { name: 'director', kind: 'director' }, one),
      readView({ layers: { colour: { part } } }).layers,
      'slice',
    ).sheets[0].rgba;
  expect(Buffer.compare(sheet(ragged, 'orientation'), sheet(smooth, 'axis'))).toBe(0);
});

test('a path is broken where it crosses a periodic face', () => {
  const path = [8.5, 9.5, 0.5, 1.5].map((x) => [x, 1, 1]);
  expect(piecesOf(gridOf([10, 4, 4], true), path, 0.1)).toEqual([path.slice(0, 2), path.slice(2)]);
});

test('a slice shows only the edges of a mesh that lie near it', () => {
  const edges = [0, 0, 2, 1, 0, 3, 0, 0, 2, 0, 1, 7];
  expect([...tracery(gridOf([8, 8, 8]), 'lines', edges, { axis: 2, at: 2.5 }).positions]).toEqual([
    0, 0, 2.5, 1, 0, 2.5,
  ]);
});

test('a point comes back from the screen, and a click from above finds the upper plate', () => {
  const grid = { ...gridOf([40, 30, 10]), periodic: [true, true, false] };
  const inside = (most) => fc.double({ min: 0.1, max: most - 0.1, noNaN: true });
  const found = (x, y, azimuth, elevation) => {
    const camera = { azimuth, elevation, zoom: 1.5, pan: [1, 2, 3] };
    const view = project(grid, { kind: '3d', plane: 2, camera }, { width: 800, height: 500 });
    const ray = rayThrough(view, ...toScreen(view, [x, y, 10]));
    expect(meetPlane(ray, 2, 10)).toEqual([expect.closeTo(x, 9), expect.closeTo(y, 9), 10]);
    expect(pick({ frame: { grid } }, ray)).toBe('boundaries.z.high');
  };
  fc.assert(fc.property(inside(40), inside(30), inside(360), fc.integer({ min: 10, max: 89 }), found), { seed: 2 });
});

test('a view saved as anything at all opens', () => {
  const opens = (layers, panes) => void expect(readView({ layers, panes }).panes.length).toBeGreaterThan(0);
  fc.assert(fc.property(fc.jsonValue(), fc.jsonValue(), opens), { seed: 3 });
});

test.each(examples.map(({ id, document }) => [id, document]))(
  '%s opens on a view with something in it',
  (_, document) => {
    const scenario = parseScenario(document);
    const model = modelOf(scenario);
    const { frame } = model.preview(scenario, new Map());
    const { panes, layers } = viewSuitedTo(frame.grid, model.quantities, scenario);
    const subject = subjectFor(
      scenario,
      frame,
      solidsOf(scenario, frame, new Map()),
      model.createAnalyser(scenario).analyse(frame),
    );
    const { meshes, sheets } = sceneOf(subject, layers, panes[0]);
    expect(meshes.length + sheets.length).toBeGreaterThan(0);
    expect(meshes.filter(({ positions }) => !positions.every(Number.isFinite)).map(({ name }) => name)).toEqual([]);
  },
);
