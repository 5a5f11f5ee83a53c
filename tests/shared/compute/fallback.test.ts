import { expect, test, vi } from 'vitest';
import { dawnFailure } from '../../../main/compute/dawn-needs';
import { nodePlatform } from '../../../main/compute/node-platform';
import { outlastingLostGpu } from '../../../shared/compute/lost-gpu';
import { openProgram } from '../../../shared/compute/open';
import { DeviceLostError } from '../../../shared/core/errors';
import { withoutFolders } from '../../../shared/core/privacy';
import { posingAsHardware, replace } from '../../support/faulty-gpu';

const FIELD = { channel: 0, components: 1 };
const SPEC = {
  grid: { cells: [16, 16, 16], spacing: 1, periodic: [true, true, true] },
  channels: 1,
  source: 'fn addTwo() { store(0, vec3i(), load(0, vec3i()) + 2.0); }',
  kernels: ['addTwo'],
};

/** Runs the kernel, checks what it gave, and says where it ran. */
async function deviceOf(platform, options = {}) {
  const program = await openProgram(platform, { backend: 'auto', precision: 'f32', threads: 1, ...options }, SPEC);
  try {
    program.dispatch(SPEC.kernels);
    await program.finish();
    expect(new Set(await program.read(FIELD))).toEqual(new Set([2]));
    return program.device;
  } finally {
    program.dispose();
  }
}

const refuse = (message) => () => Promise.reject(new Error(message));
const withAdapter = (requestAdapter) => ({ ...nodePlatform, gpu: async () => ({ requestAdapter }) });
const outOfMemory = (device) => replace(device, 'popErrorScope', async () => ({ message: 'out of memory' }));
const badCompiler = (device) => replace(device, 'createComputePipelineAsync', refuse('Too many registers'));

const FAULTS = [
  ['loading', { ...nodePlatform, gpu: refuse('No such library') }, /No such library/],
  ['the adapter', withAdapter(async () => null), /found no adapter/],
  ['the device', withAdapter(async () => ({ info: {}, limits: {}, requestDevice: refuse('Busy') })), /Busy/],
  ['allocation', posingAsHardware(outOfMemory), /too little memory/],
  ['compilation', posingAsHardware(badCompiler), /Too many registers/],
];

test.each(FAULTS)('a GPU that fails at %s gives way to the CPU, unless it was asked for', async (_, platform, why) => {
  expect(await deviceOf(platform)).toMatchObject({ backend: 'cpu', fallback: expect.stringMatching(why) });
  await expect(deviceOf(platform, { backend: 'gpu' })).rejects.toThrow(why);
});

test('nothing is said of a GPU that works, or of one that is not there', async () => {
  expect(await deviceOf(posingAsHardware())).toEqual({ backend: 'gpu', precision: 'f32', description: 'test card' });
  expect((await deviceOf({ ...nodePlatform, gpu: async () => undefined })).fallback).toBeUndefined();
});

test('a GPU that is lost again and again gives way to the CPU, unless it was asked for', async () => {
  const platform = posingAsHardware((device) => {
    const create = device.createCommandEncoder.bind(device);
    replace(device, 'createCommandEncoder', () => {
      device.destroy();
      return create();
    });
  });
  const onLost = vi.fn();
  const device = await outlastingLostGpu(platform, { backend: 'auto' }, deviceOf, onLost);
  expect(device).toMatchObject({ backend: 'cpu', fallback: expect.stringContaining('It failed 3 times') });
  expect(onLost).toHaveBeenCalledTimes(3);
  const insisting = outlastingLostGpu(platform, { backend: 'gpu' }, (next) => deviceOf(next, { backend: 'gpu' }));
  await expect(insisting).rejects.toThrow(DeviceLostError);
});

test('if one thread does not start, those that did are ended and the run takes one', async () => {
  const terminate = vi.fn();
  const startThread = async ({ index }) => (index === 1 ? { terminate } : refuse('Too many processes')());
  expect(await deviceOf({ ...nodePlatform, startThread }, { backend: 'cpu', threads: 3 })).toMatchObject({
    description: 'CPU, 1 thread',
    fallback: expect.stringMatching(/one thread.*Too many processes/),
  });
  expect(terminate).toHaveBeenCalledOnce();
});

test("the loader's own words are kept, with what the system needs and without the user's folders", async () => {
  const said = "/lib64/libstdc++.so.6: version `GLIBCXX_3.4.30' not found (required by /home/a user/webgpu/dawn.node)";
  vi.resetModules();
  vi.doMock('webgpu', () => Promise.reject(new Error(said)));
  const { nodePlatform: fresh } = await import('../../../main/compute/node-platform');
  await expect(fresh.gpu()).rejects.toThrow('The WebGPU library did not load');
  vi.doUnmock('webgpu');
  expect(dawnFailure(new Error(said), 'linux').message).toMatch(/GCC 12.*GLIBCXX_3.4.30.*required by dawn.node/);
  expect(dawnFailure(new Error(said), 'win32').message).toContain('Visual C++');
});

test.each([
  ["\\\\?\\C:\\Users\\A O'User\\dawn.node is missing", 'dawn.node is missing'],
  ['dlopen(/Users/a user/dawn.node, 0x0001): Symbol not found', 'dlopen(dawn.node, 0x0001): Symbol not found'],
  ['3 m/s and/or ~/.local/share', '3 m/s and/or ~/.local/share'],
])('folders are taken out of %s', (text, expected) => expect(withoutFolders(text)).toBe(expected));
