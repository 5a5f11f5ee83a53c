import type { VariableOrderScenario } from './schema';

export interface DoubleWell {
  value(s: number): number;
  slope(s: number): number;
  /** The most that ψ″ reaches for −1/2 ≤ s ≤ 1. A step that takes ψ as this stiff cannot overshoot. */
  readonly stiffness: number;
  /** s*, the ordered minimum, or 0 if there is none. */
  readonly order: number;
}

/** Taken for s* where there is no potential. */
const USUAL_ORDER = 0.75;

export function doubleWellOf({ potential }: VariableOrderScenario['material']): DoubleWell {
  if (potential.kind === 'none') return { value: () => 0, slope: () => 0, stiffness: 0, order: USUAL_ORDER };
  const [c0, c2, c3, c4] = [potential.c0, potential.c2, potential.c3, potential.c4].map(
    (c) => c / potential.epsilon ** 2,
  );
  const curvature = (s: number): number => 2 * c2 + s * (6 * c3 + 12 * c4 * s);
  const discriminant = 9 * c3 * c3 - 32 * c2 * c4;
  return {
    value: (s) => c0 + s * s * (c2 + s * (c3 + s * c4)),
    slope: (s) => s * (2 * c2 + s * (3 * c3 + 4 * c4 * s)),
    stiffness: Math.max(0, curvature(-0.5), curvature(1)),
    order: discriminant < 0 ? 0 : Math.max(0, (Math.sqrt(discriminant) - 3 * c3) / (8 * c4)),
  };
}
