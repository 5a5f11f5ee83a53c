import { unzipSync } from 'fflate';
import { indexOfText, viewOf } from '../../core/bytes';
import { InputError } from '../../core/errors';
import { fieldsAmong } from '../arrays/fields';
import type { FieldFile, ReadOptions } from '../field-set';
import { GREATEST_EXPANSION, inflatedOpening } from '../inflate';
import { type NpyArray, readNpy } from '../npy';
import { LimitError, MAX_VALUES, malformed } from '../samples';

export const MAX_NPZ_BYTES = 2e9;
const MAX_NPZ_ENTRIES = 1000;
const LOCAL_HEADER = { size: 30, method: 8, nameLength: 26, extraLength: 28 };

export const readNpyField = (bytes: Uint8Array, options: ReadOptions): FieldFile =>
  fieldsAmong({ format: 'NumPy array', arrays: new Map([['array', readNpy(bytes)]]), usualOrder: 'zyx' }, options);

/** Refuses the array whose entry opens these bytes of an archive if its header is past the limit. */
export function checkFirstNpzEntry(bytes: Uint8Array): void {
  if (bytes.length < LOCAL_HEADER.size) return;
  const field = (at: number): number => viewOf(bytes).getUint16(at, true);
  const stored = bytes.subarray(LOCAL_HEADER.size + field(LOCAL_HEADER.nameLength) + field(LOCAL_HEADER.extraLength));
  try {
    readNpy(field(LOCAL_HEADER.method) === 0 ? stored.subarray(0, 4096) : inflatedOpening(stored));
  } catch (error) {
    if (error instanceof LimitError || !(error instanceof InputError)) throw error;
  }
}

function unzipArrays(bytes: Uint8Array): [string, Uint8Array][] {
  let [count, total] = [0, 0];
  try {
    const entries = unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (originalSize > MAX_VALUES) checkFirstNpzEntry(bytes.subarray(indexOfText(bytes, name) - LOCAL_HEADER.size));
        total += Math.max(size, originalSize);
        if (++count <= MAX_NPZ_ENTRIES && total <= Math.min(MAX_NPZ_BYTES, GREATEST_EXPANSION * bytes.length)) {
          return name.endsWith('.npy');
        }
        throw InputError.at('', `The archive expands past the limit of 2 GB or ${MAX_NPZ_ENTRIES} arrays. Save fewer.`);
      },
    });
    return Object.entries(entries);
  } catch (error) {
    throw error instanceof InputError ? error : malformed('The archive cannot be unpacked.');
  }
}

export function readNpz(bytes: Uint8Array, options: ReadOptions): FieldFile {
  const arrays = new Map<string, NpyArray>();
  const notes: string[] = [];
  for (const [entry, content] of unzipArrays(bytes)) {
    try {
      arrays.set(entry.slice(0, -4), readNpy(content));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`${entry} is left out. ${error.message}`);
    }
  }
  if (arrays.size === 0) {
    throw InputError.at(
      '',
      notes[0] ?? 'This is a ZIP archive without NumPy arrays. Unpack it, and name the file in it.',
    );
  }
  // LCSim keeps its director under this name, indexed (image, x, y, z, site, component).
  const usualOrder = arrays.get('PATH')?.shape.length === 6 ? 'xyz' : 'zyx';
  return fieldsAmong({ format: 'NumPy archive', arrays, usualOrder, notes }, options);
}
