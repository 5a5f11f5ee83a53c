import { type Q, tensorAt } from '../../../core/tensor';
import { AXES, type Axis, type Vec3 } from '../../../core/vector';
import type { FreeEnergy } from '../free-energy';
import { SECOND } from './kernel';
import { addCurlTerm, addProjection, contractMatrices, newMatrix, productAt, writeMatrix } from './matrices';

/**
 * The elastic and chiral terms of the free energy at one point. Repeated indices are summed, D_i = ∂j Qij is the
 * divergence and C_ij = ε_ikl ∂k Qlj is the curl:
 *
 *     f = ½ (L1 ∂k Qij ∂k Qij + L2 D_i D_i + L3 ∂k Qij ∂j Qik + L4 Qkl ∂k Qij ∂l Qij) + 2q0 (L1 Q − L4 Q²):C
 *
 * Fill `q` and `derivatives`, call `prepare`, then ask.
 */
export class Elasticity {
  private readonly Q = newMatrix();
  /** dQ[k] is ∂k Q. */
  private readonly dQ = AXES.map(newMatrix);
  private readonly divergence = new Float64Array(3);
  private readonly curl = newMatrix();
  /** A result before it is made symmetric and traceless. */
  private readonly sum = newMatrix();
  private readonly scratch = newMatrix();

  /** `derivatives` holds five components for each slot of kernel.ts. Q varies only along `axes`. */
  constructor(
    private readonly constants: Pick<FreeEnergy, 'l1' | 'l2' | 'l3' | 'l4' | 'chirality'>,
    private readonly axes: readonly Axis[],
    private readonly q: Float64Array,
    private readonly derivatives: Float64Array,
  ) {}

  prepare(): void {
    const { axes, dQ, divergence, curl } = this;
    writeMatrix(this.q, 0, this.Q);
    for (let i = 0; i < 3; i++) divergence[i] = 0;
    for (let ij = 0; ij < 9; ij++) curl[ij] = 0;
    for (const k of axes) {
      writeMatrix(this.derivatives, 5 * k, dQ[k]);
      for (let i = 0; i < 3; i++) divergence[i] += dQ[k][3 * i + k];
      addCurlTerm(k, dQ[k], 1, curl);
    }
  }

  /** This is f. */
  energy(): number {
    const { axes, Q, dQ, divergence } = this;
    const { l1, l2, l3, l4, chirality } = this.constants;
    let twice = 0;
    for (const k of axes) {
      twice += l1 * contractMatrices(dQ[k], dQ[k]);
      for (const l of axes) twice += l4 * Q[3 * k + l] * contractMatrices(dQ[k], dQ[l]);
      for (const j of axes) twice += l3 * productAt(dQ[k], dQ[j], j, k);
    }
    for (let i = 0; i < 3; i++) twice += l2 * divergence[i] * divergence[i];
    return twice / 2 + 2 * chirality * contractMatrices(this.chiralWeight(), this.curl);
  }

  /**
   * ν_k Π_k, the elastic force on a surface whose normal ν points into the fluid. The flux is
   *
   *     Π_kij = ∂f/∂(∂k Qij) = L1 ∂k Qij + L2 D_i δ_jk + L3 ∂j Qik + L4 Qkl ∂l Qij − 2q0 ε_ikl (L1 Q − L4 Q²)_lj
   */
  traction(normal: Vec3): Q {
    const { Q, dQ, divergence, sum } = this;
    const { l1, l2, l3, l4, chirality } = this.constants;
    const chiralWeight = this.chiralWeight();
    sum.fill(0);
    for (let k = 0; k < 3; k++) {
      if (normal[k] === 0) continue;
      for (let i = 0; i < 3; i++) {
        sum[3 * i + k] += normal[k] * l2 * divergence[i];
        for (let j = 0; j < 3; j++) {
          const ij = 3 * i + j;
          const alongQ = Q[3 * k] * dQ[0][ij] + Q[3 * k + 1] * dQ[1][ij] + Q[3 * k + 2] * dQ[2][ij];
          sum[ij] += normal[k] * (l1 * dQ[k][ij] + l3 * dQ[j][3 * i + k] + l4 * alongQ);
        }
      }
      addCurlTerm(k, chiralWeight, -2 * chirality * normal[k], sum);
    }
    const components = this.scratch.fill(0);
    addProjection(sum, components);
    return tensorAt(components, 0);
  }

  /** Adds the five components of the molecular field H = ∂k Π_k − ∂f/∂Q to `out`. */
  addMolecularField(out: Float64Array): void {
    const { sum } = this;
    const { l2, l3, l4, chirality } = this.constants;
    for (let ij = 0; ij < 9; ij++) sum[ij] = 0;
    this.addLaplacian(out);
    if (l2 + l3 !== 0) this.addGradientOfDivergence(sum);
    if (l4 !== 0) this.addCubicTerms(out, sum);
    if (chirality !== 0) this.addChiralTerms(sum);
    addProjection(sum, out);
  }

  /** Adds L1 ∂k ∂k Q. */
  private addLaplacian(out: Float64Array): void {
    for (const k of this.axes) this.addDerivative(SECOND[k][k], this.constants.l1, out);
  }

  /** Adds (L2 + L3) ∂j ∂k Qik. */
  private addGradientOfDivergence(sum: Float64Array): void {
    const { axes, scratch: secondDerivative } = this;
    const { l2, l3 } = this.constants;
    for (const j of axes) {
      for (const k of axes) {
        writeMatrix(this.derivatives, 5 * SECOND[j][k], secondDerivative);
        for (let i = 0; i < 3; i++) sum[3 * i + j] += (l2 + l3) * secondDerivative[3 * i + k];
      }
    }
  }

  /** Adds L4 (D_k ∂k Q + Qkl ∂k ∂l Q) to the components `out`, and −(L4/2) ∂k Q:∂l Q to entry kl of `sum`. */
  private addCubicTerms(out: Float64Array, sum: Float64Array): void {
    const { axes, Q, dQ, divergence } = this;
    const { l4 } = this.constants;
    for (const k of axes) {
      this.addDerivative(k, l4 * divergence[k], out);
      for (const l of axes) {
        this.addDerivative(SECOND[k][l], l4 * Q[3 * k + l], out);
        sum[3 * k + l] -= (l4 / 2) * contractMatrices(dQ[k], dQ[l]);
      }
    }
  }

  /** Adds −4q0 L1 C + 2q0 L4 (QC + CQ + ∇×Q²), where ∂k Q² = Q ∂k Q + ∂k Q Q. */
  private addChiralTerms(sum: Float64Array): void {
    const { Q, dQ, curl, scratch: slopeOfSquare } = this;
    const { l1, l4, chirality } = this.constants;
    for (let ij = 0; ij < 9; ij++) sum[ij] -= 4 * chirality * l1 * curl[ij];
    if (l4 === 0) return;
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        sum[3 * i + j] += 2 * chirality * l4 * (productAt(Q, curl, i, j) + productAt(curl, Q, i, j));
      }
    }
    for (const k of this.axes) {
      for (let i = 0; i < 3; i++) {
        for (let j = 0; j <= i; j++) {
          const entry = productAt(Q, dQ[k], i, j) + productAt(dQ[k], Q, i, j);
          slopeOfSquare[3 * i + j] = entry;
          slopeOfSquare[3 * j + i] = entry;
        }
      }
      addCurlTerm(k, slopeOfSquare, 2 * chirality * l4, sum);
    }
  }

  /** Adds a multiple of the derivative of Q in one slot to five components. */
  private addDerivative(slot: number, factor: number, out: Float64Array): void {
    for (let a = 0; a < 5; a++) out[a] += factor * this.derivatives[5 * slot + a];
  }

  /** L1 Q − L4 Q², in the scratch matrix. */
  private chiralWeight(): Float64Array {
    const { Q, scratch } = this;
    const { l1, l4 } = this.constants;
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) scratch[3 * i + j] = l1 * Q[3 * i + j] - l4 * productAt(Q, Q, i, j);
    }
    return scratch;
  }
}
