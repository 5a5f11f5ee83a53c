import coarseSource from '../../../shaders/reductions/coarse.wgsl?raw';
import totalsSource from '../../../shaders/reductions/totals.wgsl?raw';
import workgroupSource from '../../../shaders/reductions/workgroup.wgsl?raw';
import { cellCount, type Grid } from '../../core/grid';
import { type CoarseSolve, nodeCount } from '../coarse';
import type { Total } from '../program';
import { BUFFER, MAP_READ } from './flags';

/** Enough workgroups to keep a large GPU busy, for a grid with at least this many cells to each. */
const MOST_GROUPS = 256;
const CELLS_PER_GROUP = 1024;

export interface Dispatch {
  readonly pipeline: GPUComputePipeline;
  readonly bindings: GPUBindGroup;
  readonly workgroups: readonly [number, number];
}

interface PreparedTotals {
  readonly dispatches: readonly Dispatch[];
  readonly partials: GPUBuffer;
  /** Buffers to read through, which no read is using. */
  readonly idle: GPUBuffer[];
}

/** Totals and coarse solves on the GPU. Each is compiled when it is first asked for. */
export class GpuReductions {
  private readonly totals = new WeakMap<readonly number[], PreparedTotals>();
  private readonly solves = new WeakMap<CoarseSolve, readonly Dispatch[]>();
  private readonly groups: number;

  /** `locate` gives a channel's buffer and its offset in bytes, and `overCells` the workgroups that cover the grid. */
  constructor(
    private readonly gpu: GPUDevice,
    private readonly grid: Grid,
    private readonly locate: (channel: number) => readonly [GPUBuffer, number],
    private readonly overCells: readonly [number, number],
  ) {
    this.groups = Math.min(MOST_GROUPS, Math.ceil(cellCount(grid) / CELLS_PER_GROUP));
  }

  dispatchesOfTotals(channels: readonly number[]): readonly Dispatch[] {
    return this.prepared(channels).dispatches;
  }

  /** Call it once those dispatches are submitted. It queues the copy at once, so later work need not wait for the read. */
  async readTotals(channels: readonly number[]): Promise<Total[]> {
    const { gpu, groups } = this;
    const { partials, idle } = this.prepared(channels);
    const staging =
      idle.pop() ?? gpu.createBuffer({ size: partials.size, usage: BUFFER.mapRead | BUFFER.copyDestination });
    const encoder = gpu.createCommandEncoder();
    encoder.copyBufferToBuffer(partials, 0, staging, 0, partials.size);
    gpu.queue.submit([encoder.finish()]);
    await staging.mapAsync(MAP_READ);
    const pairs = new Float32Array(staging.getMappedRange());
    const totals = channels.map((_, slot) => {
      let sum = 0;
      let greatest = 0;
      for (let at = 2 * slot * groups; at < 2 * (slot + 1) * groups; at += 2) {
        sum += pairs[at];
        greatest = Math.max(greatest, pairs[at + 1]);
      }
      return { sum, greatest };
    });
    staging.unmap();
    idle.push(staging);
    return totals;
  }

  dispatchesOfSolve(solve: CoarseSolve): readonly Dispatch[] {
    const dispatches = this.solves.get(solve) ?? this.compileSolve(solve);
    this.solves.set(solve, dispatches);
    return dispatches;
  }

  private prepared(channels: readonly number[]): PreparedTotals {
    const prepared = this.totals.get(channels) ?? this.compileTotals(channels);
    this.totals.set(channels, prepared);
    return prepared;
  }

  private compileTotals(channels: readonly number[]): PreparedTotals {
    const { gpu, grid, groups } = this;
    const partials = gpu.createBuffer({
      size: 8 * groups * channels.length,
      usage: BUFFER.storage | BUFFER.copySource,
    });
    const places = channels.map((channel) => this.locate(channel));
    const dispatches = [...new Set(places.map(([buffer]) => buffer))].map((buffer) => {
      const slots = places.flatMap(([own], slot) => (own === buffer ? [slot] : []));
      const module = this.compile(totalsSource, {
        CELLS: `${cellCount(grid)}u`,
        GROUPS: `${groups}u`,
        SLOTS: `array<u32, ${slots.length}>(${slots})`,
        STARTS: `array<u32, ${slots.length}>(${slots.map((slot) => places[slot][1] / 4)})`,
      });
      return this.dispatchOf(module, 'total', [buffer, partials], [groups, slots.length]);
    });
    return { dispatches, partials, idle: [] };
  }

  private compileSolve({ axes, matrix, from, to }: CoarseSolve): Dispatch[] {
    const { gpu, grid } = this;
    const count = nodeCount(axes);
    const parts = Math.ceil(this.groups / count);
    const [source, sourceOffset] = this.locate(from);
    const [target, targetOffset] = this.locate(to);
    const nodal = gpu.createBuffer({ size: 4 * count * (1 + parts), usage: BUFFER.storage });
    const entries = gpu.createBuffer({ size: 4 * matrix.length, usage: BUFFER.storage | BUFFER.copyDestination });
    gpu.queue.writeBuffer(entries, 0, Float32Array.from(matrix));
    const module = this.compile(coarseSource, {
      SIZE: `vec3u(${grid.cells})`,
      NODES: `vec3u(${axes.map(({ nodes }) => nodes)})`,
      INTERVALS: `vec3u(${axes.map(({ intervals }) => intervals)})`,
      PARTS: `${parts}u`,
      FROM: `${sourceOffset / 4}u`,
      TO: `${targetOffset / 4}u`,
    });
    return [
      this.dispatchOf(module, 'gather', [source, nodal], [count, parts]),
      this.dispatchOf(module, 'multiply', [undefined, nodal, entries], [count, 1]),
      this.dispatchOf(module, 'spread', [target, nodal], this.overCells),
    ];
  }

  private compile(source: string, constants: Readonly<Record<string, string>>): GPUShaderModule {
    const definitions = Object.entries(constants).map(([name, value]) => `const ${name} = ${value};`);
    return this.gpu.createShaderModule({ code: [...definitions, workgroupSource, source].join('\n') });
  }

  /** `buffers` are by binding, with gaps for those that the entry point does not use. */
  private dispatchOf(
    module: GPUShaderModule,
    entryPoint: string,
    buffers: readonly (GPUBuffer | undefined)[],
    workgroups: readonly [number, number],
  ): Dispatch {
    const pipeline = this.gpu.createComputePipeline({ layout: 'auto', compute: { module, entryPoint } });
    const entries = buffers.flatMap((buffer, binding) => (buffer ? [{ binding, resource: { buffer } }] : []));
    const bindings = this.gpu.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
    return { pipeline, bindings, workgroups };
  }
}
