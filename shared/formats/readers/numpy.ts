import { unzipSync } from 'fflate';
import { InputError } from '../../core/errors';
import type { Field } from '../../core/frame';
import { type Vec3, vec3 } from '../../core/vector';
import type { FieldFile, NamedField } from '../field-set';
import { type NpyArray, readNpy } from '../npy';
import { malformed } from '../samples';

export const MAX_NPZ_BYTES = 2e9;
const MAX_NPZ_ENTRIES = 1000;
const MAX_COMPONENTS = 9;
const GREATEST_EXPANSION = 1040;

/** Where each index of (x, y, z, component) stands in a shape; −1 where the shape lacks it. */
function indexPlaces(shape: readonly number[], cells?: Vec3): number[] | undefined {
  const last = shape[shape.length - 1];
  if (shape.length === 4) return last > MAX_COMPONENTS && shape[0] <= MAX_COMPONENTS ? [3, 2, 1, 0] : [2, 1, 0, 3];
  const scalars = cells ? String(shape.toReversed()) === String(cells) : last !== 3;
  if (shape.length === 3) return scalars ? [2, 1, 0, -1] : [1, 0, -1, 2];
  return shape.length === 2 ? [1, 0, -1, -1] : undefined;
}

function asField({ shape, fortranOrder, data }: NpyArray, known?: Vec3): (Field & { cells: Vec3 }) | undefined {
  const places = data.length > 0 ? indexPlaces(shape, known) : undefined;
  if (!places) return undefined;
  const [nx, ny, nz, components] = places.map((place) => shape[place] ?? 1);
  const [sx, sy, sz, sc] = places.map((place) =>
    (fortranOrder ? shape.slice(0, place) : shape.slice(place + 1)).reduce((product, size) => product * size, 1),
  );
  const ordered = data.slice();
  for (let at = 0; at < ordered.length; at++) {
    const cell = Math.floor(at / components);
    const i = cell % nx;
    const j = Math.floor(cell / nx) % ny;
    const k = Math.floor(cell / (nx * ny));
    ordered[at] = data[i * sx + j * sy + k * sz + (at % components) * sc];
  }
  return { cells: [nx, ny, nz], components, data: ordered };
}

/** Indices are taken as (z, y, x, component), or (component, z, y, x) as mumax has them. The largest array sets the box. */
function fieldsAmong(format: string, arrays: ReadonlyMap<string, NpyArray>): FieldFile {
  const lengths = ['x', 'y', 'z'].map((name) => arrays.get(name)?.shape);
  const axes = lengths.every((shape) => shape?.length === 1) ? vec3((axis) => lengths[axis]?.[0] ?? 1) : undefined;
  const [largest] = [...arrays.values()]
    .filter((a) => indexPlaces(a.shape))
    .sort((a, b) => b.data.length - a.data.length);
  const cells = largest && asField(largest, axes)?.cells;
  if (!cells) {
    const shapes = [...arrays.values()].slice(0, 6).map(({ shape }) => `(${shape.join(', ')})`);
    throw InputError.at(
      '',
      `No array is a field: ${shapes.join(', ') || 'there are none'}. Save one shaped (z, y, x, 3).`,
    );
  }
  const fields: NamedField[] = [];
  const skipped: string[] = [];
  for (const [name, array] of arrays) {
    const field = asField(array, cells);
    if (field && String(field.cells) === String(cells))
      fields.push({ name, components: field.components, data: field.data });
    else if (!['x', 'y', 'z', 'time', 'spacing'].includes(name)) skipped.push(name);
  }
  const spacing = arrays.get('spacing')?.data;
  return {
    format,
    cells,
    spacing: spacing && vec3((axis) => spacing[axis] ?? spacing[0] ?? 1),
    time: arrays.get('time')?.data[0],
    arrays: fields,
    notes: skipped.length > 0 ? [`Left out, as they are not on the grid: ${skipped.join(', ')}.`] : [],
  };
}

export const readNpyField = (bytes: Uint8Array): FieldFile =>
  fieldsAmong('NumPy array', new Map([['array', readNpy(bytes)]]));

function unzipArrays(bytes: Uint8Array): [string, Uint8Array][] {
  let [count, total] = [0, 0];
  try {
    const entries = unzipSync(bytes, {
      filter({ name, size, originalSize }) {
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

export function readNpz(bytes: Uint8Array): FieldFile {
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
  if (arrays.size === 0 && notes.length > 0) throw InputError.at('', notes[0]);
  const file = fieldsAmong('NumPy archive', arrays);
  return { ...file, notes: [...notes, ...(file.notes ?? [])] };
}
