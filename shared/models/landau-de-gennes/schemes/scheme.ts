import { contract } from '../../../core/tensor';
import { ConjugateGradients, type LinearSystem } from '../../../numerics/conjugate-gradients';
import { LinkSystem } from '../../../numerics/multigrid';
import { requireConverged } from '../../../solvers/converged';
import type { Energies, StepAccount } from '../../../solvers/nodes/ledger';
import { Elasticity } from '../elasticity';
import type { Scene } from '../scene';

/** What a scheme carries from step to step: Q, and whatever else it names. All are vectors on the mesh. */
export type State = Readonly<Record<string, Float64Array>> & { readonly q: Float64Array };

export interface Step {
  readonly state: State;
  readonly account: StepAccount;
  readonly newtonIterations?: number;
}

export interface Scheme {
  /** Makes ready to step from a state that it gave before, or from Q alone. */
  open(state: State): Energies & { readonly state: State };
  /** Steps from the state last opened or given, whose arrays it leaves untouched. */
  step(state: State): Step;
}

export const SHORTER_STEP = 'Shorten scheme.timeStep, or choose the scheme convex-splitting, which takes any step.';

/** What all the schemes work with. */
export class Workshop {
  readonly elasticity: Elasticity;
  /** 1/(mobility × time step). */
  readonly friction: number;
  linearIterations = 0;
  private readonly solver = new ConjugateGradients();

  constructor(
    readonly scene: Scene,
    readonly timeStep: number,
  ) {
    this.elasticity = new Elasticity(scene);
    this.friction = 1 / (scene.scenario.material.mobility * timeStep);
  }

  vector(): Float64Array {
    return new Float64Array(this.scene.start.length);
  }

  quadraticEnergy(q: Float64Array): number {
    const { elastic, surface } = this.elasticity.energies(q);
    return elastic + surface;
  }

  /** ∫|x|², by the lumped rule. */
  square(x: Float64Array): number {
    const { size, mass } = this.scene.mesh;
    let sum = 0;
    for (let first = 0; first < x.length; first += size) {
      for (let point = 0; point < size; point++) sum += mass[point] * x[first + point] ** 2;
    }
    return sum;
  }

  /** The same for each component, and near `share` × elasticity + `reaction` × mass. */
  preconditioner(share: number, reaction: number): LinkSystem {
    const { mesh, scenario, penalties } = this.scene;
    const { l1, l2 } = scenario.material;
    const system = new LinkSystem(mesh);
    system.weights.set(mesh.stiffness.map((weight) => share * (l1 + l2 / 3) * weight));
    system.reaction.set(mesh.mass.map((mass) => reaction * mass));
    for (const { point, weight, direction } of penalties) {
      system.reaction[point] += (2 * share * weight * contract(direction, direction)) / 5;
    }
    system.update();
    return system;
  }

  solve(system: LinearSystem, b: Float64Array, x: Float64Array, tolerance: number, remedy: string): void {
    const { maxIterations } = this.scene.scenario.numerics;
    const solve = this.solver.solve(system, b, x, { tolerance, maxIterations });
    this.linearIterations += requireConverged(solve, solve.outcome === 'too slow' ? SLOW_SOLVE : remedy);
  }
}

const SLOW_SOLVE = 'Shorten scheme.timeStep, or raise numerics.maxIterations.';
