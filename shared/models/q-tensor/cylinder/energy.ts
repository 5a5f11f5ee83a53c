import { contract, type Q, tensorAt } from '../../../core/tensor';
import { type Landau, LandauExpansion } from '../../../physics/order/landau';
import type { CylinderMesh, DiscMatrices } from '../../../solvers/elements/cylinder';

export interface CylinderEnergies {
  readonly bulkEnergy: number;
  readonly elasticEnergy: number;
  readonly fieldEnergy: number;
  /** The largest length of ∂F/∂q at a free node. */
  readonly force: number;
}

/**
 * The discrete energy on the cylinder's mesh,
 *
 *     F = ½ q·(L1 K + a M) q + Σ V (g(q) − pull·q),
 *
 * where K and M are the stiffness and mass matrices, V is a node's volume and g is the Landau expansion without its
 * term in a. So the quadratic terms are integrated exactly, and the others are lumped at the nodes.
 */
export class CylinderEnergy {
  readonly disc: DiscMatrices;
  /** The entries of L1 K + a M between two nodes of one inner layer, laid out like the disc's. */
  readonly sameLayer: Float64Array;
  /** The entries of L1 K + a M between nodes of neighbouring layers. */
  readonly nextLayer: Float64Array;
  /** V for the nodes of an inner layer. The two end layers have half of it. */
  readonly volumes: Float64Array;
  /** This is g. */
  readonly lumped: LandauExpansion;

  constructor(
    readonly mesh: CylinderMesh,
    private readonly landau: Landau,
    readonly l1: number,
  ) {
    this.disc = mesh.discMatrices();
    const { mass, stiffness, starts } = this.disc;
    const h = mesh.height;
    // Along the axis, linear elements of height h have the mass h (1, 4, 1)/6 and the stiffness (−1, 2, −1)/h.
    const inPlane = stiffness.map((value, at) => l1 * value + landau.a * mass[at]);
    this.sameLayer = inPlane.map((value, at) => (2 * h * value) / 3 + (2 * l1 * mass[at]) / h);
    this.nextLayer = inPlane.map((value, at) => (h * value) / 6 - (l1 * mass[at]) / h);
    this.volumes = Float64Array.from(
      { length: mesh.perLayer },
      (_, node) => h * mass.subarray(starts[node], starts[node + 1]).reduce((sum, value) => sum + value),
    );
    this.lumped = new LandauExpansion({ ...landau, a: 0 });
  }

  measure(q: Float64Array, pull: Q): CylinderEnergies {
    const { mesh, landau, l1 } = this;
    const total = { bulkEnergy: 0, elasticEnergy: 0, fieldEnergy: 0, force: 0 };
    const massTimesQ = new Float64Array(5);
    const stiffnessTimesQ = new Float64Array(5);
    const own = new Float64Array(5);
    const gradient = new Float64Array(5);
    const hessian = new Float64Array(25);
    for (let layer = 0; layer <= mesh.shape.axial; layer++) {
      const atEnd = layer === 0 || layer === mesh.shape.axial;
      for (let node = 0; node < mesh.perLayer; node++) {
        const here = tensorAt(q, layer * mesh.perLayer + node);
        const volume = (atEnd ? 0.5 : 1) * this.volumes[node];
        own.set(here);
        const lumpedDensity = this.lumped.evaluate(own, gradient, hessian);
        this.applyMatrices(q, layer, node, massTimesQ, stiffnessTimesQ);
        total.bulkEnergy += (landau.a / 2) * contract(here, tensorAt(massTimesQ, 0)) + volume * lumpedDensity;
        total.elasticEnergy += (l1 / 2) * contract(here, tensorAt(stiffnessTimesQ, 0));
        total.fieldEnergy -= volume * contract(here, pull);
        if (atEnd || node >= mesh.wall) continue;
        let forceSquared = 0;
        for (let i = 0; i < 5; i++) {
          forceSquared += (l1 * stiffnessTimesQ[i] + landau.a * massTimesQ[i] + volume * (gradient[i] - pull[i])) ** 2;
        }
        total.force = Math.max(total.force, Math.sqrt(forceSquared));
      }
    }
    return total;
  }

  /** Writes one node's rows of M q and K q. Each matrix is a product of the disc's and those along the axis. */
  private applyMatrices(
    q: Float64Array,
    layer: number,
    node: number,
    massTimesQ: Float64Array,
    stiffnessTimesQ: Float64Array,
  ): void {
    const { starts, columns, mass, stiffness } = this.disc;
    const { height, perLayer, shape } = this.mesh;
    const elementsMet = layer === 0 || layer === shape.axial ? 1 : 2;
    massTimesQ.fill(0);
    stiffnessTimesQ.fill(0);
    for (let other = Math.max(0, layer - 1); other <= Math.min(shape.axial, layer + 1); other++) {
      const axialMass = other === layer ? (elementsMet * height) / 3 : height / 6;
      const axialStiffness = other === layer ? elementsMet / height : -1 / height;
      for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
        const massEntry = mass[entry] * axialMass;
        const stiffnessEntry = stiffness[entry] * axialMass + mass[entry] * axialStiffness;
        const neighbour = 5 * (other * perLayer + columns[entry]);
        for (let i = 0; i < 5; i++) {
          massTimesQ[i] += massEntry * q[neighbour + i];
          stiffnessTimesQ[i] += stiffnessEntry * q[neighbour + i];
        }
      }
    }
  }
}
