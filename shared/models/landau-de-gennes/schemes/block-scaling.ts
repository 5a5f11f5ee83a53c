import type { LinkSystem } from '../../../numerics/multigrid';
import type { BulkField } from '../bulk-field';
import type { Scene } from '../scene';

/**
 * Near its bounds a singular potential is thousands of times stiffer along some components of Q than along others. This
 * wraps a preconditioner that knows nothing of that in the Cholesky factors of each point's own block, I + mass·H/diagonal.
 */
export class BlockScaling {
  private readonly factors: Float64Array;
  private readonly scaled: Float64Array;

  constructor(
    private readonly scene: Scene,
    private readonly bulk: BulkField,
    private readonly inner: LinkSystem,
  ) {
    this.factors = new Float64Array(bulk.hessian.length);
    this.scaled = new Float64Array(bulk.gradient.length);
  }

  /** Takes up the bulk field's present Hessian. The diagonal entries of the factors are stored inverted. */
  update(): void {
    const { free, mass } = this.scene.mesh;
    const count = this.scene.components.length;
    const { factors } = this;
    for (let point = 0; point < free; point++) {
      const [first, share] = [point * count * count, mass[point] / this.inner.diagonal[point]];
      for (let i = 0; i < count; i++) {
        for (let j = 0; j <= i; j++) {
          let sum = share * this.bulk.hessian[first + count * i + j];
          for (let k = 0; k < j; k++) sum -= factors[first + count * i + k] * factors[first + count * j + k];
          factors[first + count * i + j] =
            j < i ? sum * factors[first + count * j + j] : 1 / Math.sqrt(Math.max(1 + sum, 1e-6));
        }
      }
    }
  }

  precondition(residual: Float64Array, out: Float64Array): void {
    const { size, free } = this.scene.mesh;
    const count = this.scene.components.length;
    const { factors, scaled } = this;
    for (let point = 0, first = 0; point < free; point++, first += count * count) {
      for (let i = 0; i < count; i++) {
        let sum = residual[i * size + point];
        for (let k = 0; k < i; k++) sum -= factors[first + count * i + k] * scaled[k * size + point];
        scaled[i * size + point] = sum * factors[first + count * i + i];
      }
    }
    this.inner.precondition(scaled, out);
    for (let point = 0, first = 0; point < free; point++, first += count * count) {
      for (let i = count - 1; i >= 0; i--) {
        let sum = out[i * size + point];
        for (let k = i + 1; k < count; k++) sum -= factors[first + count * k + i] * out[k * size + point];
        out[i * size + point] = sum * factors[first + count * i + i];
      }
    }
  }
}
