/** The part of the WebAssembly binary format that the CPU backend emits. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const V128 = 0x7b;
export const PAGE_BYTES = 65536;

export function unsigned(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) | 128, ...unsigned(Math.floor(value / 128))];
}

function signed(value: number): number[] {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, ...signed(value >> 7)];
}

export const simd = (opcode: number): Code => [0xfd, unsigned(opcode)];
/** The immediate of a memory access: log2 of the alignment, and a constant added to the address. */
export const access = (alignment: number, offset: number): Code => [alignment, unsigned(offset)];

export const int = (value: number): Code => [0x41, signed(value | 0)];
export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const loadInt = (address: Code, offset = 0): Code => [address, 0x28, access(2, offset)];
export const select = (yes: Code, no: Code, condition: Code): Code => [yes, no, condition, 0x1b];
export const when = (condition: Code, yes: Code, no: Code = []): Code => [condition, 0x04, 0x40, yes, 0x05, no, 0x0b];
/** Runs `body`, and again while `condition` holds. */
export const repeat = (body: Code, condition: Code): Code => [0x03, 0x40, body, condition, 0x0d, 0, 0x0b];
export const call = (index: number, ...args: Code[]): Code => [args, 0x10, unsigned(index)];
export const callIndirect = (index: Code, argument: Code): Code => [argument, index, 0x11, 0, 0];
export const RETURN = 0x0f;
export const DROP = 0x1a;

const binary =
  (opcode: number) =>
  (a: Code, b: Code): Code => [a, b, opcode];

export const i32 = {
  equal: binary(0x46),
  differs: binary(0x47),
  less: binary(0x48),
  atLeast: binary(0x4e),
  add: binary(0x6a),
  sub: binary(0x6b),
  mul: binary(0x6c),
  and: binary(0x71),
};

export const atomic = {
  load: (address: number): Code => [int(address), 0xfe, 0x10, access(2, 0)],
  store: (address: number, value: Code): Code => [int(address), value, 0xfe, 0x17, access(2, 0)],
  /** Gives the value before the addition. */
  add: (address: number, value: number): Code => [int(address), int(value), 0xfe, 0x1e, access(2, 0)],
  /** Sleeps without a time limit unless the address no longer holds `expected`. */
  wait: (address: number, expected: Code): Code => [int(address), expected, 0x42, 0x7f, 0xfe, 0x01, access(2, 0), DROP],
  wakeAll: (address: number): Code => [int(address), int(-1), 0xfe, 0x00, access(2, 0), DROP],
};

/** Every function takes one i32 and returns nothing. Its locals are numbered: that argument, the i32s, the v128s. */
export interface WasmFunction {
  readonly integers: number;
  readonly vectors: number;
  readonly body: Code;
  readonly exportAs?: string;
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else {
    for (const part of code) {
      if (typeof part === 'number') bytes.push(part);
      else flatten(part, bytes);
    }
  }
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const vector = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => vector([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: readonly Code[]): Code => [id, sized(vector(items))];

/** A module that imports the shared memory `env.memory`, with every function in its table. */
export function assemble(functions: readonly WasmFunction[], pages: number): Uint8Array<ArrayBuffer> {
  const sharedWithMaximum = 3;
  const bodies = functions.map(({ integers, vectors, body }) =>
    sized([2, unsigned(integers), I32, unsigned(vectors), V128, body, 0x0b]),
  );
  const exported = functions.flatMap(({ exportAs }, index) => (exportAs ? [[name(exportAs), 0, unsigned(index)]] : []));
  return new Uint8Array(
    flatten([
      [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [[0x60, vector([I32]), vector([])]]),
      section(2, [[name('env'), name('memory'), 2, sharedWithMaximum, unsigned(pages), unsigned(pages)]]),
      section(3, Array(functions.length).fill(0)),
      section(4, [[0x70, 0, unsigned(functions.length)]]),
      section(7, exported),
      section(9, [[0, int(0), 0x0b, vector(functions.map((_, index) => unsigned(index)))]]),
      section(10, bodies),
    ]),
  );
}
