import { Anderson } from '../../numerics/anderson';
import type { Solve, SolveGoal } from '../../numerics/conjugate-gradients';
import { addScaled } from '../../numerics/vectors';
import type { StaggeredGrid, WallValues } from './grid';
import { addConvection, addDivergence, addGradient, addLaplacian, gradientEnergy } from './operators';
import { type Filter, Spectrum } from './spectral';

/** One implicit step of momentum: rate (u − from) + C(carrier)u − νΔu + ∇p = force, with ∇·u = 0. */
export interface Momentum {
  readonly rate: number;
  readonly from: Float64Array;
  readonly carrier: Float64Array;
}

/** An incompressible fluid of unit density. Velocities and pressures that it gives have their ghosts filled. */
export class Flow {
  private readonly spectra: readonly Spectrum[];
  private readonly poisson: Filter;
  private anderson?: Anderson;

  constructor(
    private readonly grid: StaggeredGrid,
    readonly viscosity: number,
    /** One for each component. */
    private readonly walls: readonly WallValues[],
  ) {
    this.spectra = grid.velocity.map((layout) => new Spectrum(grid, layout));
    this.poisson = new Spectrum(grid, grid.mirrored).inverseOf((eigenvalue) => -eigenvalue);
  }

  /** A change of velocity has walls at rest. */
  fill(u: Float64Array, isChange = false): void {
    const { grid, walls } = this;
    for (const [axis, part] of grid.parts(u).entries())
      grid.fill(part, grid.velocity[axis], isChange ? undefined : walls[axis]);
  }

  kineticEnergy(u: Float64Array): number {
    return 0.5 * this.grid.integral(u, u);
  }

  dissipation(u: Float64Array): number {
    return this.viscosity * gradientEnergy(this.grid, this.grid.velocity, u);
  }

  /** ∫|∇p|², which enters the energy law of a projection. */
  pressureEnergy(p: Float64Array): number {
    return gradientEnergy(this.grid, this.grid.mirrored, p);
  }

  /** The inverse of rate − (ν + extra)Δ, in place. */
  viscousInverse(rate: number, extra = 0): (u: Float64Array) => void {
    const filters = this.spectra.map((spectrum) =>
      spectrum.inverseOf((value) => rate + (this.viscosity + extra) * value),
    );
    return (u) => {
      for (const [axis, part] of this.grid.parts(u).entries()) filters[axis](part, part);
    };
  }

  /** Adds what the equation of momentum leaves over, without the force. */
  addResidual({ rate, from, carrier }: Momentum, u: Float64Array, p: Float64Array, out: Float64Array): void {
    const { grid } = this;
    const { cells, size } = grid;
    for (let first = 0; first < u.length; first += size) {
      for (let k = 0; k < cells.length; k++)
        out[first + cells[k]] += rate * (from[first + cells[k]] - u[first + cells[k]]);
    }
    addConvection(grid, -1, carrier, u, out);
    addLaplacian(grid, this.viscosity, u, out);
    addGradient(grid, -1, p, out);
  }

  /** Takes ∇ψ out of u, so that it has no divergence. Gives ψ. */
  project(u: Float64Array, isChange = false): Float64Array {
    const { grid } = this;
    const potential = grid.scalar();
    this.fill(u, isChange);
    addDivergence(grid, 1, u, potential);
    this.poisson(potential, potential);
    grid.fill(potential, grid.mirrored);
    addGradient(grid, -1, potential, u);
    this.fill(u, isChange);
    return potential;
  }

  /** Ends a step of incremental projection: makes the predicted velocity solenoidal, and gives the new pressure too. */
  correct(predicted: Float64Array, p: Float64Array, rate: number): { u: Float64Array; p: Float64Array } {
    const [u, next] = [predicted.slice(), p.slice()];
    addScaled(next, rate, this.project(u));
    return { u, p: next };
  }

  /** Solves for u, from the guess in it, with the pressure given and no force. `inverse` is that for this rate. */
  predict(
    momentum: Momentum,
    p: Float64Array,
    inverse: (u: Float64Array) => void,
    u: Float64Array,
    goal: SolveGoal,
  ): Solve {
    this.anderson ??= new Anderson(u.length);
    const update = (guess: Float64Array, out: Float64Array): void => {
      this.fill(guess);
      this.addResidual(momentum, guess, p, out);
      inverse(out);
    };
    const solve = this.anderson.solve(update, u, goal);
    this.fill(u);
    return solve;
  }
}
