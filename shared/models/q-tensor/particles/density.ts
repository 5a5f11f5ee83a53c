import type { Q } from '../../../core/tensor';
import type { Axis, Vec3 } from '../../../core/vector';
import { type Landau, LandauExpansion } from '../../../physics/order/landau';
import type { FreeEnergy } from '../free-energy';
import { Elasticity } from './elasticity';
import { DERIVATIVES } from './kernel';

/** The bulk and elastic terms of the free energy at one particle. Fill `q` and `derivatives`, call `prepare`, then ask. */
export class Density {
  readonly q = new Float64Array(5);
  /** Five components for each slot of kernel.ts. */
  readonly derivatives = new Float64Array(5 * DERIVATIVES.length);
  private readonly landau: Landau;
  private readonly bulk: LandauExpansion;
  private readonly bulkGradient = new Float64Array(5);
  private readonly elasticity: Elasticity;

  /** Q varies only along `axes`. */
  constructor(energy: FreeEnergy, axes: readonly Axis[]) {
    this.landau = energy.landau;
    this.bulk = new LandauExpansion(energy.landau);
    this.elasticity = new Elasticity(energy, axes, this.q, this.derivatives);
  }

  prepare(): void {
    this.elasticity.prepare();
  }

  /**
   * Writes the molecular field H without the applied fields, and the 5 × 5 stiffness of the bulk energy. That is its
   * Hessian, raised until neither a turn of Q nor a change of its size lowers the energy, so that an implicit step with
   * it never climbs to a saddle.
   */
  linearise(molecularField: Float64Array, stiffness: Float64Array): void {
    this.bulk.evaluate(this.q, this.bulkGradient, stiffness);
    const lift = Math.max(0, -this.leastCurvature());
    for (let a = 0; a < 5; a++) {
      molecularField[a] = -this.bulkGradient[a];
      stiffness[6 * a] += lift;
    }
    this.elasticity.addMolecularField(molecularField);
  }

  /** The elastic force on a surface whose normal points into the fluid. */
  traction(normal: Vec3): Q {
    return this.elasticity.traction(normal);
  }

  elasticEnergy(): number {
    return this.elasticity.energy();
  }

  /** The lesser of the bulk energy's curvatures along a turn of a uniaxial Q and along a change of its size. */
  private leastCurvature(): number {
    const { q, bulkGradient } = this;
    const { a, c } = this.landau;
    let traceOfSquare = 0;
    let radialSlope = 0;
    for (let i = 0; i < 5; i++) {
      traceOfSquare += q[i] * q[i];
      radialSlope += q[i] * bulkGradient[i];
    }
    // The energy is the same all along a turn, so its curvature that way is q·∇f/|q|².
    const turning = traceOfSquare > 0 ? radialSlope / traceOfSquare : a;
    // This is q·∇∇f q/|q|² without its part 18e (tr Q³)²/tr Q², which is never negative.
    const stretching = 2 * turning - a + c * traceOfSquare;
    return Math.min(turning, stretching);
  }
}
