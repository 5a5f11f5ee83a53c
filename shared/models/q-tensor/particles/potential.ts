import { boxSize } from '../../../core/box';
import { RunError } from '../../../core/errors';
import { matrixOf, tensorAt } from '../../../core/tensor';
import type { Axis } from '../../../core/vector';
import { Anderson } from '../../../numerics/anderson';
import type { FreeEnergy } from '../free-energy';
import type { Cloud, Particle } from './cloud';
import { DERIVATIVES, SECOND } from './kernel';
import { buildStencils, laplacianShare, type Stencils } from './stencils';
import { changeBy, type Rows, sweepScalars } from './sweeps';

/** Of the potential, as a share of the voltage, by dimension. A sweep changes it by this over the square of the particles across. */
const ACCURACIES = [1e-4, 1e-3, 3e-3];
const MOST_SWEEPS = 2000;

/** Solves ∇·(ε∇V) = 0 in the liquid crystal and the solids, with V = 0 on the low face and 1 on the high one. */
export class Potential {
  /** The solids' stencils. A particle on their surface has one on either side, and its row matches the two fluxes. */
  readonly solid: Stencils;
  private readonly rows: Rows;
  private readonly rhs: Float64Array;
  private readonly anderson: Anderson;
  /** The entries of ε, each in the slot of the second derivative with its two axes. */
  private readonly permittivities: Float64Array;

  constructor(
    private readonly cloud: Cloud,
    private readonly fluid: Stencils,
    private readonly across: Axis,
  ) {
    const { particles } = cloud;
    this.solid = buildStencils(cloud, -1, (particle) => !this.electrodeAt(particle));
    const starts = new Int32Array(particles.length + 1);
    const columns: number[] = [];
    particles.forEach((particle, i) => {
      for (const side of this.electrodeAt(particle) ? [] : [fluid, this.solid]) {
        columns.push(...side.columns.subarray(side.starts[i], side.starts[i + 1]));
      }
      starts[i + 1] = columns.length;
    });
    const [links, inverses] = [new Float64Array(columns.length), new Float64Array(particles.length).fill(1)];
    this.rows = { starts, columns: Int32Array.from(columns), links, inverses };
    this.rhs = Float64Array.from(particles, (particle) => Number(this.electrodeAt(particle) === 1));
    this.permittivities = new Float64Array(9 * particles.length);
    this.anderson = new Anderson(particles.length);
  }

  /** That of a uniform dielectric. */
  guess(): Float64Array {
    const gap = boxSize(this.cloud.grid)[this.across];
    return Float64Array.from(this.cloud.particles, ({ position }) => position[this.across] / gap);
  }

  /** The potential for this Q, found from an earlier one. */
  solve(q: Float64Array, energy: FreeEnergy, earlier: Float64Array): Float64Array {
    for (let i = 0; i < this.cloud.fluidCount; i++) {
      const matrix = matrixOf(tensorAt(q, i));
      for (let slot = 3; slot < 9; slot++) {
        const entry = matrix[DERIVATIVES[slot][0]][DERIVATIVES[slot][1]];
        this.permittivities[9 * i + slot] = energy.dielectric * entry + (slot < 6 ? energy.meanPermittivity : 0);
      }
    }
    this.cloud.particles.forEach((particle, i) => {
      if (!this.electrodeAt(particle)) this.assembleRow(i, energy.solidPermittivity);
    });
    const potential = earlier.slice();
    const goal = {
      tolerance: ACCURACIES[this.cloud.axes.length - 1] / this.cloud.rows[this.across].places.length ** 2,
      maxIterations: MOST_SWEEPS,
    };
    const update = changeBy((x) => sweepScalars(this.rows, this.rhs, x));
    if (this.anderson.solve(update, potential, goal).outcome === 'converged') return potential;
    throw new RunError('the potential did not converge. Lower the voltage, or use more particles.');
  }

  /** −1 on the low electrode, +1 on the high one. */
  private electrodeAt({ faces }: Particle): number | undefined {
    return faces.find(({ axis }) => axis === this.across)?.side;
  }

  /** ε:∇∇V + (∇·ε)·∇V = 0. On a surface both sides add theirs, with the flux ν·ε∇V over half a layer. */
  private assembleRow(i: number, solidPermittivity: number): void {
    const { fluid, solid, permittivities } = this;
    const particle = this.cloud.particles[i];
    const { starts, links, inverses } = this.rows;
    const inFluid = starts[i] - fluid.starts[i];
    const inSolid = inFluid + fluid.starts[i + 1] - solid.starts[i];
    links.fill(0, starts[i], starts[i + 1]);
    const [from, to] = [fluid.starts[i], fluid.starts[i + 1]];
    /** Row `slot` of ∇·ε + ε·ν/δ. */
    const firstShare = (slot: number): number => {
      let share = 0;
      for (const axis of this.cloud.axes) {
        const entry = SECOND[slot][axis];
        share += (particle.facing?.[axis] ?? 0) * permittivities[9 * i + entry];
        for (let at = from; at < to; at++)
          share += fluid.weights[axis][at] * permittivities[9 * fluid.columns[at] + entry];
      }
      return share;
    };
    for (const slot of fluid.slots) {
      const share = slot < 3 ? firstShare(slot) : (slot < 6 ? 1 : 2) * permittivities[9 * i + slot];
      const weights = fluid.weights[slot];
      for (let at = from + 1; at < to; at++) links[inFluid + at] += share * weights[at];
      const solidShare = solidPermittivity * laplacianShare(particle, -1, slot);
      for (let at = solid.starts[i] + 1; at < solid.starts[i + 1]; at++)
        links[inSolid + at] += solidShare * solid.weights[slot][at];
    }
    let sum = 0;
    for (let at = starts[i]; at < starts[i + 1]; at++) sum += links[at];
    inverses[i] = -1 / sum;
  }
}
