import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Platform, Thread, ThreadTask } from '../../shared/compute/platform';
import { dawnFailure } from './dawn-needs';

const THREAD_SOURCE = `
const { parentPort, workerData: { module, memory, index } } = require('node:worker_threads');
const { exports: { serve } } = new WebAssembly.Instance(module, { env: { memory } });
parentPort.postMessage('ready');
serve(index);
`;

/** Chromium's software device, which lets the GPU backend run on a Linux machine without a GPU. */
const SWIFTSHADER = ['/usr/lib/chromium', '/usr/lib/chromium-browser', '/opt/google/chrome'].map(
  (folder) => `${folder}/vk_swiftshader_icd.json`,
);

/** Dawn crashes if its entry point is collected while a device lives, so it is kept for good. */
let dawn: Promise<GPU | undefined> | undefined;

async function openDawn(): Promise<GPU | undefined> {
  const hasGpu = process.platform !== 'linux' || ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some(existsSync);
  if (!hasGpu) {
    const driver = process.env.VK_ICD_FILENAMES ?? SWIFTSHADER.find(existsSync);
    if (!driver) return undefined;
    process.env.VK_ICD_FILENAMES = driver;
    // Without it the driver prints errors about a display that it does not need.
    process.env.XDG_RUNTIME_DIR ??= tmpdir();
  }
  const webgpu = await import('webgpu').catch((error: unknown) => Promise.reject(dawnFailure(error)));
  // Our shaders wrap every index themselves. Dawn's second check halves the speed of the software device.
  return webgpu.create(['enable-dawn-features=disable_robustness']);
}

async function startThread(task: ThreadTask): Promise<Thread> {
  const worker = new Worker(THREAD_SOURCE, { eval: true, workerData: task, execArgv: [] });
  await once(worker, 'message');
  worker.unref();
  return { terminate: () => void worker.terminate() };
}

export const nodePlatform: Platform = {
  cores: availableParallelism(),
  gpu: () => {
    dawn ??= openDawn();
    return dawn;
  },
  startThread,
};
