import { contract, type Matrix, matrixOf, project, type Q, tensor } from '../../../core/tensor';
import { add, cross, dot, scale, type Vec3 } from '../../../core/vector';

/** ΩQ − QΩ: the rate of change of Q as it turns at the angular velocity ω. */
export function turning(omega: Vec3, [x, y, z]: Matrix): Q {
  const twice = scale(omega, 2);
  return project([cross(twice, x), cross(twice, y), cross(twice, z)]);
}

/**
 * Q + ΔQ to first order, with the part of ΔQ that turns Q taken as an exact rotation. A straight step would leave the
 * floor of the bulk energy's valley, which in a real material is far too steep to allow that.
 */
export function movedBy(q: Q, change: Q, order: number): Q {
  const [m, d] = [matrixOf(q), matrixOf(change)];
  const commutator = (i: number, j: number): number => dot(d[i], m[j]) - dot(m[i], d[j]);
  const gapSquared = Math.max(1.5 * contract(q, q), order ** 2 / 4);
  const omega = scale([commutator(2, 1), commutator(0, 2), commutator(1, 0)], 1 / gapSquared);
  const turned = turning(omega, m);
  const rest = matrixOf(tensor((i) => q[i] + change[i] - turned[i]));
  const cayley = 1 / (1 + dot(omega, omega) / 4);
  const rotate = (v: Vec3): Vec3 => {
    const aside = cross(omega, v);
    return add(v, scale(add(aside, scale(cross(omega, aside), 0.5)), cayley));
  };
  const x = rotate(rest[0]);
  const y = rotate(rest[1]);
  const z = rotate(rest[2]);
  return project([rotate([x[0], y[0], z[0]]), rotate([x[1], y[1], z[1]]), rotate([x[2], y[2], z[2]])]);
}
