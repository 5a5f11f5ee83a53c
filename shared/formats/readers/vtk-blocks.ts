import { unzlibSync } from 'fflate';
import { viewOf } from '../../core/bytes';
import { InputError } from '../../core/errors';
import { GREATEST_EXPANSION } from '../inflate';
import { decodeSamples, malformed } from '../samples';

/** How the binary arrays of one VTK XML file are laid out. */
export interface BlockLayout {
  readonly little: boolean;
  readonly header: 'u4' | 'u8';
  readonly compressor?: string;
}

const DIGITS = new Int8Array(256).fill(-1);
for (const [value, digit] of [...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'].entries()) {
  DIGITS[digit.charCodeAt(0)] = value;
}

/** VTK encodes a block's header and its data apart, so padding may come in the middle. Stops at the next tag. */
export function decodeBase64(text: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil((text.length * 3) / 4));
  let length = 0;
  let bits = 0;
  let held = 0;
  for (let at = 0; at < text.length && text[at] !== 0x3c; at++) {
    if (text[at] === 0x3d) held = 0;
    if (text[at] === 0x3d || text[at] <= 0x20) continue;
    if (DIGITS[text[at]] < 0) throw malformed('The base64 data hold a character that does not belong.');
    bits = (bits << 6) | DIGITS[text[at]];
    held += 6;
    if (held < 8) continue;
    held -= 8;
    bytes[length++] = bits >> held;
  }
  return bytes.subarray(0, length);
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; at++) {
    low = (low + bytes[at]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

/** Each of these fills `out`, and says whether the block was sound. */
function expandZlib(block: Uint8Array, out: Uint8Array): boolean {
  try {
    const { length } = unzlibSync(block, { out });
    return length === out.length && adler32(out) === viewOf(block).getUint32(block.length - 4);
  } catch {
    return false;
  }
}

function expandLz4(block: Uint8Array, out: Uint8Array): boolean {
  let [from, to] = [0, 0];
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = block[from++] ?? 0;
    return length;
  };
  while (from < block.length) {
    const token = block[from++];
    const literals = lengthFrom(token >> 4);
    if (to + literals > out.length || from + literals > block.length) return false;
    out.set(block.subarray(from, from + literals), to);
    [from, to] = [from + literals, to + literals];
    if (from >= block.length) break;
    const back = block[from++] | (block[from++] << 8);
    const end = to + lengthFrom(token & 15) + 4;
    if (back === 0 || back > to || end > out.length) return false;
    for (; to < end; to++) out[to] = out[to - back];
  }
  return to === out.length;
}

const EXPANDERS = new Map([
  ['vtkZLibDataCompressor', expandZlib],
  ['vtkLZ4DataCompressor', expandLz4],
]);

/** The `size` bytes of one array, from data that open with its header. */
export function unpackArray(data: Uint8Array, size: number, { little, header, compressor }: BlockLayout): Uint8Array {
  const width = header === 'u4' ? 4 : 8;
  const words = (count: number): ArrayLike<number> => decodeSamples(data, header, little, count);
  const wrongSize = (found: number): InputError =>
    malformed(`An array has ${found} bytes where its extent and type need ${size}.`);
  if (!compressor) {
    if (words(1)[0] < size) throw wrongSize(words(1)[0]);
    return data.subarray(width, width + size);
  }
  const expand = EXPANDERS.get(compressor);
  if (!expand) {
    throw InputError.at('', `The data are packed by ${compressor.slice(0, 40)}. Save them with ZLib, LZ4 or none.`);
  }
  const [blocks, blockSize, lastSize] = Array.from(words(3));
  const total = (blocks - 1) * blockSize + (lastSize || blockSize);
  if (total !== size) throw wrongSize(total);
  if (size > GREATEST_EXPANSION * data.length) throw malformed('The compressed data are cut short.');
  const sizes = words(3 + blocks);
  const out = new Uint8Array(size);
  for (let block = 0, at = width * sizes.length; block < blocks; at += sizes[3 + block++]) {
    const part = out.subarray(block * blockSize, (block + 1) * blockSize);
    if (!expand(data.subarray(at, at + sizes[3 + block]), part)) throw malformed('A compressed block is damaged.');
  }
  return out;
}
