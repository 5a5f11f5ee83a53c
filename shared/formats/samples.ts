import { viewOf } from '../core/bytes';
import { InputError } from '../core/errors';
import type { Field } from '../core/frame';

/** The most numbers that one file may hold: a 512³ director. */
export const MAX_VALUES = 3 * 512 ** 3;

/** A kind of stored number in NumPy's notation: signed, unsigned or floating, and its size in bytes. */
export type SampleType = 'i1' | 'u1' | 'i2' | 'u2' | 'i4' | 'u4' | 'i8' | 'u8' | 'f2' | 'f4' | 'f8';

function halfFloat(bits: number): number {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = (bits & 1023) / 1024;
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return sign * (exponent === 0 ? 2 ** -14 * fraction : 2 ** (exponent - 15) * (1 + fraction));
}

const READERS: Readonly<Record<SampleType, (view: DataView, at: number, little: boolean) => number>> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export const isSampleType = (name: string): name is SampleType => Object.hasOwn(READERS, name);

export const sampleBytes = (type: SampleType): number => Number(type[1]);

/** A file that breaks its own format's rules. */
export const malformed = (cause: string): InputError =>
  InputError.at('', `${cause} Write or copy the file again from its source.`);

/** A file that is larger than Mesogen takes. */
export class LimitError extends InputError {
  constructor(message: string) {
    super([{ path: '', message }]);
  }
}

/** The product of a header's sizes, checked before anything is allocated for it. */
export function valueCount(sizes: readonly number[]): number {
  if (!sizes.every((size) => Number.isInteger(size) && size >= 1)) {
    throw malformed(`The header gives the size ${sizes.join(' × ')}, which holds no samples.`);
  }
  const count = sizes.reduce((product, size) => product * size, 1);
  if (count <= MAX_VALUES) return count;
  throw new LimitError(`The size ${sizes.join(' × ')} is past the limit of ${MAX_VALUES} numbers. Crop or thin it.`);
}

export const cutShort = (found: number, wanted: number): InputError =>
  malformed(`The data stop after ${found} of ${wanted} numbers, so the file is cut short or its header is wrong.`);

/** The narrower array where it loses nothing. */
export function arrayFor(type: SampleType, count: number): Field['data'] {
  return type === 'f4' || sampleBytes(type) <= 2 ? new Float32Array(count) : new Float64Array(count);
}

export function decodeSamples(bytes: Uint8Array, type: SampleType, little: boolean, count: number): Field['data'] {
  const size = sampleBytes(type);
  if (bytes.length < count * size) throw cutShort(Math.floor(bytes.length / size), count);
  const values = arrayFor(type, count);
  if (little && (type === 'f4' || type === 'f8')) {
    new Uint8Array(values.buffer).set(bytes.subarray(0, count * size));
    return values;
  }
  const [view, read] = [viewOf(bytes), READERS[type]];
  for (let at = 0; at < count; at++) values[at] = read(view, at * size, little);
  return values;
}
