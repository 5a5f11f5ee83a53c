import { dotProduct, plus } from '../../../numerics/vectors';
import type { Functional } from '../triangles/functional';

export interface NewtonStep {
  readonly x: Float64Array;
  /** −g·δ: twice the fall of the energy that the step promised. NaN if the Hessian is singular. */
  readonly decrement: number;
  /** The share of the full step that was taken; 0 if none lowered the energy. */
  readonly length: number;
  readonly definite: boolean;
}

/** The most that a vertex may move in one step, as a share of the equilibrium order. */
const REACH = 1;
const HALVINGS = 6;
const PROBE = 0.01;
/** A fall of the energy below this share of it is lost in round-off. */
const RESOLUTION = 1e-13;

/**
 * One step of Newton's method that lowers the energy, with `shift` times the mass added to the Hessian. A director that
 * turns takes Q along a circle, from which a straight step strays at the great cost of the bulk energy. So the search
 * also follows the parabola that cancels the second-order change of the gradient.
 */
export function newtonStep(functional: Functional, x: Float64Array, shift: number, goal: number): NewtonStep {
  const { space, section } = functional;
  const definite = functional.factorise(x, shift) === 0;
  const gradient = functional.gradient(x);
  const step = space.solver.solve(
    gradient.map((value) => -value),
    true,
  );
  const decrement = -dotProduct(gradient, step);
  if (!Number.isFinite(decrement)) return { x, decrement: Number.NaN, length: 0, definite };
  const energy = functional.total(x);
  if (decrement < RESOLUTION * Math.abs(energy))
    return { x: definite ? plus(x, 1, step) : x, decrement: 0, length: 1, definite };
  if (decrement < goal && definite) {
    const last = plus(x, 1, step);
    if (functional.total(last) < energy) return { x: last, decrement, length: 1, definite };
  }

  const largest = step
    .subarray(0, space.block * space.mesh.vertexCount)
    .reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let length = Math.min(1, (REACH * section.energy.order) / largest);
  const probe = (PROBE * section.energy.order) / (largest || 1);
  const [ahead, behind] = [probe, -probe].map((by) => functional.gradient(plus(x, by, step)));
  const bend = space.solver.solve(
    gradient.map((here, at) => (2 * here - ahead[at] - behind[at]) / (2 * probe ** 2)),
    true,
  );
  for (let halving = 0; halving <= HALVINGS; halving++, length /= 2) {
    const straight = plus(x, length, step);
    const trials = [plus(straight, length ** 2, bend), straight];
    const energies = trials.map((trial) => functional.total(trial));
    const best = energies[0] < energies[1] ? 0 : 1;
    if (energies[best] < energy - 1e-3 * length * decrement) return { x: trials[best], decrement, length, definite };
  }
  return { x, decrement, length: 0, definite };
}
