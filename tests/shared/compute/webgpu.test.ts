import { expect, test, vi } from 'vitest';
import { nodePlatform } from '../../../main/compute/node-platform';
import { layOutBuffers } from '../../../shared/compute/webgpu/program';
import { DeviceLostError } from '../../../shared/core/errors';
import { cellCount } from '../../../shared/core/grid';
import { measure } from '../../../shared/models/ericksen-leslie/measure';
import { planRun } from '../../../shared/models/ericksen-leslie/plan';
import { buildProgram } from '../../../shared/models/ericksen-leslie/program';
import { coupledStep, openEngine } from '../../../shared/models/ericksen-leslie/simulation';
import { start } from '../../../shared/models/ericksen-leslie/start';
import { parseScenario } from '../../../shared/run/parse';
import { flowSequence } from '../../../shared/solvers/lattice/flow';
import { parametersAt } from '../../../shared/solvers/lattice/parameters';
import { freshStart } from '../../../shared/solvers/pace';
import { numbersMoved } from '../../../verification/traffic';
import { busyCell, contextFor, headline, open } from '../../support/director-cells';

const DEFAULT_LIMITS = {
  maxStorageBufferBindingSize: 2 ** 27,
  maxBufferSize: 2 ** 28,
  maxStorageBuffersPerShaderStage: 8,
};
const FIXED = { latticeViscosity: 0.5 };
const F32 = { backend: 'gpu', precision: 'f32' };

/** The real device, posing as hardware, with its submissions and read-backs counted. */
function watchedPlatform() {
  const seen = { submissions: 0, readBuffers: 0, device: undefined };
  const gpu = async () => ({
    async requestAdapter() {
      const adapter = await (await nodePlatform.gpu()).requestAdapter();
      const requestDevice = async (options) => {
        const device = await adapter.requestDevice(options);
        const { queue } = device;
        const [submit, createBuffer] = [queue.submit.bind(queue), device.createBuffer.bind(device)];
        const count = (name, amount, result) => {
          seen[name] += amount;
          return result;
        };
        Object.defineProperty(queue, 'submit', { value: (work) => count('submissions', 1, submit(work)) });
        Object.defineProperty(device, 'queue', { value: queue });
        Object.defineProperty(device, 'createBuffer', {
          value: (spec) => count('readBuffers', spec.usage & 1, createBuffer(spec)),
        });
        seen.device = device;
        return device;
      };
      return { info: { vendor: 'test', architecture: 'card' }, limits: adapter.limits, requestDevice };
    },
  });
  return { platform: { ...nodePlatform, gpu }, seen };
}

test('fixed stepping reads nothing back and puts many steps in a submission, within the default limits', async () => {
  const { platform, seen } = watchedPlatform();
  const column = { ...headline, grid: { ...headline.grid, cells: [3, 1, 16] }, initial: {}, numerics: FIXED };
  const simulation = await open(column, F32, platform);
  await simulation.start();
  await simulation.advanceTo(0.1);
  expect(seen.device.limits).toMatchObject(DEFAULT_LIMITS);
  expect(seen.readBuffers).toBe(0);
  expect(seen.submissions).toBeGreaterThan(0);
  expect(simulation.steps.flow / seen.submissions).toBeGreaterThan(20);
  await simulation.readFrame();
  expect(seen.readBuffers).toBeGreaterThan(0);

  seen.device.destroy();
  await expect(simulation.advanceTo(0.2)).rejects.toThrow(DeviceLostError);
  simulation.dispose();
});

test('auto takes a hardware GPU, and runs 320×320×16 within the default limits', async () => {
  const { platform, seen } = watchedPlatform();
  const large = { ...headline, grid: { ...headline.grid, cells: [320, 320, 16] }, initial: {} };
  const engine = await openEngine(parseScenario(large), contextFor({ backend: 'auto' }, platform));
  expect(seen.device.limits).toMatchObject(DEFAULT_LIMITS);
  await start(engine, freshStart());
  engine.program.setParameters(parametersAt(engine.scenario.drive, 0, 1));
  engine.program.dispatch(['addStressDivergence', 'flowLocalRecording']);
  const velocity = await engine.program.read(engine.fields.flow.velocity);
  engine.program.dispose();
  expect(velocity[0]).toBeGreaterThan(0);
  expect(velocity.at(-3)).toBe(velocity[0]);
});

test('a grid too large for the device names the key and what would fit', () => {
  const grid = { cells: [1024, 1024, 16] };
  expect(() => layOutBuffers({ grid, channels: 45 }, DEFAULT_LIMITS)).toThrow(/grid\.cells: .*holds 5592405 .*CPU/);
});

test('in fixed steps the headline stays within its budgets of bytes', () => {
  const scenario = parseScenario({ ...headline, numerics: FIXED });
  const plan = planRun(scenario, F32);
  const fields = buildProgram(scenario, plan.steps);
  const { interval } = plan.steps;
  expect(plan.memoryBytes / cellCount(plan.grid)).toBeLessThanOrEqual(220);
  expect((4 * numbersMoved(fields.builder.spec(), flowSequence(0, interval))) / interval).toBeLessThanOrEqual(170);
});

test('the headline second takes 12,000 dispatches at most', async () => {
  // Both backends take the same steps, and a GPU makes one dispatch of each kernel and of each call for totals.
  const simulation = await open(headline);
  await simulation.start();
  const [dispatch, totals] = ['dispatch', 'totals'].map((name) => vi.spyOn(simulation.engine.program, name));
  await simulation.advanceTo(1);
  simulation.dispose();
  expect(simulation.steps.retries).toBe(0);
  expect(dispatch.mock.calls.flat(2).length + totals.mock.calls.length).toBeLessThanOrEqual(12_000);
});

test("the kernels as written are valid WGSL, and Dawn's own compiler gets what our lowering gets", async () => {
  const engine = await openEngine(parseScenario(busyCell([7, 6, 6], { numerics: FIXED })), contextFor());
  const { program, fields, scene, scenario, plan } = engine;
  const spec = fields.builder.spec();
  const cells = cellCount(spec.grid);
  const everything = { channel: 0, components: spec.channels };
  const kernels = coupledStep(engine, 0);
  const parameters = parametersAt(scenario.drive, 0.02, plan.steps.interval);
  await start(engine, freshStart());
  program.setParameters(parameters);
  program.dispatch(kernels);
  const before = await program.read(everything);
  program.dispatch(kernels);
  const lowered = await program.read(everything);
  program.dispose();

  const accessors = `
    @group(0) @binding(0) var<storage, read_write> data: array<f32>;
    var<private> place: vec3i;
    const SIZE = vec3i(${spec.grid.cells});
    fn indexAt(offset: vec3i) -> i32 { let p = (place + offset + 2 * SIZE) % SIZE; return p.x + SIZE.x * (p.y + SIZE.y * p.z); }
    fn load(channel: i32, offset: vec3i) -> f32 { return data[indexAt(offset) * ${spec.channels} + channel]; }
    fn store(channel: i32, offset: vec3i, value: f32) { data[indexAt(offset) * ${spec.channels} + channel] = value; }
    fn outside(offset: vec3i) -> bool {
      return any(!vec3(${spec.grid.periodic}) & (((place + offset) < vec3i()) | ((place + offset) >= SIZE)));
    }
    fn isSolid(offset: vec3i) -> bool { return data[${before.length} + indexAt(offset)] > 0.0; }
    fn parameter(index: i32) -> f32 { return data[${before.length + cells} + index]; }`;
  const entryPoints = [...new Set(kernels)].map(
    (name) => `@compute @workgroup_size(1) fn run_${name}(@builtin(global_invocation_id) id: vec3u) {
      place = vec3i(id);
      if ${spec.kernelsEverywhere.includes(name)} || !isSolid(vec3i()) { ${name}(); }
    }`,
  );
  const device = await (await (await nodePlatform.gpu()).requestAdapter()).requestDevice();
  const module = device.createShaderModule({ code: [accessors, spec.source, ...entryPoints].join('\n') });
  const { messages } = await module.getCompilationInfo();
  expect(messages.filter(({ type }) => type === 'error').map(({ message }) => message)).toEqual([]);

  const content = Float32Array.from([...before, ...scene.solids.owner, ...parameters]);
  const buffer = device.createBuffer({ size: content.byteLength, usage: 128 | 8 | 4 });
  const staging = device.createBuffer({ size: content.byteLength, usage: 8 | 1 });
  device.queue.writeBuffer(buffer, 0, content);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  const pipelines = {};
  for (const name of kernels) {
    pipelines[name] ??= device.createComputePipeline({
      layout: 'auto',
      compute: { module, entryPoint: `run_${name}` },
    });
    const layout = pipelines[name].getBindGroupLayout(0);
    pass.setPipeline(pipelines[name]);
    pass.setBindGroup(0, device.createBindGroup({ layout, entries: [{ binding: 0, resource: { buffer } }] }));
    pass.dispatchWorkgroups(...spec.grid.cells);
  }
  pass.end();
  encoder.copyBufferToBuffer(buffer, 0, staging, 0, content.byteLength);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(1);
  const asWritten = new Float32Array(staging.getMappedRange()).slice();
  device.destroy();

  for (const { channel } of [fields.director, fields.flow.velocity]) {
    const largest = (a, b) =>
      Math.max(
        ...Array.from({ length: cells }, (_, cell) =>
          Math.abs(a[cell * spec.channels + channel] - b[cell * spec.channels + channel]),
        ),
      );
    expect(largest(asWritten, lowered)).toBeLessThan(2e-3 * largest(before, lowered));
  }
});

test('a frame is read from the GPU through one buffer', async () => {
  const { platform, seen } = watchedPlatform();
  const scenario = parseScenario({ ...headline, grid: { ...headline.grid, cells: [8, 8, 4] }, initial: {} });
  const engine = await openEngine(scenario, { platform, compute: F32, assets: new Map() });
  await start(engine, freshStart());
  const before = seen.readBuffers;
  const { fields } = await measure(engine, 0);
  engine.program.dispose();
  expect(seen.readBuffers - before).toBe(1);
  expect([...fields.director.data.subarray(-3)]).toEqual([0, 0, 1]);
});
