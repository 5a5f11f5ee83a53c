import type { Indices } from '../indices';
import { type Direction, LARGEST_ORDER_SHARE, type LightField } from './job';

const INTERVALS_PER_UNIT = 1024;
const INTERVALS = LARGEST_ORDER_SHARE * INTERVALS_PER_UNIT + 1;

/**
 * Thin birefringent layers as a plane wave meets them. With m the part of the optic axis across the wave's direction,
 * the light polarised along m gains the phase φ = k (n − n_o) × path, where 1/n² = |m|²/n_e² + (1 − |m|²)/n_o²:
 *
 *     E → E + f m (m·E),    f = (exp(iφ) − 1) / |m|².
 */
export class Retarder {
  /** f at even intervals of |m|², real and imaginary parts interleaved. */
  private readonly factors = new Float64Array(2 * (INTERVALS + 1));
  /** The two rows that give m from the axis: x and y, turned the shortest way to lie across the wave's direction. */
  private readonly across: readonly number[];

  constructor({ ordinary, extraordinary }: Indices, wavelength: number, direction: Direction, thickness: number) {
    const x = direction[0] / ordinary;
    const y = direction[1] / ordinary;
    const z = Math.sqrt(1 - x * x - y * y);
    this.across = [1 - (x * x) / (1 + z), (-x * y) / (1 + z), -x, (-x * y) / (1 + z), 1 - (y * y) / (1 + z), -y];
    const anisotropy = 1 - (ordinary / extraordinary) ** 2;
    for (let at = 0; at < this.factors.length; at += 2) {
      const square = Math.max(1e-6, at / 2 / INTERVALS_PER_UNIT);
      const index = ordinary / Math.sqrt(Math.max(0.01, 1 - anisotropy * square));
      const phase = (2 * Math.PI * (index - ordinary) * thickness) / (z * wavelength);
      this.factors[at] = (Math.cos(phase) - 1) / square;
      this.factors[at + 1] = Math.sin(phase) / square;
    }
  }

  /** Carries the light through one layer with these optic axes. */
  pass([ex, ey]: LightField, axes: Float32Array): void {
    const { factors } = this;
    const [xx, xy, xz, yx, yy, yz] = this.across;
    for (let at = 0, axis = 0; at < ex.length; at += 2, axis += 3) {
      const mx = xx * axes[axis] + xy * axes[axis + 1] + xz * axes[axis + 2];
      const my = yx * axes[axis] + yy * axes[axis + 1] + yz * axes[axis + 2];
      const place = (mx * mx + my * my) * INTERVALS_PER_UNIT;
      const interval = place | 0;
      const share = place - interval;
      const entry = 2 * interval;
      const factorReal = factors[entry] + share * (factors[entry + 2] - factors[entry]);
      const factorImaginary = factors[entry + 1] + share * (factors[entry + 3] - factors[entry + 1]);
      const alongReal = mx * ex[at] + my * ey[at];
      const alongImaginary = mx * ex[at + 1] + my * ey[at + 1];
      const real = factorReal * alongReal - factorImaginary * alongImaginary;
      const imaginary = factorReal * alongImaginary + factorImaginary * alongReal;
      ex[at] += mx * real;
      ex[at + 1] += mx * imaginary;
      ey[at] += my * real;
      ey[at + 1] += my * imaginary;
    }
  }
}
