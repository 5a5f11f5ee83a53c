import type { Q } from '../../../core/tensor';
import { DenseSolver } from '../../../numerics/dense';
import type { CylinderEnergy } from './energy';

/** Lowers the cylinder's energy F by successive over-relaxation: each free node in turn takes one Newton step. */
export class Relaxation {
  private readonly solver = new DenseSolver(5);
  /** Q at the present node. */
  private readonly own = new Float64Array(5);
  /** ∂F/∂q at the present node, and its 5 × 5 derivatives by that node's own Q. */
  private readonly gradient = new Float64Array(5);
  private readonly hessian = new Float64Array(25);
  private readonly step = new Float64Array(5);
  /** The sum of Q in the layers below and above the present one, which have the same weights. */
  private readonly beside: Float64Array;

  constructor(private readonly energy: CylinderEnergy) {
    this.beside = new Float64Array(5 * energy.mesh.perLayer);
  }

  /**
   * Visits every free node once, and moves none by more than `reach`. Gives the largest length of ∂F/∂q that it met,
   * or NaN if it stopped at a node whose Hessian is not finite.
   */
  sweep(q: Float64Array, pull: Q, overRelaxation: number, reach: number): number {
    const { beside, gradient, step } = this;
    const { wall } = this.energy.mesh;
    const stride = beside.length;
    let largestSquared = 0;
    for (let layerStart = stride; layerStart < q.length - stride; layerStart += stride) {
      for (let at = 0; at < stride; at++) beside[at] = q[layerStart - stride + at] + q[layerStart + stride + at];
      for (let node = 0; node < wall; node++) {
        const here = layerStart + 5 * node;
        this.setLumpedTerms(q, here, node, pull);
        this.addQuadraticTerms(q, layerStart, node);
        largestSquared = Math.max(largestSquared, lengthSquared(gradient));
        if (!this.findStep()) return NaN;
        const share = Math.min(overRelaxation, reach / Math.sqrt(lengthSquared(step)));
        for (let i = 0; i < 5; i++) q[here + i] -= share * step[i];
      }
    }
    return Math.sqrt(largestSquared);
  }

  /** Starts the gradient and the Hessian with those of V (g(q) − pull·q). */
  private setLumpedTerms(q: Float64Array, here: number, node: number, pull: Q): void {
    const { own, gradient, hessian } = this;
    const volume = this.energy.volumes[node];
    for (let i = 0; i < 5; i++) own[i] = q[here + i];
    this.energy.lumped.evaluate(own, gradient, hessian);
    for (let i = 0; i < 5; i++) {
      gradient[i] = volume * (gradient[i] - pull[i]);
      // The solver reads only the lower triangle.
      for (let j = 0; j <= i; j++) hessian[5 * i + j] *= volume;
    }
  }

  /** Adds the node's row of (L1 K + a M) q to the gradient, and that row's diagonal entry to the Hessian. */
  private addQuadraticTerms(q: Float64Array, layerStart: number, node: number): void {
    const { beside, gradient, hessian } = this;
    const { sameLayer, nextLayer } = this.energy;
    const { starts, columns } = this.energy.disc;
    // This is the hottest loop, so the five sums stay in registers.
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    let sum4 = 0;
    for (let entry = starts[node], end = starts[node + 1]; entry < end; entry++) {
      const at = 5 * columns[entry];
      const same = sameLayer[entry];
      const next = nextLayer[entry];
      sum0 += same * q[layerStart + at] + next * beside[at];
      sum1 += same * q[layerStart + at + 1] + next * beside[at + 1];
      sum2 += same * q[layerStart + at + 2] + next * beside[at + 2];
      sum3 += same * q[layerStart + at + 3] + next * beside[at + 3];
      sum4 += same * q[layerStart + at + 4] + next * beside[at + 4];
    }
    gradient[0] += sum0;
    gradient[1] += sum1;
    gradient[2] += sum2;
    gradient[3] += sum3;
    gradient[4] += sum4;
    const diagonal = sameLayer[starts[node]];
    for (let i = 0; i < 5; i++) hessian[6 * i] += diagonal;
  }

  /**
   * Solves (Hessian + shift I) step = gradient. The shift grows from zero until that matrix is positive definite, so
   * that the step leads downhill. False if no finite shift does that.
   */
  private findStep(): boolean {
    const { l1, mesh } = this.energy;
    for (let shift = 0; shift < Infinity; shift = 2 * shift + l1 * mesh.height) {
      if (this.solver.solveDefinite(this.hessian, shift, this.gradient, this.step)) return true;
    }
    return false;
  }
}

const lengthSquared = (v: Float64Array): number => v[0] * v[0] + v[1] * v[1] + v[2] * v[2] + v[3] * v[3] + v[4] * v[4];
