import type { Assets } from '../core/assets';
import { InputError } from '../core/errors';
import { asUtf8 } from '../core/text';
import type { FieldFile } from './field-set';
import { inFile } from './in-file';
import { isNpy } from './npy';
import { readLegacyVtk } from './readers/legacy-vtk';
import { readLudwig } from './readers/ludwig';
import { companionOf } from './readers/ludwig-names';
import { readNpyField, readNpz } from './readers/numpy';
import { readOpenQmin } from './readers/open-qmin';
import { readOvf } from './readers/ovf';
import { readVti } from './readers/vti';

export const FIELD_EXTENSIONS = ['vti', 'vtk', 'npy', 'npz', 'ovf', 'omf', 'ohf', 'txt', 'dat', '001-001'];

function readByContent(original: Uint8Array): FieldFile {
  if (isNpy(original)) return readNpyField(original);
  if (original[0] === 0x50 && original[1] === 0x4b) return readNpz(original);
  const bytes = asUtf8(original);
  const opening = new TextDecoder().decode(bytes.subarray(0, 4096)).trimStart();
  if (opening.startsWith('<')) return readVti(bytes);
  if (/^#\s*vtk\s+datafile/i.test(opening)) return readLegacyVtk(bytes);
  if (/^#\s*oommf/i.test(opening)) return readOvf(bytes);
  if (/^(#.*[\r\n]\s*)*-?\d/.test(opening)) return readOpenQmin(bytes);
  const cause = bytes.length === 0 ? 'The file is empty.' : 'This is no field file that Mesogen knows.';
  throw InputError.at('', `${cause} It reads VTI, legacy VTK, NPY, NPZ, OVF, open-Qmin and Ludwig files.`);
}

/** Reads the file called `name` among `files`, telling its format by its content. Errors name the file. */
export function readFieldFile(name: string, files: Assets): FieldFile {
  return inFile(name, () => {
    const bytes = files.get(name);
    if (!bytes) throw InputError.at('', 'This file has not been imported. Import it, or remove its name.');
    const companion = companionOf(name);
    const file = companion ? readLudwig(bytes, name, files.get(companion)) : readByContent(bytes);
    if (file.arrays.length === 0) throw InputError.at('', 'The file holds a grid but no array. Save it with its data.');
    return file;
  });
}
