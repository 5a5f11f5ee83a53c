import { bytesOf, joinBytes, viewOf } from '../core/bytes';
import { InputError } from '../core/errors';
import type { Field } from '../core/frame';
import { encodeText } from '../core/text';
import { decodeSamples, isSampleType, malformed, valueCount } from './samples';

const MAGIC = Uint8Array.of(0x93, ...encodeText('NUMPY'));
const MOST_AXES = 64;

export interface NpyArray {
  readonly shape: readonly number[];
  /** Whether the first index runs fastest, rather than the last. */
  readonly fortranOrder: boolean;
  readonly data: Field['data'];
}

export const isNpy = (bytes: Uint8Array): boolean => MAGIC.every((byte, at) => bytes[at] === byte);

/** Version 1.0, with the last index fastest. */
export function writeNpy(data: Field['data'], shape: readonly number[]): Uint8Array {
  const sizes = shape.join(', ') + (shape.length === 1 ? ',' : '');
  const header = `{'descr': '<f${data.BYTES_PER_ELEMENT}', 'fortran_order': False, 'shape': (${sizes}), }`;
  const length = Math.ceil((header.length + 11) / 64) * 64 - 10;
  const preamble = Uint8Array.of(1, 0, length & 255, length >> 8);
  return joinBytes([MAGIC, preamble, encodeText(`${header.padEnd(length - 1)}\n`), bytesOf(data)]);
}

export function readNpy(bytes: Uint8Array): NpyArray {
  if (!isNpy(bytes) || bytes.length < 12) throw malformed('This does not open as a NumPy array does.');
  const start = bytes[6] === 1 ? 10 : 12;
  const length = bytes[6] === 1 ? viewOf(bytes).getUint16(8, true) : viewOf(bytes).getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(start, start + Math.min(length, 4096)));
  const sizes = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  if (sizes === undefined) throw malformed('The NumPy header gives no shape.');
  const [, order, code = ''] = /['"]descr['"]\s*:\s*['"]([<>|=])(\w+)['"]/.exec(header) ?? [];
  const type = code === 'b1' ? 'u1' : code;
  if (!isSampleType(type)) {
    throw InputError.at('', 'The array holds something other than real numbers. Save it with astype(float).');
  }
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  if (shape.length > MOST_AXES) throw malformed(`The array has ${shape.length} axes.`);
  const count = shape.includes(0) ? 0 : valueCount(shape);
  const data = decodeSamples(bytes.subarray(start + length), type, order !== '>', count);
  return { shape, fortranOrder: /['"]fortran_order['"]\s*:\s*True/.test(header), data };
}
