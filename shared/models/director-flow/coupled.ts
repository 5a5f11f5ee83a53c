import { Anderson } from '../../numerics/anderson';
import type { Solve } from '../../numerics/conjugate-gradients';
import { addScaled } from '../../numerics/vectors';
import { addLaplacian } from '../../solvers/staggered/operators';
import { type Filter, Spectrum } from '../../solvers/staggered/spectral';
import { type Turning, transport, transportTransposed, turningOf } from '../../solvers/staggered/transport';
import type { Scene } from './scene';

type Fields = Readonly<Record<'d' | 'u' | 'p', Float64Array>>;

/**
 * The system that all three vector schemes solve for d, u and p:
 *
 *   ḋ ≡ rate (d − d0) + T(e)u = γ(Δd − q e),        ε² q = excess + 2e·(d − d0),
 *   rate (u − u0) + C(w)u − νΔu + ∇p + (λ/γ) T(e)ᵀḋ = 0,        ∇·u = 0.
 */
export interface Stage {
  readonly d0: Float64Array;
  readonly u0: Float64Array;
  readonly excess: Float64Array;
  /** e and w. Without them they are d and u themselves, and the system is nonlinear. */
  readonly about?: { readonly d: Float64Array; readonly u: Float64Array };
  /** Holds p as given and leaves the divergence free, for a projection afterwards. */
  readonly keepsPressure?: boolean;
}

export interface Solution extends Fields {
  /** ε²q. */
  readonly excess: Float64Array;
  readonly dissipation: number;
  readonly solve: Solve;
}

/** Iterates on everything at once. Each update inverts the parts with constant coefficients, by transforms. */
export class CoupledSolver {
  private readonly anderson: Anderson;
  private readonly turning: Turning;
  private readonly directorInverse: Filter;
  private readonly viscousInverse: (u: Float64Array) => void;
  private readonly extraViscosity: number;
  /** The unknown is p over this, which makes it comparable with u. */
  private readonly pressureScale: number;
  private readonly motion: Float64Array;
  private readonly damping: Float64Array;
  private readonly stretch: Float64Array;
  private readonly pressure: Float64Array;

  constructor(
    private readonly scene: Scene,
    private readonly rate: number,
  ) {
    const { grid, flow, layout, scenario } = scene;
    const { relaxation, elasticity, shape, viscosity } = scenario.material;
    this.turning = turningOf(shape);
    this.extraViscosity = (0.5 * elasticity * (this.turning.along ** 2 + this.turning.across ** 2)) / relaxation;
    this.directorInverse = new Spectrum(grid, layout).inverseOf((eigenvalue) => rate + relaxation * eigenvalue);
    this.viscousInverse = flow.viscousInverse(rate, this.extraViscosity);
    const length = grid.spacing * Math.sqrt(Math.max(...grid.grid.cells));
    this.pressureScale = rate * length + (viscosity + this.extraViscosity) / length;
    this.motion = grid.vector();
    [this.damping, this.stretch, this.pressure] = [grid.scalar(), grid.scalar(), grid.scalar()];
    this.anderson = new Anderson(2 * this.motion.length + grid.size);
  }

  solve(stage: Stage, guess: Fields): Solution {
    const { grid, flow, scenario } = this.scene;
    const { elasticity, relaxation, coreSize } = scenario.material;
    const x = new Float64Array(2 * this.motion.length + grid.size);
    const { d, u, p } = this.split(x);
    d.set(guess.d);
    u.set(guess.u);
    addScaled(p, 1 / this.pressureScale, guess.p);
    const solve = this.anderson.solve(
      (at, out) => this.update(stage, this.split(at), this.split(out)),
      x,
      scenario.numerics,
    );

    this.prepare(stage, { d, u, p });
    const e = stage.about?.d ?? d;
    const excess = stage.excess.slice();
    for (let at = 0; coreSize > 0 && at < d.length; at++) excess[at % grid.size] += 2 * e[at] * (d[at] - stage.d0[at]);
    const dissipation = flow.dissipation(u) + (elasticity / relaxation) * grid.integral(this.motion, this.motion);
    return { d: d.slice(), u: u.slice(), p: this.pressure.slice(), excess, dissipation, solve };
  }

  private split(x: Float64Array): Fields {
    const { length } = this.motion;
    return { d: x.subarray(0, length), u: x.subarray(length, 2 * length), p: x.subarray(2 * length) };
  }

  /** Fills the ghosts, and works out p and ḋ. */
  private prepare({ d0, about }: Stage, { d, u, p }: Fields): void {
    const { scene, motion, rate, pressure } = this;
    const { grid } = scene;
    scene.fillDirector(d);
    scene.flow.fill(u);
    addScaled(pressure.fill(0), this.pressureScale, p);
    grid.fill(pressure, grid.mirrored);
    transport(grid, this.turning, about?.d ?? d, u, motion);
    const { cells, size } = grid;
    for (let first = 0; first < d.length; first += size) {
      for (let k = 0; k < cells.length; k++)
        motion[first + cells[k]] += rate * (d[first + cells[k]] - d0[first + cells[k]]);
    }
  }

  private update(stage: Stage, now: Fields, out: Fields): void {
    const { scene, motion, rate } = this;
    const { grid, flow, scenario } = scene;
    const { elasticity, relaxation, viscosity } = scenario.material;
    const about = stage.about ?? now;
    this.prepare(stage, now);
    addScaled(out.d, -1, motion);
    addLaplacian(grid, relaxation, now.d, out.d);
    this.correctDirector(stage, now.d, about.d, out.d);
    if (!scenario.flow) return;

    addScaled(motion, rate, out.d);
    for (let at = 0; at < motion.length; at++) motion[at] *= -elasticity / relaxation;
    transportTransposed(grid, this.turning, about.d, motion, out.u);
    flow.addResidual({ rate, from: stage.u0, carrier: about.u }, now.u, this.pressure, out.u);
    this.viscousInverse(out.u);
    if (stage.keepsPressure) return;
    const potential = flow.project(out.u, true);
    addScaled(out.p, rate / this.pressureScale, potential);
    addLaplacian(grid, -(viscosity + this.extraViscosity) / this.pressureScale, potential, out.p);
  }

  /**
   * Turns the residual without its penalty into a correction. Along e the penalty may be far stiffer than anything else,
   * and is infinitely so at ε = 0; that part is damped on both sides of the transform, and solved cell by cell instead.
   */
  private correctDirector({ d0, excess }: Stage, d: Float64Array, e: Float64Array, r: Float64Array): void {
    const { scene, rate, damping, stretch } = this;
    const { cells, size, axes, spacing } = scene.grid;
    const { relaxation, coreSize } = scene.scenario.material;
    const stiffness = relaxation / coreSize ** 2;
    const diagonal = rate + (2 * axes.length * relaxation) / spacing ** 2;
    for (let k = 0; k < cells.length; k++) {
      const i = cells[k];
      let square = 1e-30;
      let moved = 0;
      let along = 0;
      for (let at = i; at < d.length; at += size) {
        square += e[at] * e[at];
        moved += e[at] * (d[at] - d0[at]);
        along += e[at] * r[at];
      }
      const kept = rate / (rate + 2 * stiffness * square);
      const left = coreSize > 0 ? along / square - stiffness * (excess[i] + 2 * moved) : 0;
      stretch[i] =
        coreSize > 0 ? (left * (1 - kept)) / (diagonal + 2 * stiffness * square) : -(moved + excess[i] / 4) / square;
      damping[i] = (1 - Math.sqrt(kept)) / square;
      const change = Math.sqrt(kept) * left - along / square;
      for (let at = i; at < d.length; at += size) r[at] += change * e[at];
    }
    this.directorInverse(r, r);
    for (let k = 0; k < cells.length; k++) {
      const i = cells[k];
      let along = 0;
      for (let at = i; at < d.length; at += size) along += e[at] * r[at];
      for (let at = i; at < d.length; at += size) r[at] += (stretch[i] - damping[i] * along) * e[at];
    }
  }
}
