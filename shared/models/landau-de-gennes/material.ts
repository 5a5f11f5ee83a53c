import type { Landau } from '../../physics/order/landau';
import { binghamEntropy } from '../../physics/order/potentials/bingham';
import type { BulkPotential } from '../../physics/order/potentials/potential';
import { quartic } from '../../physics/order/potentials/quartic';
import { quasiEntropy } from '../../physics/order/potentials/quasi-entropy';
import { singularPotential } from '../../physics/order/potentials/singular';
import type { Material } from './schema';

/** Which of the five components of Q are unknowns. */
export const componentsOf = ({ tensor }: Material): readonly number[] => (tensor === '2x2' ? [1, 2] : [0, 1, 2, 3, 4]);

/** The quartic's coefficients over ε. A 2 × 2 tensor has no cubic invariant. */
export function landauOf({ bulk, tensor }: Material): Landau {
  if (bulk.kind !== 'quartic') throw new Error('Only the quartic potential has Landau coefficients.');
  const { a, b, c, epsilon } = bulk;
  return { a: a / epsilon, b: tensor === '2x2' ? 0 : b / epsilon, c: c / epsilon };
}

export function potentialOf(material: Material): BulkPotential {
  const { bulk, tensor } = material;
  if (bulk.kind !== 'quartic') {
    return singularPotential(bulk.kind === 'bingham' ? binghamEntropy : quasiEntropy, bulk.interaction);
  }
  const potential = quartic(landauOf(material));
  return tensor === '2x2' ? { ...potential, order: Math.sqrt(Math.max(0, (-2 * bulk.a) / bulk.c)) } : potential;
}

/** How far the quartic's minimum lies below zero. */
export function depthOf(material: Material): number {
  const { a, b, c } = landauOf(material);
  const slope = Math.abs(b) / Math.sqrt(6);
  const size = (slope + Math.sqrt(Math.max(0, slope ** 2 - 4 * a * c))) / (2 * c);
  return Math.max(0, -(size ** 2) * (a / 2 - (slope * size) / 3 + (c * size ** 2) / 4));
}

export function isotropicIsUnstable(potential: BulkPotential): boolean {
  const hessian = new Float64Array(25);
  potential.evaluate(new Float64Array(5), new Float64Array(5), hessian);
  return hessian[0] < 0;
}
