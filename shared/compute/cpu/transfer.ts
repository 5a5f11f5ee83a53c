import { cellCount } from '../../core/grid';
import type { FieldSlot, RealArray } from '../program';
import type { MemoryLayout } from './layout';

/** Calls `visit` for each row of cells, with its first index in the memory and the number of its first cell. */
function forEachRow(layout: MemoryLayout, channel: number, visit: (stored: number, cell: number) => void): void {
  const { grid, origin, channelBytes, strides, realBytes } = layout;
  const [nx, ny, nz] = grid.cells;
  for (let z = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      visit((origin + channel * channelBytes + y * strides[1] + z * strides[2]) / realBytes, nx * (y + ny * z));
    }
  }
}

export function writeField(layout: MemoryLayout, reals: RealArray, field: FieldSlot, data: ArrayLike<number>): void {
  const { channel, components } = field;
  const nx = layout.grid.cells[0];
  const channelLength = layout.channelBytes / layout.realBytes;
  forEachRow(layout, channel, (stored, cell) => {
    for (let component = 0; component < components; component++) {
      const to = stored + component * channelLength;
      const from = cell * components + component;
      for (let x = 0; x < nx; x++) reals[to + x] = data[from + x * components];
    }
  });
}

function gatherDoubleRow(
  source: Int32Array,
  from: number,
  target: Int32Array,
  to: number,
  length: number,
  stride: number,
): void {
  for (let at = 0; at < length; at++) {
    target[to + at * stride] = source[from + 2 * at];
    target[to + at * stride + 1] = source[from + 2 * at + 1];
  }
}

function gatherRow(
  source: Int32Array,
  from: number,
  target: Int32Array,
  to: number,
  length: number,
  stride: number,
): void {
  for (let at = 0; at < length; at++) target[to + at * stride] = source[from + at];
}

/** The numbers are copied as 32-bit words, which spares converting each to double precision and back. */
export function readField(layout: MemoryLayout, words: Int32Array, { channel, components }: FieldSlot): RealArray {
  const nx = layout.grid.cells[0];
  const size = cellCount(layout.grid) * components;
  const single = layout.realBytes === 4;
  const data = single ? new Float32Array(size) : new Float64Array(size);
  const target = new Int32Array(data.buffer);
  const channelWords = layout.channelBytes / 4;
  forEachRow(layout, channel, (stored, cell) => {
    for (let component = 0; component < components; component++) {
      const to = cell * components + component;
      const offset = component * channelWords;
      if (single) gatherRow(words, stored + offset, target, to, nx, components);
      else gatherDoubleRow(words, 2 * stored + offset, target, 2 * to, nx, 2 * components);
    }
  });
  return data;
}
