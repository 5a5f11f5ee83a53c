import { InputError } from '../../core/errors';
import { cellCount, type Grid } from '../../core/grid';
import type { CoarseSolve } from '../coarse';
import type { Store } from '../kernel/graph';
import { lowerProgram } from '../kernel/lower';
import type { ComputeOptions, Device, Platform, Precision, Thread } from '../platform';
import type { FieldSlot, GridProgram, ProgramSpec, RealArray, Total } from '../program';
import { solidMarks } from '../solid-marks';
import { ConstantPool } from './constants';
import { emitKernel } from './emit-kernel';
import { ADDRESS, layOutMemory, MAX_THREADS, type MemoryLayout } from './layout';
import { solveCoarse, totalOf } from './reductions';
import { MARK, runtimeFunctions } from './runtime';
import { schedulePasses } from './schedule';
import { type FunctionFor, spanLister } from './spans';
import { readField, writeField } from './transfer';
import { assemble, PAGE_BYTES } from './wasm';

/** WebAssembly addresses 4 GiB; the rest is for spans and schedules. */
const MOST_FIELD_BYTES = 3.75 * 2 ** 30;
/** With fewer cells than this each, threads spend more time meeting than working. */
const FEWEST_CELLS_PER_THREAD = 1024;
const CELLS_PER_MOVE = 1024;
const PASSES_PER_SCHEDULE = 32;

interface PlacedKernel {
  readonly reach: number;
  /** For each slab, and one past the last, the address of its first span. */
  readonly slabs: readonly number[];
}

interface Exports {
  barrier(unused: number): void;
  work(thread: number): void;
}

/** Throws an InputError if the fields cannot fit in a WebAssembly memory. */
export function checkFitsCpu(grid: Grid, channels: number, precision: Precision): void {
  const mostCells = Math.floor(MOST_FIELD_BYTES / (channels * (precision === 'f32' ? 4 : 8)));
  if (cellCount(grid) <= mostCells) return;
  throw InputError.at(
    'grid.cells',
    `${cellCount(grid)} cells are too many: this scenario fits ${mostCells} in ${precision}. ` +
      'Use fewer cells with a wider spacing.',
  );
}

/** How many of the threads on offer a grid can keep busy. */
export function threadsFor(grid: Grid, offered: number): number {
  const slabs = Math.max(grid.cells[1], grid.cells[2]);
  return Math.max(1, Math.min(offered, slabs, Math.floor(cellCount(grid) / FEWEST_CELLS_PER_THREAD), MAX_THREADS));
}

export async function createCpuProgram(
  platform: Platform,
  options: ComputeOptions,
  spec: ProgramSpec,
): Promise<GridProgram> {
  const { grid } = spec;
  const channels = spec.channels + (spec.solid ? 1 : 0);
  checkFitsCpu(grid, channels, options.precision);
  const layout = layOutMemory(grid, channels, options.precision);
  const slabs = grid.cells[layout.slabAxis];
  const threads = threadsFor(grid, options.threads ?? platform.cores);
  const marks = spec.solid && solidMarks(grid, spec.solid);

  const pool = new ConstantPool(layout);
  const functions = runtimeFunctions(threads);
  const indices = new Map<readonly Store[], number[]>();
  const functionFor: FunctionFor = (stores, edge = -1) => {
    const known = indices.get(stores) ?? [];
    indices.set(stores, known);
    known[edge + 1] ??= functions.push(emitKernel(layout, pool, stores, layout.edgeVectors[edge])) - 1;
    return known[edge + 1];
  };
  let free = layout.end;
  const tables: [number, Int32Array][] = [];
  const kernels = new Map<string, PlacedKernel>();
  const listSpans = spanLister(layout, marks, functionFor);
  for (const kernel of lowerProgram(spec)) {
    const { records, slabStarts } = listSpans(kernel);
    const start = free;
    kernels.set(kernel.name, { reach: kernel.reach[layout.slabAxis], slabs: slabStarts.map((at) => start + 4 * at) });
    tables.push([start, records]);
    free += records.byteLength;
  }

  const scheduleBytes = 8 * (PASSES_PER_SCHEDULE * (slabs + 5 * threads) + threads);
  const pages = Math.ceil((free + scheduleBytes) / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  new Uint8Array(memory.buffer).set(pool.bytes, ADDRESS.constants);
  for (const [address, records] of tables) new Int32Array(memory.buffer).set(records, address / 4);

  const module = await WebAssembly.compile(assemble(functions, pages));
  const instance = await WebAssembly.instantiate(module, { env: { memory } });
  const helpers = await Promise.all(
    Array.from({ length: threads - 1 }, (_, i) => platform.startThread({ module, memory, index: i + 1 })),
  );
  const program = new CpuProgram(layout, memory, instance.exports as unknown as Exports, helpers, kernels, free);
  if (marks) program.write({ channel: spec.channels, components: 1 }, marks);
  return program;
}

class CpuProgram implements GridProgram {
  readonly device: Device;
  private readonly words: Int32Array;
  private readonly reals: RealArray;
  /** For each sequence of kernels: its parts, and in each part every thread's schedule. */
  private readonly schedules = new WeakMap<readonly string[], Int32Array[][]>();
  private loaded?: Int32Array[];
  private disposed = false;

  constructor(
    private readonly layout: MemoryLayout,
    memory: WebAssembly.Memory,
    private readonly wasm: Exports,
    private readonly helpers: readonly Thread[],
    private readonly kernels: ReadonlyMap<string, PlacedKernel>,
    private readonly scheduleAddress: number,
  ) {
    const single = layout.realBytes === 4;
    const description = helpers.length === 0 ? 'CPU, 1 thread' : `CPU, ${helpers.length + 1} threads`;
    this.device = { backend: 'cpu', precision: single ? 'f32' : 'f64', description };
    this.words = new Int32Array(memory.buffer);
    this.reals = single ? new Float32Array(memory.buffer) : new Float64Array(memory.buffer);
  }

  write(field: FieldSlot, data: ArrayLike<number>): void {
    writeField(this.layout, this.reals, field, data);
  }

  async read(field: FieldSlot): Promise<RealArray> {
    return readField(this.layout, this.words, field);
  }

  async readAll(fields: readonly FieldSlot[]): Promise<RealArray[]> {
    return fields.map((field) => readField(this.layout, this.words, field));
  }

  setParameters(values: readonly number[]): void {
    const { lanes, realBytes } = this.layout;
    const first = ADDRESS.parameters / realBytes;
    for (let i = 0; i < values.length * lanes; i++) this.reals[first + i] = values[Math.floor(i / lanes)];
  }

  dispatch(kernels: readonly string[]): void {
    if (this.disposed) throw new Error('The program has been disposed of');
    let parts = this.schedules.get(kernels);
    if (!parts) {
      parts = Array.from({ length: Math.ceil(kernels.length / PASSES_PER_SCHEDULE) }, (_, part) =>
        this.schedule(kernels.slice(part * PASSES_PER_SCHEDULE, (part + 1) * PASSES_PER_SCHEDULE)),
      );
      this.schedules.set(kernels, parts);
    }
    for (const part of parts) {
      if (part !== this.loaded) this.load(part);
      this.wasm.barrier(0);
      this.wasm.work(0);
    }
  }

  async totals(channels: readonly number[]): Promise<Total[]> {
    return channels.map((channel) => totalOf(this.layout, this.reals, channel));
  }

  solveCoarse(solve: CoarseSolve): void {
    solveCoarse(this.layout, this.reals, solve);
  }

  private load(part: Int32Array[]): void {
    let address = this.scheduleAddress;
    for (const [thread, schedule] of part.entries()) {
      this.words[ADDRESS.schedules / 4 + thread] = address;
      this.words.set(schedule, address / 4);
      address += schedule.byteLength;
    }
    this.loaded = part;
  }

  private schedule(names: readonly string[]): Int32Array[] {
    const passes = names.map((name) => {
      const kernel = this.kernels.get(name);
      if (!kernel) throw new Error(`The kernel ${name} was not compiled`);
      return kernel;
    });
    const slabs = this.layout.grid.cells[this.layout.slabAxis];
    const threads = this.helpers.length + 1;
    const slabsPerMove = Math.ceil((CELLS_PER_MOVE * slabs) / cellCount(this.layout.grid));
    const reaches = passes.map(({ reach }) => reach);
    const phases = schedulePasses(reaches, slabs, threads, slabsPerMove);
    return Array.from({ length: threads }, (_, thread) => {
      const entries = phases.flatMap((phase, index) => [
        ...phase[thread]
          .map(({ pass, from, to }) => [passes[pass].slabs[from], passes[pass].slabs[to]])
          .filter(([begin, end]) => begin !== end),
        [index === phases.length - 1 ? MARK.end : MARK.barrier, 0],
      ]);
      return Int32Array.from(entries.flat());
    });
  }

  async finish(): Promise<void> {}

  dispose(): void {
    if (this.disposed) return;
    this.disposed = true;
    Atomics.store(this.words, ADDRESS.stop / 4, 1);
    this.wasm.barrier(0);
    for (const helper of this.helpers) helper.terminate();
  }
}
