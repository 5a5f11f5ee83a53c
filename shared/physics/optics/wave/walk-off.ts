import type { Indices } from '../indices';
import { type LightField, lightField, type WaveSpecimen } from './job';

/** How far the extraordinary ray moves sideways in one step, in each column. */
export interface Drift {
  /** x and y for each column, in metres. */
  readonly shifts: Float32Array;
  /** The largest of them, in columns along x plus columns along y. */
  readonly reach: number;
}

/** A drift of fewer columns than this is left out. */
const NEGLIGIBLE_REACH = 1e-4;
/** In columns. The series below is stable up to √3, and loses about a twelfth of (reach × k Δx)⁴ of the power. */
const LONGEST_SUBSTEP = 1.2;

/**
 * The extraordinary ray follows ε·z, so it leans by ρ = (ε_zx, ε_zy)/ε_zz. To first order in the angles of the light,
 *
 *     ∂E/∂z = L E = −½ [ρ (∇·E) + ∇(ρ·E)].
 *
 * With central differences L is antisymmetric, and so keeps the power.
 */
export class WalkOff {
  private readonly columns: number;
  /** 1/Δx and 1/Δy, or zero along an axis with a single column. */
  private readonly densities: readonly number[];
  private readonly spares: readonly [LightField, LightField];
  private readonly projection: Float64Array;

  constructor(private readonly specimen: WaveSpecimen) {
    const { counts, size } = specimen;
    this.columns = counts[0] * counts[1];
    this.densities = [0, 1].map((axis) => (counts[axis] > 1 ? counts[axis] / size[axis] : 0));
    this.spares = [lightField(this.columns), lightField(this.columns)];
    this.projection = new Float64Array(2 * this.columns);
  }

  /** ρ summed over layers of this thickness. */
  driftThrough(layers: readonly Float32Array[], { ordinary, extraordinary }: Indices, thickness: number): Drift {
    const shifts = new Float32Array(2 * this.columns);
    const anisotropy = (extraordinary / ordinary) ** 2 - 1;
    for (const axes of layers) {
      for (let at = 0, axis = 0; at < shifts.length; at += 2, axis += 3) {
        const z = axes[axis + 2];
        const factor = (thickness * anisotropy * z) / Math.max(0.01, 1 + anisotropy * z * z);
        shifts[at] += factor * axes[axis];
        shifts[at + 1] += factor * axes[axis + 1];
      }
    }
    const [alongX, alongY] = this.densities;
    let reach = 0;
    for (let at = 0; at < shifts.length; at += 2) {
      reach = Math.max(reach, alongX * Math.abs(shifts[at]) + alongY * Math.abs(shifts[at + 1]));
    }
    return { shifts, reach };
  }

  /** Applies exp(L) as 1 + L (1 + L/2 (1 + L/3)). */
  carry(field: LightField, { shifts, reach }: Drift): void {
    if (reach < NEGLIGIBLE_REACH) return;
    const substeps = Math.ceil(reach / LONGEST_SUBSTEP);
    const [first, second] = this.spares;
    for (let substep = 0; substep < substeps; substep++) {
      this.addDrift(field, field, shifts, 1 / (3 * substeps), first);
      this.addDrift(field, first, shifts, 1 / (2 * substeps), second);
      this.addDrift(field, second, shifts, 1 / substeps, field);
    }
  }

  /** Writes base + weight × L E. The result may overwrite the base. */
  private addDrift(
    base: LightField,
    [ex, ey]: LightField,
    shifts: Float32Array,
    weight: number,
    result: LightField,
  ): void {
    const { projection } = this;
    const [baseX, baseY] = base;
    const [resultX, resultY] = result;
    for (let at = 0; at < ex.length; at += 2) {
      projection[at] = shifts[at] * ex[at] + shifts[at + 1] * ey[at];
      projection[at + 1] = shifts[at] * ex[at + 1] + shifts[at + 1] * ey[at + 1];
    }
    const alongX = -0.25 * weight * this.densities[0];
    const alongY = -0.25 * weight * this.densities[1];
    const row = 2 * this.specimen.counts[0];
    for (let start = 0; start < ex.length; start += row) {
      const below = start === 0 ? ex.length - row : -row;
      const above = start + row === ex.length ? -start : row;
      for (let at = start, end = start + row; at < end; at += 2) {
        const left = at === start ? end - 2 : at - 2;
        const right = at + 2 === end ? start : at + 2;
        const down = at + below;
        const up = at + above;
        const real = alongX * (ex[right] - ex[left]) + alongY * (ey[up] - ey[down]);
        const imaginary = alongX * (ex[right + 1] - ex[left + 1]) + alongY * (ey[up + 1] - ey[down + 1]);
        const x = shifts[at];
        const y = shifts[at + 1];
        resultX[at] = baseX[at] + x * real + alongX * (projection[right] - projection[left]);
        resultX[at + 1] = baseX[at + 1] + x * imaginary + alongX * (projection[right + 1] - projection[left + 1]);
        resultY[at] = baseY[at] + y * real + alongY * (projection[up] - projection[down]);
        resultY[at + 1] = baseY[at + 1] + y * imaginary + alongY * (projection[up + 1] - projection[down + 1]);
      }
    }
  }
}
