import { DeviceLostError, InputError } from '../../core/errors';
import { cellCount } from '../../core/grid';
import type { CoarseSolve } from '../coarse';
import { lowerProgram } from '../kernel/lower';
import type { Device } from '../platform';
import type { Total } from '../program';
import { type FieldSlot, type GridProgram, MAX_PARAMETERS, type ProgramSpec } from '../program';
import { solidMarks } from '../solid-marks';
import { type BufferLayout, emitShader, WORKGROUP_SIZE } from './emit';
import { BUFFER, COMPUTE_STAGE } from './flags';
import { readBack } from './read-back';
import { type Dispatch, GpuReductions } from './reductions';

/** WebGPU's default alignment of dynamic offsets, which no device exceeds. */
const PARAMETER_STRIDE = 256;
const DISPATCHES_PER_SUBMISSION = 512;
/** A tenth of a second on a weak integrated GPU: far from the two seconds after which Windows resets one. */
const CELL_UPDATES_PER_SUBMISSION = 2e7;

export function layOutBuffers(spec: Pick<ProgramSpec, 'grid' | 'channels'>, limits: GPUSupportedLimits): BufferLayout {
  const bufferBytes = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
  const mostBuffers = limits.maxStorageBuffersPerShaderStage;
  const channelsPerBuffer = Math.floor(bufferBytes / (4 * cellCount(spec.grid)));
  const buffers = Math.ceil(spec.channels / channelsPerBuffer);
  if (buffers > mostBuffers) {
    const mostCells = Math.floor(bufferBytes / 4 / Math.ceil(spec.channels / mostBuffers));
    throw InputError.at(
      'grid.cells',
      `${cellCount(spec.grid)} cells are too many for this GPU, which holds ${mostCells} of this scenario. ` +
        'Use fewer cells or the CPU backend.',
    );
  }
  return { grid: spec.grid, channelsPerBuffer, buffers, solidChannel: spec.channels - 1 };
}

/** Takes `gpu` over, and destroys it when the program is disposed of or cannot be made. */
export async function createGpuProgram(gpu: GPUDevice, device: Device, spec: ProgramSpec): Promise<GridProgram> {
  try {
    const program = new GpuProgram(gpu, device, spec);
    await program.compile(spec);
    return program;
  } catch (error) {
    gpu.destroy();
    throw error;
  }
}

/** The submission that is being put together. */
interface Recording {
  readonly encoder: GPUCommandEncoder;
  readonly pass: GPUComputePassEncoder;
  dispatches: number;
  rows: number;
}

class GpuProgram implements GridProgram {
  private readonly layout: BufferLayout;
  private readonly cells: number;
  private readonly buffers: GPUBuffer[];
  private readonly parameterBuffer: GPUBuffer;
  private readonly bindingLayout: GPUBindGroupLayout;
  private readonly bindings: GPUBindGroup;
  private readonly pipelines = new Map<string, GPUComputePipeline>();
  private readonly workgroups: readonly [number, number];
  /** One row for each `dispatch` of the submission being recorded. */
  private readonly parameterRows = new Float32Array((DISPATCHES_PER_SUBMISSION * PARAMETER_STRIDE) / 4);
  private parameters: readonly number[] = [];
  private readonly reductions: GpuReductions;
  private recording?: Recording;
  private failure?: Error;

  constructor(
    private readonly gpu: GPUDevice,
    readonly device: Device,
    spec: ProgramSpec,
  ) {
    const channels = spec.channels + (spec.solid ? 1 : 0);
    this.layout = layOutBuffers({ grid: spec.grid, channels }, gpu.limits);
    this.cells = cellCount(spec.grid);
    void gpu.lost.then(({ message }) => {
      this.failure = new DeviceLostError(`The GPU was lost: ${message}`);
    });
    gpu.pushErrorScope('validation');
    gpu.pushErrorScope('out-of-memory');
    const { channelsPerBuffer } = this.layout;
    this.buffers = Array.from({ length: this.layout.buffers }, (_, i) =>
      gpu.createBuffer({
        size: 4 * this.cells * Math.min(channelsPerBuffer, channels - i * channelsPerBuffer),
        usage: BUFFER.storage | BUFFER.copySource | BUFFER.copyDestination,
      }),
    );
    this.parameterBuffer = gpu.createBuffer({
      size: this.parameterRows.byteLength,
      usage: BUFFER.uniform | BUFFER.copyDestination,
    });
    const types: GPUBufferBindingLayout[] = [
      { type: 'uniform', hasDynamicOffset: true },
      ...this.buffers.map((): GPUBufferBindingLayout => ({ type: 'storage' })),
    ];
    const resources = [
      { buffer: this.parameterBuffer, size: 4 * MAX_PARAMETERS },
      ...this.buffers.map((buffer) => ({ buffer })),
    ];
    this.bindingLayout = gpu.createBindGroupLayout({
      entries: types.map((buffer, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer })),
    });
    this.bindings = gpu.createBindGroup({
      layout: this.bindingLayout,
      entries: resources.map((resource, binding) => ({ binding, resource })),
    });
    const groups = Math.ceil(this.cells / WORKGROUP_SIZE);
    const rows = Math.ceil(groups / gpu.limits.maxComputeWorkgroupsPerDimension);
    this.workgroups = [Math.ceil(groups / rows), rows];
    this.reductions = new GpuReductions(gpu, spec.grid, (channel) => this.locate(channel), this.workgroups);
  }

  async compile(spec: ProgramSpec): Promise<void> {
    const { gpu } = this;
    if (await gpu.popErrorScope()) {
      throw InputError.at('grid.cells', 'The GPU has too little memory for this grid. Use fewer cells or the CPU.');
    }
    const layout = gpu.createPipelineLayout({ bindGroupLayouts: [this.bindingLayout] });
    // Only the asynchronous call reports a driver that cannot compile a valid kernel.
    const compilations = lowerProgram(spec).map(async (kernel) => {
      const module = gpu.createShaderModule({ label: kernel.name, code: emitShader(this.layout, kernel) });
      const pipeline = await gpu.createComputePipelineAsync({ layout, compute: { module, entryPoint: 'main' } });
      this.pipelines.set(kernel.name, pipeline);
    });
    await Promise.all(compilations);
    if (spec.solid) this.write({ channel: spec.channels, components: 1 }, solidMarks(spec.grid, spec.solid));
    await this.finish();
  }

  private locate(channel: number): [GPUBuffer, number] {
    const { channelsPerBuffer } = this.layout;
    return [this.buffers[Math.floor(channel / channelsPerBuffer)], 4 * this.cells * (channel % channelsPerBuffer)];
  }

  write({ channel, components }: FieldSlot, data: ArrayLike<number>): void {
    this.submit();
    const plane = new Float32Array(this.cells);
    for (let component = 0; component < components; component++) {
      for (let cell = 0; cell < this.cells; cell++) plane[cell] = data[cell * components + component];
      this.gpu.queue.writeBuffer(...this.locate(channel + component), plane);
    }
  }

  async read(field: FieldSlot): Promise<Float32Array> {
    return (await this.readAll([field]))[0];
  }

  readAll(fields: readonly FieldSlot[]): Promise<Float32Array[]> {
    this.submit();
    return readBack(this.gpu, this.cells, (channel) => this.locate(channel), fields).catch((error: unknown) => {
      throw this.failure ?? new DeviceLostError(`The GPU could not be read: ${error}`);
    });
  }

  setParameters(values: readonly number[]): void {
    this.parameters = values;
  }

  dispatch(kernels: readonly string[]): void {
    let bound = false;
    for (const name of kernels) {
      const pipeline = this.pipelines.get(name);
      if (!pipeline) throw new Error(`The kernel ${name} was not compiled`);
      bound &&= this.recording !== undefined;
      const recording = this.record();
      const { pass } = recording;
      if (!bound) {
        const offset = PARAMETER_STRIDE * recording.rows++;
        this.parameterRows.set(this.parameters, offset / 4);
        pass.setBindGroup(0, this.bindings, [offset]);
        bound = true;
      }
      pass.setPipeline(pipeline);
      pass.dispatchWorkgroups(...this.workgroups);
      const dispatches = ++recording.dispatches;
      if (dispatches >= Math.min(DISPATCHES_PER_SUBMISSION, CELL_UPDATES_PER_SUBMISSION / this.cells)) this.submit();
    }
  }

  totals(channels: readonly number[]): Promise<Total[]> {
    this.encode(this.reductions.dispatchesOfTotals(channels));
    this.submit();
    return this.reductions.readTotals(channels).catch((error: unknown) => {
      throw this.failure ?? new DeviceLostError(`The GPU could not be read: ${error}`);
    });
  }

  solveCoarse(solve: CoarseSolve): void {
    this.encode(this.reductions.dispatchesOfSolve(solve));
  }

  private encode(dispatches: readonly Dispatch[]): void {
    const { pass } = this.record();
    for (const { pipeline, bindings, workgroups } of dispatches) {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, bindings);
      pass.dispatchWorkgroups(...workgroups);
    }
  }

  private record(): Recording {
    if (!this.recording) {
      const encoder = this.gpu.createCommandEncoder();
      this.recording = { encoder, pass: encoder.beginComputePass(), dispatches: 0, rows: 0 };
    }
    return this.recording;
  }

  private submit(): void {
    if (!this.recording) return;
    const { encoder, pass, rows } = this.recording;
    this.recording = undefined;
    pass.end();
    this.gpu.queue.writeBuffer(this.parameterBuffer, 0, this.parameterRows.slice(0, (rows * PARAMETER_STRIDE) / 4));
    this.gpu.queue.submit([encoder.finish()]);
  }

  async finish(): Promise<void> {
    this.submit();
    const [error] = await Promise.all([this.gpu.popErrorScope(), this.gpu.queue.onSubmittedWorkDone()]).catch(
      (cause: unknown) => {
        throw this.failure ?? new DeviceLostError(`The GPU stopped answering: ${cause}`);
      },
    );
    this.gpu.pushErrorScope('validation');
    if (this.failure) throw this.failure;
    if (error) throw new DeviceLostError(`WebGPU refused the work: ${error.message}`);
  }

  dispose(): void {
    this.gpu.destroy();
  }
}
