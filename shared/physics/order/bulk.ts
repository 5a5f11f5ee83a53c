import { contract, product, type Q, Q_COMPONENTS, tensor, traceOfCube } from '../../core/tensor';

/** f = (a/2) tr Q² − (b/3) tr Q³ + (c/4)(tr Q²)² + e (tr Q³)². Rod-like molecules have b > 0. */
export interface Landau {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  /** Allows a biaxial phase. Zero if omitted. */
  readonly e?: number;
}

export function bulkEnergy({ a, b, c, e = 0 }: Landau, q: Q): number {
  const [square, cube] = [contract(q, q), traceOfCube(q)];
  return (a / 2) * square - (b / 3) * cube + (c / 4) * square ** 2 + e * cube ** 2;
}

/** ∂f/∂q_i. */
export function bulkGradient({ a, b, c, e = 0 }: Landau, q: Q): Q {
  const squared = product(q, q);
  const [linear, quadratic] = [a + c * contract(q, q), 6 * e * contract(q, squared) - b];
  return tensor((i) => linear * q[i] + quadratic * squared[i]);
}

/** ∂²f/∂q_i∂q_j, as rows. */
export function bulkHessian({ a, b, c, e = 0 }: Landau, q: Q): Q[] {
  const squared = product(q, q);
  const [linear, quadratic] = [a + c * contract(q, q), 6 * e * contract(q, squared) - b];
  return Array.from({ length: Q_COMPONENTS }, (_, i) => {
    const basis = tensor((j) => Number(i === j));
    const mixed = product(q, basis);
    return tensor(
      (j) => linear * basis[j] + 2 * c * q[i] * q[j] + 2 * quadratic * mixed[j] + 18 * e * squared[i] * squared[j],
    );
  });
}

/** The order S > 0 of the uniaxial minimum, stable or not. It is 0 where the material is too hot to have one. */
export function equilibriumOrder({ a, b, c, e = 0 }: Landau): number {
  const discriminant = b * b - 24 * a * c;
  if (discriminant < 0) return 0;
  let order = (b + Math.sqrt(discriminant)) / (4 * c);
  // (3/2S) df/dS is convex, so Newton's method falls to its larger root from the quartic's, if there is one.
  for (let iteration = 0; e !== 0 && iteration < 100; iteration++) {
    const slope = -b / 3 + (4 * c * order) / 3 + (16 * e * order ** 3) / 9;
    if (!(slope > 0)) return 0;
    order -= (a - (b * order) / 3 + (2 * c * order ** 2) / 3 + (4 * e * order ** 4) / 9) / slope;
  }
  return Math.max(0, order);
}
