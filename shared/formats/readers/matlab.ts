import { unzlibSync } from 'fflate';
import { InputError } from '../../core/errors';
import type { Field } from '../../core/frame';
import { fieldsAmong } from '../arrays/fields';
import type { FieldFile, ReadOptions } from '../field-set';
import { GREATEST_EXPANSION, inflatedOpening } from '../inflate';
import type { NpyArray } from '../npy';
import type { SampleType } from '../samples';
import { decodeSamples, malformed, sampleBytes, valueCount } from '../samples';

const HEADER_BYTES = 128;
const MATRIX = 14;
const COMPRESSED = 15;
const STRUCTURE_CLASS = 2;
const NUMERIC_CLASSES = { first: 6, last: 15 };
const COMPLEX_FLAG = 0x800;
const MOST_VARIABLES = 1000;
const MOST_DIMENSIONS = 32;
const DEEPEST_STRUCTURE = 8;
const MOST_UNPACKED_BYTES = 2e9;

const TYPES = new Map<number, SampleType>([
  [1, 'i1'],
  [2, 'u1'],
  [3, 'i2'],
  [4, 'u2'],
  [5, 'i4'],
  [6, 'u4'],
  [7, 'f4'],
  [9, 'f8'],
  [12, 'i8'],
  [13, 'u8'],
]);

/** Level 5, which MATLAB writes as versions 6 and 7. Version 7.3 has the same header, but is HDF5. */
export function isMatFile(bytes: Uint8Array): boolean {
  return ['0,1,73,77', '1,0,77,73'].includes(bytes.subarray(HEADER_BYTES - 4, HEADER_BYTES).join());
}

interface Element {
  readonly type: number;
  /** As its tag gives it. The content is shorter if the file is cut short. */
  readonly size: number;
  readonly content: Uint8Array;
}

class MatReader {
  readonly arrays = new Map<string, NpyArray>();
  readonly skipped: string[] = [];
  private unpacked = 0;

  constructor(private readonly little: boolean) {}

  readAll(bytes: Uint8Array): void {
    for (const stored of this.elements(bytes)) {
      const [element] = stored.type === COMPRESSED ? this.elements(this.unpack(stored.content)) : [stored];
      if (element?.type === MATRIX) this.readMatrix(element.content);
    }
  }

  private *elements(bytes: Uint8Array): Generator<Element> {
    for (let at = 0; at + 8 <= bytes.length; ) {
      const [word, length] = decodeSamples(bytes.subarray(at), 'u4', this.little, 2);
      // An element of up to four bytes packs its size and its data into the tag.
      const small = word >>> 16 !== 0;
      const [type, size, start] = small ? [word & 0xffff, Math.min(4, word >>> 16), at + 4] : [word, length, at + 8];
      yield { type, size, content: bytes.subarray(start, start + size) };
      at = small ? at + 8 : start + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
    }
  }

  private numbers(element: Element | undefined, count?: number): Field['data'] {
    const type = element && TYPES.get(element.type);
    if (!element || !type) throw malformed('A variable of the MAT file is incomplete.');
    const held = Math.min(MOST_DIMENSIONS, Math.floor(element.size / sampleBytes(type)));
    return decodeSamples(element.content, type, this.little, count ?? held);
  }

  /** Checks the variable's size from its opening, before it takes the memory. */
  private unpack(packed: Uint8Array): Uint8Array {
    const [opening] = this.elements(inflatedOpening(packed.subarray(2)));
    if (opening?.type !== MATRIX || opening.size > GREATEST_EXPANSION * packed.length) {
      throw malformed('A compressed variable of the MAT file is damaged.');
    }
    const [, dimensions] = this.elements(opening.content);
    if (dimensions) this.countOf(Array.from(this.numbers(dimensions)));
    this.unpacked += opening.size;
    if (this.unpacked > MOST_UNPACKED_BYTES)
      throw InputError.at('', 'The file expands past the limit of 2 GB. Save less.');
    try {
      return unzlibSync(packed, { out: new Uint8Array(8 + opening.size) });
    } catch {
      throw malformed('A compressed variable of the MAT file is damaged.');
    }
  }

  private countOf(shape: readonly number[]): number {
    return shape.includes(0) ? 0 : valueCount(shape);
  }

  private readMatrix(content: Uint8Array, fieldName?: string, depth = 0): void {
    if (content.length === 0) return;
    if (this.arrays.size + this.skipped.length >= MOST_VARIABLES) {
      throw InputError.at('', `The file has over ${MOST_VARIABLES} variables. Save the field alone.`);
    }
    const parts = this.elements(content);
    const next = (): Element | undefined => parts.next().value;
    const [flags] = this.numbers(next(), 1);
    const kind = flags & 0xff;
    const isNumeric = kind >= NUMERIC_CLASSES.first && kind <= NUMERIC_CLASSES.last && !(flags & COMPLEX_FLAG);
    const shape = Array.from(this.numbers(next()));
    const ownName = textOf(next()?.content);
    const name = fieldName ?? ownName;
    if (isNumeric) {
      this.arrays.set(name, { shape, fortranOrder: true, data: this.numbers(next(), this.countOf(shape)) });
    } else if (kind === STRUCTURE_CLASS && shape.every((size) => size === 1) && depth < DEEPEST_STRUCTURE) {
      const [width] = this.numbers(next(), 1);
      const names = next()?.content ?? new Uint8Array();
      for (let at = 0; width > 0 && at < names.length; at += width) {
        const field = textOf(names.subarray(at, at + width));
        const value = next();
        if (value) this.readMatrix(value.content, this.arrays.has(field) ? `${name}.${field}` : field, depth + 1);
      }
    } else this.skipped.push(name);
  }
}

const textOf = (bytes: Uint8Array = new Uint8Array()): string =>
  new TextDecoder().decode(bytes.subarray(0, 200)).split('\0')[0];

/** The real arrays of a MAT file, those in single structures included. */
export function readMatFile(bytes: Uint8Array, options: ReadOptions): FieldFile {
  const reader = new MatReader(bytes[HEADER_BYTES - 1] === 0x4d);
  reader.readAll(bytes.subarray(HEADER_BYTES));
  const { arrays, skipped } = reader;
  const notes = skipped.length > 0 ? [`Left out, as they are not arrays of real numbers: ${skipped.join(', ')}.`] : [];
  return fieldsAmong({ format: 'MATLAB file', arrays, usualOrder: 'xyz', notes }, options);
}
