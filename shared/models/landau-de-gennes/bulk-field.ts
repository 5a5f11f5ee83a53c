import type { BulkPotential } from '../../physics/order/potentials/potential';
import type { Scene } from './scene';

/** A bulk potential and its derivatives at every point of the mesh, for the Q last given to `evaluate`. */
export class BulkField {
  readonly values: Float64Array;
  /** Laid out like Q. */
  readonly gradient: Float64Array;
  /** A square block for each point. */
  readonly hessian: Float64Array;
  private readonly local = [5, 5, 25].map((size) => new Float64Array(size));

  constructor(
    private readonly scene: Scene,
    private readonly potential: BulkPotential = scene.potential,
  ) {
    const { mesh, components } = scene;
    this.values = new Float64Array(mesh.size);
    this.gradient = new Float64Array(components.length * mesh.size);
    this.hessian = new Float64Array(components.length ** 2 * mesh.size);
  }

  /** Gives the integral, by the lumped rule, or Infinity at the first point that is not admissible. */
  evaluate(q: Float64Array): number {
    const { mesh, components } = this.scene;
    const { size, mass } = mesh;
    const [here, slope, curvature] = this.local;
    const { values, gradient, hessian, potential } = this;
    const count = components.length;
    let total = 0;
    for (let point = 0, at = 0; point < size; point++) {
      for (let c = 0; c < count; c++) here[components[c]] = q[c * size + point];
      values[point] = potential.evaluate(here, slope, curvature);
      if (!(values[point] < Infinity)) return Infinity;
      total += mass[point] * values[point];
      for (let c = 0; c < count; c++) {
        gradient[c * size + point] = slope[components[c]];
        for (let d = 0; d < count; d++) hessian[at++] = curvature[5 * components[c] + components[d]];
      }
    }
    return total;
  }

  /** Adds mass × (factor × Hessian + shift) × x at the free points. */
  addCurvature(factor: number, shift: number, x: Float64Array, out: Float64Array): void {
    const { size, free, mass } = this.scene.mesh;
    const count = this.scene.components.length;
    const { hessian } = this;
    for (let point = 0, at = 0; point < free; point++) {
      for (let c = 0; c < count; c++) {
        let sum = 0;
        for (let d = 0; d < count; d++) sum += hessian[at++] * x[d * size + point];
        out[c * size + point] += mass[point] * (factor * sum + shift * x[c * size + point]);
      }
    }
  }
}
