import { expect, test } from 'vitest';
import { nodePlatform } from '../../../../main/compute/node-platform';
import { buildProgram } from '../../../../shared/models/q-tensor/grid/program';
import { busyTensorCell, largestDifference, planOf, simulate, tensorCell, wall } from '../../../support/tensor-cells';

const plain = {
  elasticity: { kind: 'tensor', l1: '10 pN' },
  boundaries: { z: { low: wall({ kind: 'planar' }), high: wall(undefined, { velocity: ['5 mm/s', 0, 0] }) } },
};

test.each([
  ['finite-difference', busyTensorCell()],
  ['lattice-bgk', tensorCell(plain)],
  ['lattice-predictor-corrector', tensorCell({ ...plain, dynamics: { kind: 'beris-edwards' } })],
])('WebGPU agrees with the CPU in double precision under %s', async (kind, cell) => {
  const document = { ...cell, scheme: { kind }, run: { duration: '20 ns', frames: 1 } };
  const cpu = await simulate(document);
  const gpu = await simulate(document, { compute: { backend: 'gpu', precision: 'f32' } });
  for (const name of ['q', 'velocity']) {
    const change = largestDifference(cpu.first.fields[name].data, cpu.last.fields[name].data);
    expect(largestDifference(cpu.last.fields[name].data, gpu.last.fields[name].data)).toBeLessThan(1e-3 * change);
  }
});

test('the kernels as written are valid WGSL', async () => {
  const { physics, steps } = planOf(busyTensorCell({ scheme: { kind: 'lattice-predictor-corrector' } }));
  const accessors = `
    fn load(channel: i32, offset: vec3i) -> f32 { return 0.0; }
    fn store(channel: i32, offset: vec3i, value: f32) {}
    fn outside(offset: vec3i) -> bool { return false; }
    fn isSolid(offset: vec3i) -> bool { return false; }
    fn parameter(index: i32) -> f32 { return 0.0; }`;
  const device = await (await (await nodePlatform.gpu()).requestAdapter()).requestDevice();
  const module = device.createShaderModule({ code: accessors + buildProgram(physics, steps).builder.spec().source });
  const { messages } = await module.getCompilationInfo();
  device.destroy();
  expect(messages.filter(({ type }) => type === 'error').map(({ message }) => message)).toEqual([]);
});
