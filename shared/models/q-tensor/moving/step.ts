import { Anderson } from '../../../numerics/anderson';
import { addScaled, plus } from '../../../numerics/vectors';
import { signedArea } from '../../../solvers/elements/triangles';
import type { Solution } from '../triangles/frame';
import type { ExtraForces, Functional, SectionEnergy } from '../triangles/functional';

/** The diagonal of the two-stage SDIRK method that is of second order and L-stable. */
const GAMMA = 1 - Math.SQRT1_2;
/** A stage may take so many fresh Jacobians, and so many accelerated iterations with each. */
const JACOBIANS = 2;
const ITERATIONS = 8;

export interface StepRequest {
  readonly from: Solution;
  readonly time: number;
  readonly step: number;
  /** Where the vertices are at its end. They go there in straight lines. */
  readonly points: Float64Array;
  /** The coefficients' rate of change in the step before, for a first guess. */
  readonly rate: Float64Array;
  /** The root mean square update at which a stage's iteration stops. */
  readonly goal: number;
}

/** ν (∂Q/∂t − ẋ·∇Q), where the rate at fixed reference coordinates is `change` over the stage's length. */
function friction(
  { section, space }: Functional,
  change: Float64Array,
  length: number,
  velocity: Float64Array,
  viscosity: number,
): ExtraForces {
  const { block, mesh } = space;
  const count = section.components.length;
  return (element, { table: { values }, weights, variables }, forces) => {
    const nodes = space.nodes[element];
    const points = weights.length;
    for (let p = 0; p < points; p++) {
      let u = 0;
      let v = 0;
      for (let a = 0; a < 3; a++) {
        u += values[a * points + p] * velocity[2 * mesh.triangles[3 * element + a]];
        v += values[a * points + p] * velocity[2 * mesh.triangles[3 * element + a] + 1];
      }
      for (let i = 0, at = p; i < count; i++, at += 3 * points) {
        let moved = 0;
        for (let a = 0; a < nodes.length; a++) moved += values[a * points + p] * change[block * nodes[a] + i];
        forces[at] +=
          viscosity * weights[p] * (moved / length - u * variables[at + points] - v * variables[at + 2 * points]);
      }
    }
  };
}

/** The root mean square of Q at the elements' centres, weighted by their areas. */
function sizeOf({ space, points, section }: Functional, x: Float64Array): number {
  const squares = space.nodes.reduce((all, _, element) => {
    const size = Math.hypot(...section.tensorOf(space.valueAt(x, element, 1 / 3, 1 / 3)));
    return all + size ** 2 * Math.abs(signedArea(space.mesh, points, element));
  }, 0);
  return Math.sqrt(squares / (section.region.size[0] * section.region.size[1]));
}

/**
 * One step of Q and the potential together. Gives the coefficients and their distance from the embedded first-order
 * solution, or undefined if a stage does not converge.
 */
export function takeStep(
  energy: SectionEnergy,
  viscosity: number,
  request: StepRequest,
): { x: Float64Array; error: number } | undefined {
  const { from, time, step, points, rate, goal } = request;
  const { space } = from;
  const velocity = points.map((place, at) => (place - from.points[at]) / step);
  const inertia = viscosity / (GAMMA * step);
  const accelerator = new Anderson(space.unknowns);

  /** The Jacobian leaves out the mesh's motion, to stay symmetric; the acceleration makes up for that. */
  const solveStage = (
    functional: Functional,
    base: Float64Array,
    guess: Float64Array,
    factorised: boolean,
  ): Float64Array | undefined => {
    const update = (x: Float64Array, out: Float64Array): void => {
      const forces = friction(functional, plus(x, -1, base), GAMMA * step, velocity, viscosity);
      addScaled(out, -1, space.solver.solve(functional.gradient(x, forces)));
    };
    const potentials = (space.block - energy.section.components.length) * space.nodeCount;
    for (let round = 0; round < JACOBIANS; round++) {
      // With more negative modes than the potential's, the step outruns an instability and would land on its saddle.
      if ((round > 0 || !factorised) && functional.factorise(guess, inertia) !== potentials) return undefined;
      if (accelerator.solve(update, guess, { tolerance: goal, maxIterations: ITERATIONS }).outcome === 'converged')
        return guess;
    }
    return undefined;
  };

  const early = energy.on(space, plus(from.points, GAMMA * step, velocity), time + GAMMA * step);
  const first = solveStage(early, from.x, plus(from.x, GAMMA * step, rate), false);
  if (!first) return undefined;
  const change = plus(first, -1, from.x);
  const embedded = plus(from.x, 1 / GAMMA, change);
  // A drive that switches at the very end of the step belongs to the next one.
  const late = energy.on(space, points, time + step * (1 - 1e-9));
  const x = solveStage(late, plus(from.x, (1 - GAMMA) / GAMMA, change), embedded.slice(), true);
  if (!x) return undefined;
  // The embedded solution overshoots in stiff modes, which the method itself damps. The Jacobian filters those out.
  return { x, error: inertia * sizeOf(late, space.solver.solve(late.massTimes(plus(x, -1, embedded)))) };
}
