import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodePlatform } from '../../../main/compute/node-platform';
import { schedulePasses } from '../../../shared/compute/cpu/schedule';
import { openProgram } from '../../../shared/compute/open';
import { cellCount, cellIndex, forEachCell } from '../../../shared/core/grid';
import { relativeError } from '../../../verification/helpers';
import { busyCell, finalFrame, open } from '../../support/director-cells';

const STENCIL = `
fn gather() {
  var sum = 0.0;
  for (var d = -2; d < 3; d++) {
    let offset = vec3i(d, -d / 2, d % 2);
    if outside(offset) { sum += 0.5; } else if !isSolid(offset) { sum += f32(d + 3) * load(0, offset); }
  }
  store(1, vec3i(), sum * parameter(1));
}`;

function gatherPlainly(grid, input, solid) {
  const output = new Float64Array(input.length);
  forEachCell(grid, (cell, i, j, k) => {
    for (let d = -2; d < 3 && !solid[cell]; d++) {
      const at = [i + d, j + Math.trunc(-d / 2), k + (d % 2)];
      const outside = at.some((x, axis) => !grid.periodic[axis] && (x < 0 || x >= grid.cells[axis]));
      const other = cellIndex(grid, ...at.map((x, axis) => (x + 2 * grid.cells[axis]) % grid.cells[axis]));
      output[cell] += 2 * (outside ? 0.5 : solid[other] ? 0 : (d + 3) * input[other]);
    }
  });
  return [...output];
}

test.each([
  ['cpu', 'f32', 60],
  ['cpu', 'f64', 60],
  ['gpu', 'f32', 8],
])('on %s in %s a stencil gives what a plain loop gives, on any grid', async (backend, precision, numRuns) => {
  const size = (max) => fc.integer({ min: 1, max });
  const grids = fc.record({
    cells: fc.tuple(size(23), size(7), size(7)),
    periodic: fc.tuple(fc.boolean(), fc.boolean(), fc.boolean()),
    spacing: fc.constant(1),
  });
  await fc.assert(
    fc.asyncProperty(grids, fc.integer({ min: 2, max: 200 }), async (grid, solidEvery) => {
      const input = Array.from({ length: cellCount(grid) }, (_, cell) => (cell * 37) % 101);
      const solid = input.map((_, cell) => Number(cell % solidEvery === 1));
      const spec = { grid, channels: 2, source: STENCIL, kernels: ['gather'], solid };
      const program = await openProgram(nodePlatform, { backend, precision }, spec);
      program.write({ channel: 0, components: 1 }, input);
      program.setParameters([0, 2]);
      program.dispatch(['gather']);
      const output = [...(await program.read({ channel: 1, components: 1 }))];
      program.dispose();
      expect(output).toEqual(gatherPlainly(grid, input, solid));
    }),
    { seed: 1, numRuns },
  );
});

test('f64 keeps every digit of a literal', async () => {
  const grid = { cells: [1, 1, 1], periodic: [true, true, true], spacing: 1 };
  const source = 'const A = 0.1234567890123456; fn fill() { store(0, vec3i(), A + 1.0 / 3.0); }';
  const spec = { grid, channels: 1, source, kernels: ['fill'] };
  const program = await openProgram(nodePlatform, { backend: 'cpu', precision: 'f64' }, spec);
  program.dispatch(['fill']);
  expect([...(await program.read({ channel: 0, components: 1 }))]).toEqual([0.1234567890123456 + 1 / 3]);
});

test.each([
  ['for (var i = 0; f32(i) < load(0, vec3i()); i++) {}', /loop may not depend on data/],
  ['if load(0, vec3i()) > 0.0 { return; }', /"return" may not depend on data/],
  ['store(0, vec3i(), 1.0); let a = load(0, vec3i());', /after storing it/],
  ['let a = load(0, vec3i(3, 0, 0));', /reaches too far/],
  ['let a = load(7, vec3i());', /not allocated/],
])('a kernel outside the subset is refused: %s', async (body, message) => {
  const grid = { cells: [8, 1, 1], periodic: [true, true, true], spacing: 1 };
  const spec = { grid, channels: 1, source: `fn bad() { ${body} }`, kernels: ['bad'] };
  await expect(openProgram(nodePlatform, { backend: 'cpu', precision: 'f32' }, spec)).rejects.toThrow(message);
});

test('a schedule does each slab once, and never before or beside work that it clashes with', () => {
  const reachLists = fc.array(fc.integer({ min: 0, max: 2 }), { minLength: 1, maxLength: 12 });
  const counts = [fc.integer({ min: 8, max: 70 }), fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 9 })];
  fc.assert(
    fc.property(reachLists, ...counts, (reaches, slabs, threads, move) => {
      const places = reaches.map(() => Array.from({ length: slabs }, () => []));
      for (const [phase, lists] of schedulePasses(reaches, slabs, threads, move).entries()) {
        for (const [thread, sweeps] of lists.entries()) {
          for (const [order, { pass, from, to }] of sweeps.entries()) {
            for (let slab = from; slab < to; slab++) places[pass][slab].push({ phase, thread, order });
          }
        }
      }
      const precedes = (a, b) =>
        a.phase < b.phase || (a.phase === b.phase && a.thread === b.thread && a.order < b.order);
      const waitsForAll = (pass, slab) =>
        reaches.slice(0, pass).every((reach, earlier) => {
          const range = reach + reaches[pass];
          const near = Array.from({ length: 2 * range + 1 }, (_, d) => (slab + d - range + slabs) % slabs);
          return near.every((other) => precedes(places[earlier][other][0], places[pass][slab][0]));
        });
      return places.every((row, pass) => row.every((visits, slab) => visits.length === 1 && waitsForAll(pass, slab)));
    }),
    { seed: 2, numRuns: 300 },
  );
});

test('a result does not depend on the number of threads', async () => {
  const scenario = busyCell([21, 30, 8], { run: { duration: '1 ms', frames: 1 } });
  const alone = await finalFrame(scenario, { threads: 1 });
  for (const threads of [2, 3]) {
    const simulation = await open(scenario, { threads });
    expect(simulation.device.description).toBe(`CPU, ${threads} threads`);
    simulation.dispose();
    expect(await finalFrame(scenario, { threads })).toEqual(alone);
  }
});

test('GPU, CPU f32 and CPU f64 agree to 1e-4 on a cell with every kind of boundary', async () => {
  const reference = await finalFrame(busyCell(), { precision: 'f64' });
  for (const backend of ['cpu', 'gpu']) {
    const { fields } = await finalFrame(busyCell(), { backend });
    expect(relativeError(fields.velocity.data, reference.fields.velocity.data)).toBeLessThan(5e-5);
    expect(relativeError(fields.director.data, reference.fields.director.data)).toBeLessThan(5e-5);
  }
});

test('auto passes over a software GPU, and gpu refuses f64 or a machine without one', async () => {
  const simulation = await open(
    busyCell([32, 16, 8]),
    { backend: 'auto' },
    { ...nodePlatform, gpu: async () => fakeGpu },
  );
  expect(simulation.device.backend).toBe('cpu');
  simulation.dispose();
  await expect(open(busyCell(), { backend: 'gpu', precision: 'f64' })).rejects.toThrow(/--precision: .*no double/);
  const bare = { ...nodePlatform, gpu: async () => undefined };
  await expect(open(busyCell(), { backend: 'gpu' }, bare)).rejects.toThrow(/--backend: No WebGPU device/);
});

const fakeGpu = { requestAdapter: async () => ({ info: { vendor: 'google', architecture: 'swiftshader' } }) };
