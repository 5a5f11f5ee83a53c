import { matrixOf, tensor } from '../../core/tensor';
import { applyLinks, linkTotals, sumOverLinks } from '../../numerics/links';
import { addScaled } from '../../numerics/vectors';
import { clearFixed } from '../../solvers/nodes/mesh';
import { addTransposed, cellDifferences, type Differences, differentiate, pointDifferences } from './differences';
import type { Scene } from './scene';

/** (L1/2)|∇Q|² + (L2/2)|div Q|² from derivatives at sample points. */
class SampledEnergy {
  private readonly divergence: Float64Array[];
  /** One derivative of one component, and what it adds to each component of the divergence. */
  private readonly slopes: { part: number; axis: number; values: Float64Array; shares: readonly number[] }[];

  constructor(
    private readonly scene: Scene,
    private readonly differences: Differences,
    private readonly l1: number,
    private readonly l2: number,
  ) {
    const blank = (): Float64Array => new Float64Array(differences.volumes.length);
    this.divergence = [blank(), blank(), blank()];
    this.slopes = scene.components.flatMap((component, part) => {
      const basis = matrixOf(tensor((i) => Number(i === component)));
      const all = scene.mesh.lattice.axes.map((b, axis) => ({ part, axis, values: blank(), shares: basis[b] }));
      return all.filter(({ shares }) => l1 !== 0 || shares.some(Boolean));
    });
  }

  energy(q: Float64Array): number {
    this.sample(q);
    const { volumes } = this.differences;
    const integral = (values: Float64Array): number => values.reduce((sum, v, i) => sum + volumes[i] * v * v, 0);
    const gradient = this.slopes.reduce((sum, { values }) => sum + integral(values), 0);
    return 0.5 * (this.l1 * gradient + this.l2 * this.divergence.reduce((sum, values) => sum + integral(values), 0));
  }

  addGradient(q: Float64Array, out: Float64Array): void {
    const { size } = this.scene.mesh;
    this.sample(q);
    for (const { part, axis, values, shares } of this.slopes) {
      for (let i = 0; i < values.length; i++) values[i] *= this.l1;
      for (let a = 0; a < 3; a++) if (shares[a] !== 0) addScaled(values, this.l2 * shares[a], this.divergence[a]);
      addTransposed(this.differences, axis, values, out.subarray(part * size));
    }
  }

  private sample(q: Float64Array): void {
    for (const values of this.divergence) values.fill(0);
    for (const { part, axis, values, shares } of this.slopes) {
      differentiate(this.differences, axis, q.subarray(part * this.scene.mesh.size), values);
      for (let a = 0; a < 3; a++) if (shares[a] !== 0) addScaled(this.divergence[a], shares[a], values);
    }
  }
}

/** The part of the energy that is quadratic in Q: elasticity and a droplet's anchoring. Its operator is its exact Hessian. */
export class Elasticity {
  private readonly weights: Float64Array;
  private readonly totals: Float64Array;
  private readonly sampled?: SampledEnergy;

  constructor(private readonly scene: Scene) {
    const { mesh, scenario } = scene;
    const { l1, l2 } = scenario.material;
    const onLinks = scenario.numerics.stencil === 'links';
    this.weights = mesh.stiffness.map((weight) => (onLinks ? l1 * weight : 0));
    this.totals = new Float64Array(mesh.size);
    linkTotals(mesh, this.weights, this.totals);
    if (!onLinks) this.sampled = new SampledEnergy(scene, cellDifferences(mesh), l1, l2);
    else if (l2 !== 0) this.sampled = new SampledEnergy(scene, pointDifferences(mesh), 0, l2);
  }

  energies(q: Float64Array): { elastic: number; surface: number } {
    const elastic = 0.5 * sumOverLinks(this.scene.mesh, this.weights, q) + (this.sampled?.energy(q) ?? 0);
    return { elastic, surface: this.penalise(q, 1) };
  }

  /** The derivative of the energy, at the free points. */
  gradient(q: Float64Array, out: Float64Array): void {
    this.differentiate(q, 1, out);
  }

  /** The Hessian times a change. With no L2 and no droplet, the change may be a single component. */
  apply(change: Float64Array, out: Float64Array): void {
    this.differentiate(change, 0, out);
  }

  private differentiate(q: Float64Array, targetShare: number, out: Float64Array): void {
    applyLinks(this.scene.mesh, this.totals, this.weights, q, out);
    this.sampled?.addGradient(q, out);
    this.penalise(q, targetShare, out);
    clearFixed(this.scene.mesh, out);
  }

  private penalise(q: Float64Array, targetShare: number, gradient?: Float64Array): number {
    const { penalties, components, mesh } = this.scene;
    let energy = 0;
    for (const { point, weight, direction, target } of penalties) {
      let miss = -targetShare * target;
      for (let c = 0; c < components.length; c++) miss += direction[components[c]] * q[c * mesh.size + point];
      energy += weight * miss * miss;
      if (!gradient) continue;
      for (let c = 0; c < components.length; c++) {
        gradient[c * mesh.size + point] += 2 * weight * miss * direction[components[c]];
      }
    }
    return energy;
  }
}
