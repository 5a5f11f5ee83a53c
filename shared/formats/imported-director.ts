import { InputError } from '../core/errors';
import { cellCount, forEachCell } from '../core/grid';
import { sampler } from '../core/sampler';
import { contract, directorOf as directorOfTensor, type Matrix, project } from '../core/tensor';
import { normalise, type Vec3, vec3, vectorAt } from '../core/vector';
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

/** The array that tells the orientation: one named like a director, else a tensor, else any vector but a flow. */
export function orientationArray({ arrays }: FieldSet): NamedField | undefined {
  const vectors = arrays.filter(({ components, name }) => components === 3 && !/vel|flow|force|^[uv]$/i.test(name));
  const named = vectors.find(({ name }) => /^[nm]$|director/i.test(name));
  return named ?? arrays.find(({ components }) => [5, 6, 9].includes(components)) ?? vectors[0];
}

/** Tells the cells that a file marks as outside the liquid crystal. */
export function solidTest({ arrays }: FieldSet): (cell: number) => boolean {
  const scalar = (name: string) => arrays.find((array) => array.name === name && array.components === 1)?.data;
  const [marks, mask] = [scalar('solid') ?? scalar('type'), scalar('domain_mask')];
  return (cell) => (marks?.[cell] ?? 0) > 0 || (mask?.[cell] ?? 0) < 0;
}

/** Unit directors with smooth signs on the file's own samples, and zeros where it has none. */
export function directorOf(set: FieldSet): Float64Array {
  const source = orientationArray(set);
  if (!source) {
    const held = set.arrays.map(({ name, components }) => `${name} (${components})`).join(', ');
    throw InputError.at('', `It has no director or Q tensor, only: ${held}. Use a file that has one.`);
  }
  const { components, data } = source;
  const isSolid = solidTest(set);
  const director = new Float64Array(3 * cellCount(set));
  for (let cell = 0; cell < cellCount(set); cell++) {
    const values = data.subarray(components * cell, components * (cell + 1));
    const n = normalise(components === 3 ? vectorAt(values, 0) : principalAxis(tensorRows(values)));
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
 * director, `target` keeps its own.
 */
export function resampleDirector(source: Float64Array, from: Vec3, target: Float64Array, to: Vec3): void {
  const box = { cells: from, periodic: [false, false, false] } as const;
  const sample = sampler(box, { components: 3, data: source }, { director: true });
  forEachCell({ cells: to }, (cell, ...index) => {
    const n = sample(vec3((axis) => ((index[axis] + 0.5) * from[axis]) / to[axis]));
    if (!Number.isNaN(n[0])) target.set(n, 3 * cell);
  });
}
