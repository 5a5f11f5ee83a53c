import type { Assets } from '../core/assets';
import { InputError } from '../core/errors';
import { asUtf8 } from '../core/text';
import { joinedComponents } from './components';
import type { FieldFile, ReadOptions } from './field-set';
import { identify } from './identify';
import { inFile } from './in-file';
import { isNpy } from './npy';
import { readLegacyVtk } from './readers/legacy-vtk';
import { readLudwig } from './readers/ludwig';
import { companionOf } from './readers/ludwig-names';
import { isMatFile, readMatFile } from './readers/matlab';
import { readNpyField, readNpz } from './readers/numpy';
import { readOvf } from './readers/ovf';
import { readSiteTable } from './readers/site-table';
import { readVti } from './readers/vti';
import { alignedWithAxes } from './reorder';

const FIELD_FORMATS = 'VTI, legacy VTK, NPY, NPZ, MATLAB, OVF, open-Qmin and Ludwig files, and tables such as CSV';

function readByContent(original: Uint8Array, options: ReadOptions): FieldFile {
  if (isNpy(original)) return readNpyField(original, options);
  if (isMatFile(original)) return readMatFile(original, options);
  const isZip = original[0] === 0x50 && original[1] === 0x4b && original[2] < 0x20;
  const bytes = isZip ? original : asUtf8(original);
  const opening = new TextDecoder().decode(bytes.subarray(0, 4096)).trimStart();
  if (/^#\s*vtk\s+datafile/i.test(opening)) return readLegacyVtk(bytes);
  if (/^#\s*oommf/i.test(opening)) return readOvf(bytes);
  if (opening.startsWith('<') && opening.includes('<VTKFile')) return readVti(bytes);
  const kind = identify(original);
  if (kind) throw InputError.at('', `This is ${kind.what}, which Mesogen does not read as a field. ${kind.remedy}`);
  if (isZip) return readNpz(original, options);
  if (opening.startsWith('<')) return readVti(bytes);
  if (/\d|\bx\W+y\b/i.test(opening) && !opening.includes('\0')) return readSiteTable(bytes);
  const cause = bytes.length === 0 ? 'The file is empty.' : 'This is no field file that Mesogen knows.';
  throw InputError.at('', `${cause} It reads ${FIELD_FORMATS}.`);
}

/** Reads the file called `name` among `files`, telling its format by its content. Errors name the file. */
export function readFieldFile(name: string, files: Assets, options: ReadOptions = {}): FieldFile {
  return inFile(name, () => {
    const bytes = files.get(name);
    if (!bytes) throw InputError.at('', 'This file has not been imported. Import it, or remove its name.');
    const companion = companionOf(name);
    const file = alignedWithAxes(
      companion ? readLudwig(bytes, name, files.get(companion)) : readByContent(bytes, options),
    );
    if (file.arrays.length === 0) throw InputError.at('', 'The file holds a grid but no array. Save it with its data.');
    return { ...file, arrays: [...file.arrays, ...joinedComponents(file.arrays)] };
  });
}
