import { RunError } from '../../../core/errors';
import { contract, tensor, tensorAt, uniaxial } from '../../../core/tensor';
import { dot, type Vec3 } from '../../../core/vector';
import { Anderson } from '../../../numerics/anderson';
import { DenseSolver } from '../../../numerics/dense';
import { pullAt } from '../meshes/uniform-fields';
import { anchoringForce } from './anchors';
import { fieldAt, type Setting, type State, visit } from './setting';
import type { Shear } from './shear';
import { laplacianShare } from './stencils';
import { changeBy, type Rows, sweepTensors } from './sweeps';
import { movedBy } from './turn';

export interface Trial {
  readonly q: Float64Array;
  /** ΔQ of the linear system. */
  readonly change: Float64Array;
  /** The largest |ΔQ| of a particle that no strong surface holds, over S0. */
  readonly size: number;
  /** The largest |H| of a particle that no strong surface holds before the step. */
  readonly force: number;
}

/** The largest |ΔQ| in one step, over S0. It is a turn by 10°. */
export const LARGEST_CHANGE = 0.25;
/** The share of the first sweep's change that the last may still make. In one dimension sweeps cost little. */
const TOLERANCES = [1e-4, 2e-2, 2e-2];
const MOST_SWEEPS = 1000;

/**
 * The linearly implicit Euler step (μ/Δt + B − L∇²) ΔQ = H, with B the bulk's stiffness. A particle on a surface adds
 * (μ_S/Δt + W − L ν·∇) ΔQ = ν·Π − ∂f_S/∂Q, spread over half a layer: alone, that equation is unstable on a convex edge.
 * The left sides only approximate the Jacobian, which leaves equilibria exact.
 */
export class ImplicitStep {
  private readonly rows: Rows;
  private readonly force: Float64Array;
  private readonly anderson: Anderson;
  private readonly free: readonly boolean[];
  private readonly block = new Float64Array(25);
  private readonly blockSolver = new DenseSolver(5);
  private readonly local = new Float64Array(5);

  constructor(private readonly setting: Setting) {
    const { cloud, stencils, pace } = setting;
    const { starts, columns, slots, weights } = stencils;
    const links = new Float64Array(columns.length);
    for (let i = 0; i < cloud.fluidCount; i++) {
      for (const slot of slots) {
        const share = laplacianShare(cloud.particles[i], 1, slot);
        for (let at = starts[i]; at < starts[i + 1]; at++) links[at] -= pace.elastic * share * weights[slot][at];
      }
    }
    this.rows = { starts, columns, links, inverses: new Float64Array(25 * cloud.fluidCount) };
    this.free = setting.anchors.map((held) => !held.some(({ strong }) => strong));
    this.force = new Float64Array(5 * cloud.fluidCount);
    this.anderson = new Anderson(this.force.length);
  }

  /** With the drives as they are at `time`. Throws a RunError if the linear system cannot be solved. */
  attempt(state: State, time: number, step: number, shear?: Shear): Trial {
    const { cloud, pace } = this.setting;
    shear?.prepare(state.q, time);
    const force = this.assemble(state, time, step, shear);
    const change = this.solve(step, shear);
    const q = new Float64Array(change.length);
    let size = 0;
    for (let i = 0; i < cloud.fluidCount; i++) {
      const own = tensorAt(change, i);
      const share = Math.sqrt(contract(own, own)) / pace.energy.order;
      // A strong surface can make Q jump however short the step is, so it is held back and catches up later.
      const limited = share > LARGEST_CHANGE ? tensor((a) => (own[a] * LARGEST_CHANGE) / share) : own;
      if (this.free[i]) size = Math.max(size, share);
      q.set(movedBy(tensorAt(state.q, i), limited, pace.energy.order), 5 * i);
    }
    return { q, change, size, force };
  }

  private assemble({ q, potential }: State, time: number, step: number, shear?: Shear): number {
    const { setting, block, local, rows } = this;
    const { cloud, pace, density, scenario } = setting;
    const energy = pace.energyAt(time);
    const pull = pullAt(scenario.drive, energy, time);
    const voltage = pace.voltageAt(time);
    const explicit = pace.explicitStiffness(time);
    const friction = 1 / (pace.transport.mobility * step);
    let largest = 0;
    for (let i = 0; i < cloud.fluidCount; i++) {
      const { facing } = cloud.particles[i];
      visit(setting, q, i);
      density.linearise(local, block);
      const field = fieldAt(setting, potential, voltage, i);
      const electric = uniaxial(field, energy.dielectric / 2);
      for (let a = 0; a < 5; a++) local[a] += pull[a] + electric[a];
      shear?.easeFriction(i, block, 1 / step);
      if (facing) this.addSurface(i, facing, friction * scenario.dynamics.surfaceLength);
      const diagonal = rows.links[rows.starts[i]] + Math.max(friction, explicit(dot(field, field)));
      if (this.free[i])
        largest = Math.max(largest, local[0] ** 2 + local[1] ** 2 + local[2] ** 2 + local[3] ** 2 + local[4] ** 2);
      for (let a = 0; a < 5; a++) block[6 * a] += diagonal;
      if (!this.blockSolver.invert(block))
        throw new RunError('Q is no longer finite. Weaken the drive, or use more particles.');
      rows.inverses.set(block, 25 * i);
      this.force.set(local, 5 * i);
    }
    return Math.sqrt(largest);
  }

  private addSurface(index: number, facing: Vec3, friction: number): void {
    const { block, local } = this;
    const { density, anchors, pace, cloud } = this.setting;
    const slopes = density.derivatives;
    // A surface without any anchor mirrors Q.
    const flux =
      anchors[index].length > 0
        ? density.traction(facing)
        : tensor((a) => pace.elastic * dot(facing, [slopes[a], slopes[5 + a], slopes[10 + a]]));
    for (let a = 0; a < 5; a++) local[a] += flux[a];
    for (const anchor of anchors[index]) {
      const share = anchor.area / cloud.particles[index].volume;
      const force = anchoringForce(anchor, density.q);
      for (let a = 0; a < 5; a++) {
        local[a] += share * force[a];
        block[6 * a] += anchor.strong ? 0 : share * friction;
        for (let b = 0; b < 5; b++) block[5 * a + b] += share * anchor.stiffness[a][b];
      }
    }
  }

  private solve(step: number, shear?: Shear): Float64Array {
    const { force, rows } = this;
    const total = shear ? force.slice() : force;
    const sweep = (x: Float64Array): void => {
      if (shear) total.set(force);
      shear?.addForce(x, step, total);
      sweepTensors(rows, total, x);
    };
    const change = new Float64Array(force.length);
    sweep(change);
    const first = Math.sqrt(change.reduce((sum, part) => sum + part * part, 0) / change.length);
    const goal = { tolerance: TOLERANCES[this.setting.cloud.axes.length - 1] * first, maxIterations: MOST_SWEEPS };
    const { outcome } = this.anderson.solve(changeBy(sweep), change, goal);
    if (outcome === 'converged') return change;
    throw new RunError(
      'the implicit step did not converge. Shorten scheme.timeStep, or grade the particles more gently.',
    );
  }
}
