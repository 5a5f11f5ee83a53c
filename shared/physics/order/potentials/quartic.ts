import { equilibriumOrder } from '../bulk';
import { type Landau, LandauExpansion } from '../landau';
import type { BulkPotential } from './potential';

/** (a/2) tr Q² − (b/3) tr Q³ + (c/4)(tr Q²)². */
export function quartic({ a, b, c }: Landau): BulkPotential {
  const expansion = new LandauExpansion({ a, b, c });
  return {
    concavity: Math.max(0, (b * b) / (6 * c) - a),
    order: equilibriumOrder({ a, b, c }),
    evaluate: (q, gradient, hessian) => expansion.evaluate(q, gradient, hessian),
  };
}

/** Where the cubic term starts and ends its fading, in units of α: Swain and Tierra's 1.19 and 1.2 for α² = 1.4. */
const FADE = [1.19, 1.2].map((size) => size / Math.sqrt(1.4));

/** The size α that |Q| cannot grow past in the continuous flow. */
export const greatestSize = ({ a, b, c }: Landau): number => Math.sqrt(Math.max(0, (b / c) ** 2 - (2 * a) / c));

/**
 * The quartic as Swain and Tierra truncate it, so that it grows only like |Q|² beyond α; `tail` multiplies the |Q|²
 * into which the cubic term fades. Its `hessian` is not that of the potential but the constant `stiffness`, which
 * their scheme uses instead.
 */
export function truncatedQuartic(landau: Landau, tail: number, stiffness: number): BulkPotential {
  const { a, b, c } = landau;
  const whole = quartic(landau);
  const cubicPart = quartic({ a: 0, b, c: 0 });
  const alpha = greatestSize(landau);
  const [from, to] = FADE.map((share) => share * alpha);

  function beyond(q: Float64Array, size: number, gradient: Float64Array, scratch: Float64Array): number {
    const cubic = cubicPart.evaluate(q, gradient, scratch);
    const u = Math.max(0, Math.min(1, (size - from) / (to - from)));
    const kept = (2 * u + 1) * (1 - u) ** 2;
    const fading = (-6 * u * (1 - u)) / (to - from);
    const quadratic = 0.5 * (a + c * alpha ** 2) + (1 - kept) * tail;
    const radial = 2 * c * alpha ** 2 * (size - alpha) + 2 * quadratic * size + fading * (cubic - tail * size ** 2);
    for (let i = 0; i < 5; i++) gradient[i] = kept * gradient[i] + (radial * q[i]) / size;
    return c * alpha ** 2 * ((size - alpha) ** 2 - alpha ** 2 / 4) + quadratic * size ** 2 + kept * cubic;
  }

  return {
    ...whole,
    evaluate(q, gradient, hessian) {
      const size = Math.hypot(q[0], q[1], q[2], q[3], q[4]);
      const value = size > alpha ? beyond(q, size, gradient, hessian) : whole.evaluate(q, gradient, hessian);
      for (let i = 0; i < 25; i++) hessian[i] = i % 6 === 0 ? stiffness : 0;
      return value;
    },
  };
}
