import type { Vec3 } from '../../core/vector';
import { argumentsOf, type Load, type Node, nodesOf, type Operator, type Store } from '../kernel/graph';
import type { ConstantPool } from './constants';
import { ADDRESS, type MemoryLayout, VECTOR_BYTES } from './layout';
import { SPAN } from './spans';
import { access, type Code, get, i32, int, loadInt, repeat, select, set, simd, type WasmFunction, when } from './wasm';

/** Opcodes for f32x4 and for f64x2. `min` and `max` are the single-instruction forms, pmin and pmax. */
const OPCODES: Record<Operator | 'loadLane' | 'storeLane' | 'bitmask', readonly [number, number]> = {
  add: [0xe4, 0xf0],
  sub: [0xe5, 0xf1],
  mul: [0xe6, 0xf2],
  div: [0xe7, 0xf3],
  neg: [0xe1, 0xed],
  sqrt: [0xe3, 0xef],
  abs: [0xe0, 0xec],
  min: [0xea, 0xf6],
  max: [0xeb, 0xf7],
  less: [0x43, 0x49],
  and: [0x4e, 0x4e],
  or: [0x50, 0x50],
  not: [0x4d, 0x4d],
  select: [0x52, 0x52],
  loadLane: [0x56, 0x57],
  storeLane: [0x5a, 0x5b],
  bitmask: [0xa4, 0xc4],
};
const LOAD = simd(0x00);
const STORE = simd(0x0b);
const SPLAT_I32 = simd(0x11);
const LOADS_PER_PIN = 5;

const RECORD = 0;
const POINTER = 1;
const END = 2;
const Y = 3;
const Z = 4;
const BITS = 5;
/** Locals for the byte distance to each of the 25 rows within reach, and after those the vectors. */
const FIRST_ROW = 6;
const FIRST_VECTOR = FIRST_ROW + 25;

/**
 * A function that runs a kernel's stores over one span. Without `edge` it loops over whole vectors inside a row. With
 * it, it does the one vector whose lanes are those cells, gathering across the ends of the row.
 */
export function emitKernel(
  layout: MemoryLayout,
  pool: ConstantPool,
  stores: readonly Store[],
  edge?: readonly number[],
): WasmFunction {
  return new KernelEmitter(layout, pool, stores, edge).emit();
}

class KernelEmitter {
  private readonly setup: Code[] = [];
  private readonly body: Code[] = [];
  private readonly rows = new Set<number>();
  private readonly locals = new Map<Node, number>();
  /** How many loads each value rests on that no pin has used yet. */
  private readonly waitingLoads = new Map<Node, number>();
  private readonly loads: Load[];

  constructor(
    private readonly layout: MemoryLayout,
    private readonly pool: ConstantPool,
    private readonly stores: readonly Store[],
    private readonly edge?: readonly number[],
  ) {
    this.loads = nodesOf(stores).filter((node) => node.op === 'load');
  }

  emit(): WasmFunction {
    for (const store of this.stores) this.store(store);
    const fromRecord = (local: number, word: number): Code => set(local, loadInt(get(RECORD), 4 * word));
    const advance = set(POINTER, i32.add(get(POINTER), int(VECTOR_BYTES)));
    const body = [
      [fromRecord(POINTER, SPAN.start), fromRecord(END, SPAN.end), fromRecord(Y, SPAN.y), fromRecord(Z, SPAN.z)],
      this.setup,
      this.edge ? this.body : repeat([this.body, advance], i32.differs(get(POINTER), get(END))),
    ];
    return { integers: FIRST_VECTOR - 1, vectors: this.locals.size, body };
  }

  private opcode(name: keyof typeof OPCODES): Code {
    return simd(OPCODES[name][this.layout.realBytes === 4 ? 0 : 1]);
  }

  private outside(axis: 1 | 2, distance: number): Code {
    const position = get(axis === 1 ? Y : Z);
    if (distance < 0) return i32.less(position, int(-distance));
    return i32.atLeast(position, int(this.layout.grid.cells[axis] - distance));
  }

  private shift(axis: 1 | 2, distance: number): Code {
    const stride = this.layout.strides[axis];
    const wrapped = distance - Math.sign(distance) * this.layout.grid.cells[axis];
    return distance === 0
      ? int(0)
      : select(int(wrapped * stride), int(distance * stride), this.outside(axis, distance));
  }

  /** The current position, moved to the row at `offset`. */
  private row([, dy, dz]: Vec3): Code {
    if (dy === 0 && dz === 0) return get(POINTER);
    const local = FIRST_ROW + 5 * (dy + 2) + dz + 2;
    if (!this.rows.has(local)) this.setup.push(set(local, i32.add(this.shift(1, dy), this.shift(2, dz))));
    this.rows.add(local);
    return i32.add(get(POINTER), get(local));
  }

  /** The constant part of each lane's address. */
  private laneOffsets(channel: number, [dx]: Vec3): number[] {
    const { origin, channelBytes, realBytes, lanes, grid } = this.layout;
    const nx = grid.cells[0];
    const xs = this.edge?.map((x) => (x + dx + 2 * nx) % nx) ?? Array.from({ length: lanes }, (_, lane) => lane + dx);
    return xs.map((x) => origin + channel * channelBytes + x * realBytes);
  }

  private load(channel: number, offset: Vec3): Code {
    const offsets = this.laneOffsets(channel, offset);
    const starts = offsets.map((address, lane) => address - lane * this.layout.realBytes);
    const start = starts[starts.length >> 1];
    return offsets.reduce<Code>(
      (vector, address, lane) =>
        starts[lane] === start ? vector : [this.row(offset), vector, this.opcode('loadLane'), access(0, address), lane],
      [this.row(offset), LOAD, access(0, start)],
    );
  }

  private fixed(address: number): Code {
    return [int(0), LOAD, access(4, address)];
  }

  /** Code that pushes the node's value, after adding to the body whatever computes it. */
  private value(node: Node): Code {
    if (node.op === 'constant') return this.fixed(this.pool.real(node.value));
    if (node.op === 'uniform') return this.fixed(ADDRESS.parameters + VECTOR_BYTES * node.index);
    let local = this.locals.get(node);
    if (local === undefined) {
      const code = this.compute(node);
      local = FIRST_VECTOR + this.locals.size;
      this.locals.set(node, local);
      this.body.push(set(local, code));
      const waiting = argumentsOf(node).reduce((sum, arg) => sum + (this.waitingLoads.get(arg) ?? 0), 0);
      for (const arg of argumentsOf(node)) this.waitingLoads.delete(arg);
      this.waitingLoads.set(node, node.op === 'load' ? 1 : waiting);
      if (waiting >= LOADS_PER_PIN) this.pin(node);
    }
    return get(local);
  }

  /**
   * Makes the engine compute the node here. Left alone, V8 issues every load first and spills them all, and repeats
   * arithmetic in each branch that uses it; but it keeps stores in order.
   */
  private pin(node: Node): void {
    this.body.push([get(RECORD), this.value(node), STORE, access(0, 4 * SPAN.scratch)]);
    this.waitingLoads.delete(node);
  }

  private compute(node: Exclude<Node, { op: 'constant' | 'uniform' }>): Code {
    if (node.op === 'load') return this.load(node.channel, node.offset);
    if (node.op === 'outside') {
      if (node.axis !== 0) return [i32.sub(int(0), this.outside(node.axis, node.distance)), SPLAT_I32];
      const beyond = (x: number): boolean => x + node.distance < 0 || x + node.distance >= this.layout.grid.cells[0];
      return this.fixed(this.pool.mask(this.edge?.map(beyond) ?? []));
    }
    const args = node.args.map((arg) => this.value(arg));
    return [node.op === 'select' ? [args[1], args[0], args[2]] : args, this.opcode(node.op)];
  }

  private store({ channel, offset, value: node, when: condition }: Store): void {
    // A kernel sees what its channels held before it ran.
    for (const load of this.loads) if (load.channel === channel) this.value(load);
    const value = this.value(node);
    if (condition === true) {
      this.body.push(this.storeAll(channel, offset, value));
      return;
    }
    const mask = this.value(condition);
    const ownCellOnly = this.stores.every((other) => other.channel !== channel || other.offset.every((d) => d === 0));
    if (ownCellOnly) {
      const blended = [value, this.load(channel, offset), mask, this.opcode('select')];
      this.body.push(this.storeAll(channel, offset, blended));
      return;
    }
    this.pin(node);
    // The lanes left out may belong to cells that another thread is storing, so they must not be touched at all.
    const lanes = this.storeLanes(channel, offset, value).map((code, lane) =>
      when(i32.and(get(BITS), int(1 << lane)), code),
    );
    const whole = i32.equal(get(BITS), int(2 ** this.layout.lanes - 1));
    this.body.push(
      set(BITS, [mask, this.opcode('bitmask')]),
      when(whole, this.storeAll(channel, offset, value), when(get(BITS), lanes)),
    );
  }

  private storeLanes(channel: number, offset: Vec3, value: Code): Code[] {
    return this.laneOffsets(channel, offset).map((address, lane) => [
      [this.row(offset), value, this.opcode('storeLane')],
      [access(0, address), lane],
    ]);
  }

  private storeAll(channel: number, offset: Vec3, value: Code): Code {
    const { lanes, realBytes } = this.layout;
    const offsets = this.laneOffsets(channel, offset);
    const contiguous = offsets.length === lanes && offsets.every((at, lane) => at === offsets[0] + lane * realBytes);
    if (!contiguous) return this.storeLanes(channel, offset, value);
    return [this.row(offset), value, STORE, access(0, offsets[0])];
  }
}
