import { InputError } from '../core/errors';
import { cellCount } from '../core/grid';
import { createCpuProgram } from './cpu/program';
import type { ComputeOptions, Platform } from './platform';
import type { GridProgram, ProgramSpec } from './program';
import { createGpuProgram } from './webgpu/program';

const DEFAULT_GPU_BYTES = 8 * 2 ** 27;
/** Below this a dispatch is mostly overhead, and the CPU is faster than any GPU. */
const FEWEST_CELLS_FOR_GPU = 4096;

function isSoftware({ info }: GPUAdapter): boolean {
  const names = `${info.vendor} ${info.architecture} ${info.device} ${info.description}`;
  return info.isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i.test(names);
}

async function openOnGpu(adapter: GPUAdapter, spec: ProgramSpec): Promise<GridProgram> {
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  // Only a grid that nears WebGPU's default limits asks for more, so all others run alike on every device.
  const large = 4 * cellCount(spec.grid) * spec.channels > DEFAULT_GPU_BYTES / 2;
  const gpu = await adapter.requestDevice(
    large ? { requiredLimits: { maxStorageBufferBindingSize, maxBufferSize } } : {},
  );
  const { vendor, architecture, device } = adapter.info;
  const name = [vendor, device || architecture].filter(Boolean).join(' ') || 'GPU';
  const description = isSoftware(adapter) ? `${name} (software)` : name;
  return createGpuProgram(gpu, { backend: 'gpu', precision: 'f32', description }, spec);
}

export function checkComputeOptions({ backend, precision }: ComputeOptions): void {
  if (backend === 'gpu' && precision === 'f64') {
    throw InputError.at('--precision', 'WebGPU has no double precision. Use f32, or the CPU backend.');
  }
}

/** Compiles a program for the backend that the user asked for. */
export async function openProgram(
  platform: Platform,
  options: ComputeOptions,
  spec: ProgramSpec,
): Promise<GridProgram> {
  checkComputeOptions(options);
  const { backend, precision } = options;
  const worthGpu = backend === 'auto' && precision === 'f32' && cellCount(spec.grid) >= FEWEST_CELLS_FOR_GPU;
  if (backend === 'gpu' || worthGpu) {
    const adapter = await (await platform.gpu())?.requestAdapter({ powerPreference: 'high-performance' });
    if (adapter && (backend === 'gpu' || !isSoftware(adapter))) return openOnGpu(adapter, spec);
    if (backend === 'gpu') {
      throw InputError.at(
        '--backend',
        'No WebGPU device was found. Update the graphics driver, or use the CPU backend.',
      );
    }
  }
  return createCpuProgram(platform, options, spec);
}
