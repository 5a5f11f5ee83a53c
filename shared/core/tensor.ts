import { cross, dot, normalise, scale, type Vec3, vec3 } from './vector';

/**
 * A symmetric traceless tensor, as its coefficients on the orthonormal basis (2zz − xx − yy)/√6, (xx − yy)/√2,
 * (xy + yx)/√2, (xz + zx)/√2, (yz + zy)/√2. So A:B is a plain dot product. A uniaxial state is Q = S(nn − I/3).
 */
export type Q = readonly [number, number, number, number, number];

/** Rows. */
export type Matrix = readonly [Vec3, Vec3, Vec3];

export const Q_COMPONENTS = 5;
const ROOT_HALF = Math.SQRT1_2;
const ROOT_SIXTH = 1 / Math.sqrt(6);

export const tensor = (part: (index: number) => number): Q => [part(0), part(1), part(2), part(3), part(4)];

/** The five tensors of the basis. */
export const Q_BASIS: readonly Q[] = [0, 1, 2, 3, 4].map((member) => tensor((i) => Number(i === member)));

/** The tensor stored for one cell of an interleaved five-component array. */
export function tensorAt(data: ArrayLike<number>, cell: number): Q {
  const at = Q_COMPONENTS * cell;
  return [data[at], data[at + 1], data[at + 2], data[at + 3], data[at + 4]];
}

/** A:B. With itself, tr Q². */
export const contract = (a: Q, b: Q): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] + a[4] * b[4];

export function matrixOf(q: Q): Matrix {
  const xy = ROOT_HALF * q[2];
  const xz = ROOT_HALF * q[3];
  const yz = ROOT_HALF * q[4];
  return [
    [ROOT_HALF * q[1] - ROOT_SIXTH * q[0], xy, xz],
    [xy, -ROOT_HALF * q[1] - ROOT_SIXTH * q[0], yz],
    [xz, yz, 2 * ROOT_SIXTH * q[0]],
  ];
}

/** The symmetric traceless part of any matrix. */
export function project([x, y, z]: Matrix): Q {
  return [
    ROOT_SIXTH * (2 * z[2] - x[0] - y[1]),
    ROOT_HALF * (x[0] - y[1]),
    ROOT_HALF * (x[1] + y[0]),
    ROOT_HALF * (x[2] + z[0]),
    ROOT_HALF * (y[2] + z[1]),
  ];
}

/** S(nn − I/3), for a unit director. */
export function uniaxial(n: Vec3, order: number): Q {
  return project([scale(n, order * n[0]), scale(n, order * n[1]), scale(n, order * n[2])]);
}

/** The symmetric traceless part of AB. Its component i is T_ijk a_j b_k, with T_ijk = tr(E_i E_j E_k). */
export function product(a: Q, b: Q): Q {
  const [left, right] = [matrixOf(a), matrixOf(b)];
  const row = (i: number): Vec3 => vec3((j) => dot(left[i], right[j]));
  return project([row(0), row(1), row(2)]);
}

/** tr Q³, which is three times the determinant. */
export function traceOfCube(q: Q): number {
  const [x, y, z] = matrixOf(q);
  return 3 * dot(x, cross(y, z));
}

/** √6 tr Q³/(tr Q²)^(3/2): 1 for a prolate uniaxial state, −1 for an oblate one. */
function shapeOf(q: Q, size: number): number {
  return size > 0 ? Math.max(-1, Math.min(1, Math.sqrt(6) * traceOfCube(tensor((i) => q[i] / size)))) : 1;
}

/** Largest first. */
export function eigenvalues(q: Q): Vec3 {
  const size = Math.sqrt(contract(q, q));
  const angle = Math.acos(shapeOf(q, size)) / 3;
  return vec3((k) => 2 * ROOT_SIXTH * size * Math.cos(angle - (2 * Math.PI * k) / 3));
}

/** S: 3/2 of the largest eigenvalue. */
export const orderOf = (q: Q): number => 1.5 * eigenvalues(q)[0];

/** √(1 − 6(tr Q³)²/(tr Q²)³): 0 for a uniaxial or isotropic state, 1 where an eigenvalue vanishes. */
export function biaxialityOf(q: Q): number {
  return Math.sqrt(1 - shapeOf(q, Math.sqrt(contract(q, q))) ** 2);
}

/** The unit eigenvector of the largest eigenvalue. Where that is repeated, one of its eigenvectors. */
export function directorOf(q: Q): Vec3 {
  const size = Math.sqrt(contract(q, q));
  if (!(size > 0)) return [0, 0, 1];
  const unit = tensor((i) => q[i] / size);
  const [largest] = eigenvalues(unit);
  const [x, y, z] = matrixOf(unit);
  const u: Vec3 = [x[0] - largest, x[1], x[2]];
  const v: Vec3 = [y[0], y[1] - largest, y[2]];
  const w: Vec3 = [z[0], z[1], z[2] - largest];
  const normal = longest(cross(u, v), cross(v, w), cross(w, u));
  if (dot(normal, normal) > 1e-14) return normalise(normal);
  const oblateAxis = longest(u, v, w);
  return normalise(longest(cross(oblateAxis, [0, 0, 1]), cross(oblateAxis, [0, 1, 0]), [0, 0, 0]));
}

function longest(a: Vec3, b: Vec3, c: Vec3): Vec3 {
  const first = dot(a, a) >= dot(b, b) ? a : b;
  return dot(first, first) >= dot(c, c) ? first : c;
}
