import { unzlibSync } from 'fflate';

/** Each of these fills `out` from one strip or tile, and gives the number of bytes that it wrote. */
type Expander = (block: Uint8Array, out: Uint8Array) => number;

const copy: Expander = (block, out) => {
  out.set(block.subarray(0, out.length));
  return block.length;
};

/** TIFF 6.0, section 9. */
const expandPackBits: Expander = (block, out) => {
  let to = 0;
  for (let from = 0; from < block.length && to < out.length; ) {
    const code = block[from++];
    if (code < 128) for (let left = code + 1; left > 0 && from < block.length; left--) out[to++] = block[from++];
    else if (code > 128) {
      out.fill(block[from++], to, to + 257 - code);
      to += 257 - code;
    }
  }
  return to;
};

const CLEAR = 256;
const END = 257;
const TABLE_SIZE = 4096;

/** TIFF 6.0, section 13. Each entry of the table is a stretch of the output so far. */
const expandLzw: Expander = (block, out) => {
  const starts = new Int32Array(TABLE_SIZE);
  const lengths = new Int32Array(TABLE_SIZE);
  let next = END + 1;
  let to = 0;
  for (let bit = 0; to < out.length; ) {
    // The codes widen one entry early, and the entry that is being built counts already.
    const width = Math.min(12, 32 - Math.clz32(next));
    if (bit + width > 8 * block.length) break;
    const window = (block[bit >> 3] << 16) | (block[(bit >> 3) + 1] << 8) | block[(bit >> 3) + 2];
    const code = (window >> (24 - (bit & 7) - width)) & ((1 << width) - 1);
    bit += width;
    if (code === END || code >= next) break;
    if (code === CLEAR) {
      next = END + 1;
      continue;
    }
    const start = to;
    if (code < CLEAR) out[to++] = code;
    else for (let at = 0; at < lengths[code]; at++) out[to++] = out[starts[code] + at];
    if (next === TABLE_SIZE) continue;
    starts[next] = start;
    lengths[next++] = to - start + 1;
  }
  return to;
};

const expandDeflate: Expander = (block, out) => {
  try {
    return unzlibSync(block, { out }).length;
  } catch {
    return 0;
  }
};

/** By the value of the Compression tag. */
export const TIFF_EXPANDERS = new Map([
  [1, copy],
  [5, expandLzw],
  [8, expandDeflate],
  [32773, expandPackBits],
  [32946, expandDeflate],
]);
