import { InputError } from '../core/errors';
import type { Field } from '../core/frame';
import { cellCount, forEachCell } from '../core/grid';
import { sampler } from '../core/sampler';
import { contract, directorOf as directorOfTensor, type Matrix, project } from '../core/tensor';
import { normalise, type Vec3, vec3, vectorAt } from '../core/vector';
import { looseName, suggestion } from '../scenario/spelling';
import { combSigns } from './director-signs';
import type { FieldSet, NamedField } from './field-set';

/** The rows of a tensor stored as five (open-Qmin, Ludwig), six (Nemaktis) or nine numbers. */
function tensorRows(q: ArrayLike<number>): Matrix {
  const [xx, yy, zz, xy, xz, yz] =
    q.length === 5
      ? [q[0], q[3], -q[0] - q[3], q[1], q[2], q[4]]
      : q.length === 6
        ? Array.from(q)
        : [q[0], q[4], q[8], q[1], q[2], q[5]];
  return [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
}

/** An isotropic tensor has no axis. */
function principalAxis(rows: Matrix): Vec3 {
  const q = project(rows);
  return contract(q, q) > 0 ? directorOfTensor(q) : [0, 0, 0];
}

export const namesDirector = (name: string): boolean => /^[nm]$|director/i.test(name);

/** Only whole words count, and not the folders in the title of an OVF file. */
function namesFlow(name: string): boolean {
  const words = name.replace(/^.*[/\\]/, '').replace(/([a-z])([A-Z])/g, '$1 $2');
  return /velocit|(^|[^a-z])(vel|flow|force)|^[uv]$/i.test(words);
}

/** The arrays that could tell an orientation. */
export const orientedArrays = ({ arrays }: FieldSet): NamedField[] =>
  arrays.filter(({ components }) => [3, 5, 6, 9].includes(components));

/** The array that tells the orientation: the one `asked` for, else a director, a tensor, or any vector but a flow. */
export function orientationArray(set: FieldSet, asked?: string): NamedField | undefined {
  const arrays = orientedArrays(set);
  if (asked !== undefined) {
    const found =
      arrays.find(({ name }) => name === asked) ?? arrays.find(({ name }) => looseName(name) === looseName(asked));
    if (found) return found;
    const names = arrays.map(({ name }) => name);
    throw InputError.at('', `It has no vector or tensor called "${asked}". ${suggestion(asked, names)}`);
  }
  const vectors = arrays.filter(({ components, name }) => components === 3 && !namesFlow(name));
  return (
    vectors.find(({ name }) => namesDirector(name)) ?? arrays.find(({ components }) => components > 3) ?? vectors[0]
  );
}

/** Whether six entries are the upper triangle, xx xy xz yy yz zz: only in that order do they have no trace. */
export function isUpperTriangle({ components, data }: Field): boolean {
  let usual = 0;
  let triangle = 0;
  for (let at = 0; components === 6 && at < data.length; at += 6) {
    usual += Math.abs(data[at] + data[at + 1] + data[at + 2]) || 0;
    triangle += Math.abs(data[at] + data[at + 3] + data[at + 5]) || 0;
  }
  return triangle < 1e-3 * usual;
}

/** Tells the cells that a file marks as outside the liquid crystal. */
export function solidTest({ arrays }: FieldSet): (cell: number) => boolean {
  const scalar = (name: string) => arrays.find((array) => array.name === name && array.components === 1)?.data;
  const [marks, mask] = [scalar('solid') ?? scalar('type'), scalar('domain_mask')];
  return (cell) => (marks?.[cell] ?? 0) > 0 || (mask?.[cell] ?? 0) < 0;
}

/** Unit directors with smooth signs on the file's own samples, and zeros where it has none. */
export function directorOf(set: FieldSet, array?: string): Float64Array {
  const source = orientationArray(set, array);
  if (!source) {
    const held = set.arrays.map(({ name, components }) => `${name} (${components})`).join(', ');
    throw InputError.at(
      '',
      `It has no director or Q tensor, only: ${held}. ${orientedArrays(set).length > 0 ? 'Choose the array to start from, or use' : 'Use'} a file that has one.`,
    );
  }
  const { components, data } = source;
  const isSolid = solidTest(set);
  const upperTriangle = isUpperTriangle(source);
  const director = new Float64Array(3 * cellCount(set));
  for (let cell = 0; cell < cellCount(set); cell++) {
    const values = data.subarray(components * cell, components * (cell + 1));
    const n = normalise(
      components === 3
        ? vectorAt(values, 0)
        : principalAxis(tensorRows(upperTriangle ? [0, 3, 5, 1, 2, 4].map((at) => values[at]) : values)),
    );
    if (!isSolid(cell) && n.every(Number.isFinite)) director.set(n, 3 * cell);
  }
  if (director.every((value) => value === 0)) {
    throw InputError.at('', `Its array ${source.name} is zero or undefined everywhere. Use another file.`);
  }
  combSigns(director, set.cells);
  return director;
}

/**
 * Stretches a director over another box of cells, interpolating without regard to sign. Where the source has no
 * director, `target` keeps its own. Without `stretch`, each sample goes to one cell, about the middle of the box.
 */
export function resampleDirector(
  source: Float64Array,
  from: Vec3,
  target: Float64Array,
  to: Vec3,
  stretch = true,
): void {
  const box = { cells: from, periodic: [false, false, false] } as const;
  const sample = sampler(box, { components: 3, data: source }, { director: true });
  forEachCell({ cells: to }, (cell, ...index) => {
    const point = vec3((axis) =>
      stretch || from[axis] === 1
        ? ((index[axis] + 0.5) * from[axis]) / to[axis]
        : index[axis] + 0.5 - Math.floor((to[axis] - from[axis]) / 2),
    );
    if (point.some((place, axis) => place < 0 || place > from[axis])) return;
    const n = sample(point);
    if (!Number.isNaN(n[0])) target.set(n, 3 * cell);
  });
}
