import { InputError } from '../core/errors';
import { cellCount } from '../core/grid';
import { causeOf, describeAdapter, isSoftware, NO_ADAPTER } from './adapter';
import { createCpuProgram } from './cpu/program';
import type { ComputeOptions, Platform, Thread } from './platform';
import type { GridProgram, ProgramSpec } from './program';
import { createGpuProgram } from './webgpu/program';

const DEFAULT_GPU_BYTES = 8 * 2 ** 27;
/** Below this a dispatch is mostly overhead, and the CPU is faster than any GPU. */
export const FEWEST_CELLS_FOR_GPU = 4096;

/** Gives undefined where there is no GPU worth taking, and throws where there is one that fails. */
async function openOnGpu(
  platform: Platform,
  spec: ProgramSpec,
  softwareToo: boolean,
): Promise<GridProgram | undefined> {
  const entry = await platform.gpu();
  if (!entry) return undefined;
  const adapter = await entry.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error(NO_ADAPTER);
  if (isSoftware(adapter) && !softwareToo) return undefined;
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  // Only a grid that nears WebGPU's default limits asks for more, so all others run alike on every device.
  const large = 4 * cellCount(spec.grid) * spec.channels > DEFAULT_GPU_BYTES / 2;
  const gpu = await adapter.requestDevice(
    large ? { requiredLimits: { maxStorageBufferBindingSize, maxBufferSize } } : {},
  );
  return createGpuProgram(gpu, { backend: 'gpu', precision: 'f32', description: describeAdapter(adapter) }, spec);
}

async function insistOnGpu(platform: Platform, spec: ProgramSpec): Promise<GridProgram> {
  const program = await openOnGpu(platform, spec, true).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw InputError.at('--backend', `The GPU cannot be used. ${causeOf(error)} The CPU backend works without it.`);
  });
  if (program) return program;
  throw InputError.at('--backend', 'No WebGPU device was found. Update the graphics driver, or use the CPU backend.');
}

function withFallback(program: GridProgram, reason: string): GridProgram {
  const fallback = [reason, program.device.fallback].filter(Boolean).join(' ');
  return Object.assign(program, { device: { ...program.device, fallback } });
}

/** Takes one thread if any of the others does not start. */
async function openOnCpu(platform: Platform, options: ComputeOptions, spec: ProgramSpec): Promise<GridProgram> {
  const starts: Promise<Thread>[] = [];
  const startThread: Platform['startThread'] = (task) => {
    const start = platform.startThread(task);
    starts.push(start);
    return start;
  };
  try {
    return await createCpuProgram({ ...platform, startThread }, options, spec);
  } catch (error) {
    const outcomes = await Promise.allSettled(starts);
    for (const outcome of outcomes) if (outcome.status === 'fulfilled') outcome.value.terminate();
    if (outcomes.every(({ status }) => status === 'fulfilled')) throw error;
    const program = await createCpuProgram(platform, { ...options, threads: 1 }, spec);
    return withFallback(program, `The run takes one thread, as no more would start. ${causeOf(error)}`);
  }
}

export function checkComputeOptions({ backend, precision }: ComputeOptions): void {
  if (backend === 'gpu' && precision === 'f64') {
    throw InputError.at('--precision', 'WebGPU has no double precision. Use f32, or the CPU backend.');
  }
}

/** Compiles a program for the backend that the user asked for. Under `auto`, a GPU that fails gives way to the CPU. */
export async function openProgram(
  platform: Platform,
  options: ComputeOptions,
  spec: ProgramSpec,
): Promise<GridProgram> {
  checkComputeOptions(options);
  const { backend, precision } = options;
  if (backend === 'gpu') return insistOnGpu(platform, spec);
  if (backend === 'auto' && precision === 'f32' && cellCount(spec.grid) >= FEWEST_CELLS_FOR_GPU) {
    try {
      const program = await openOnGpu(platform, spec, false);
      if (program) return program;
    } catch (error) {
      const reason = `The run takes the CPU, as the GPU cannot be used. ${causeOf(error)}`;
      return withFallback(await openOnCpu(platform, options, spec), reason);
    }
  }
  return openOnCpu(platform, options, spec);
}
