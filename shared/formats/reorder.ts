import { InputError } from '../core/errors';
import type { Field } from '../core/frame';
import { cellCount, forEachCell } from '../core/grid';
import type { Vec3 } from '../core/vector';
import { AXES, AXIS_NAMES, vec3 } from '../core/vector';
import type { FieldFile } from './field-set';

/** Copies a strided array into the order of a field: components interleaved, then x, y and z. */
export function gathered(
  data: Field['data'],
  cells: Vec3,
  strides: Vec3,
  componentOffsets: readonly number[],
): Field['data'] {
  const length = cellCount({ cells }) * componentOffsets.length;
  const ordered = data instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
  // An axis with a negative stride starts at its far end.
  const first = AXES.reduce<number>((sum, axis) => sum - Math.min(0, strides[axis]) * (cells[axis] - 1), 0);
  let to = 0;
  forEachCell({ cells }, (_, i, j, k) => {
    const from = first + i * strides[0] + j * strides[1] + k * strides[2];
    for (const offset of componentOffsets) ordered[to++] = data[from + offset];
  });
  return ordered;
}

const UNTURNED = [1, 0, 0, 0, 1, 0, 0, 0, 1];

/**
 * Puts the samples in the order of rising x, y and z. `direction` is VTK's matrix, row by row, whose columns are the
 * directions of the file's indices; a negative spacing reverses one too. Vectors are given in x, y and z already.
 */
export function alignedWithAxes(file: FieldFile, direction: readonly number[] = UNTURNED): FieldFile {
  const { cells, spacing = [1, 1, 1] } = file;
  const along = vec3((axis) => AXES.findIndex((index) => Math.abs(Math.abs(direction[3 * axis + index]) - 1) < 1e-6));
  if (along.includes(-1) || new Set(along).size < 3) {
    throw InputError.at('', "Its grid lies at a slant to x, y and z. Use ParaView's Resample To Image on it.");
  }
  const signs = vec3((axis) => (direction[3 * axis + along[axis]] * spacing[along[axis]] < 0 ? -1 : 1));
  if (AXES.every((axis) => along[axis] === axis && signs[axis] > 0)) return file;
  const turned = vec3((axis) => cells[along[axis]]);
  const arrays = file.arrays.map((array) => {
    const { components, data } = array;
    const strides = vec3((axis) => signs[axis] * components * [1, cells[0], cells[0] * cells[1]][along[axis]]);
    return { ...array, data: gathered(data, turned, strides, [...Array(components).keys()]) };
  });
  const runs = AXES.map((index) => `${signs[along.indexOf(index)] < 0 ? '−' : '+'}${AXIS_NAMES[along.indexOf(index)]}`);
  const warning = `The file says that its indices run along ${runs.join(', ')}, so its samples are put in that order.`;
  return {
    ...file,
    cells: turned,
    spacing: file.spacing && vec3((axis) => Math.abs(spacing[along[axis]])),
    arrays,
    warnings: [...(file.warnings ?? []), warning],
  };
}
