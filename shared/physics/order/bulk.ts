import { type Q, Q_COMPONENTS, tensorAt } from '../../core/tensor';
import { type Landau, LandauExpansion } from './landau';

// The Landau expansion for plain tensors. Inner loops use LandauExpansion itself.

const components = new Float64Array(Q_COMPONENTS);
const gradient = new Float64Array(Q_COMPONENTS);
const hessian = new Float64Array(Q_COMPONENTS * Q_COMPONENTS);

/** Gives f. It also leaves the derivatives in the arrays above, for the two functions below. */
export function bulkEnergy(landau: Landau, q: Q): number {
  components.set(q);
  return new LandauExpansion(landau).evaluate(components, gradient, hessian);
}

/** ∂f/∂q_i. */
export function bulkGradient(landau: Landau, q: Q): Q {
  bulkEnergy(landau, q);
  return tensorAt(gradient, 0);
}

/** ∂²f/∂q_i∂q_j, as rows. */
export function bulkHessian(landau: Landau, q: Q): Q[] {
  bulkEnergy(landau, q);
  return Array.from({ length: Q_COMPONENTS }, (_, row) => tensorAt(hessian, row));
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
