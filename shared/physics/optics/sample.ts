import type { Frame } from '../../core/frame';
import type { Beam } from './beam';
import type { Indices } from './indices';

/** What the microscope needs of a frame. */
export type Specimen = Pick<Frame, 'fields' | 'grid'> & Partial<Pick<Frame, 'values'>>;

const MAX_SLICES = 8;
/** Slices per root of (twist × phase) of a cell. The error falls as their square; this many keep it under 1%. */
const SLICE_DENSITY = 16;

/** The birefringence follows the order, where there is one. The indices hold at equilibrium, or else in the best ordered cell. */
export function orderSharesOf({ fields, values }: Specimen): Float32Array | undefined {
  const order = fields.order && Float32Array.from(fields.order.data);
  const full = values?.equilibriumOrder ?? (order?.reduce((most, value) => Math.max(most, value), 0) || 1);
  return order?.map((value) => value / full);
}

/** Carries a beam up through columns of cells. */
export class Sample {
  private readonly n: ArrayLike<number>;
  private readonly orderShares?: ArrayLike<number>;
  private readonly slope = new Float64Array(3);
  private readonly stride: number;
  private readonly spacing: number;
  /** The retardation of one cell in radians of green light, were its director in the plane. */
  private readonly cellPhase: number;

  constructor(
    specimen: Specimen,
    private readonly indices: Indices,
  ) {
    const { fields, grid } = specimen;
    this.n = fields.director.data;
    this.orderShares = orderSharesOf(specimen);
    this.stride = 3 * grid.cells[0] * grid.cells[1];
    this.spacing = grid.spacing;
    this.cellPhase = (2 * Math.PI * Math.abs(indices.extraordinary - indices.ordinary) * grid.spacing) / 550e-9;
  }

  repeatsPrevious(column: number): boolean {
    const { n, stride, orderShares } = this;
    for (let at = 3 * column; at < n.length; at += stride) {
      if (orderShares && orderShares[at / 3] !== orderShares[at / 3 - 1]) return false;
      if (n[at] !== n[at - 3] || n[at + 1] !== n[at - 2] || n[at + 2] !== n[at - 1]) return false;
    }
    return true;
  }

  /** A cell in which the director twists is cut into slices, with the director interpolated from above and below. */
  pass(beam: Beam, column: number): void {
    const { n, slope, stride } = this;
    for (let at = 3 * column; at < n.length; at += stride) {
      const x = n[at];
      const y = n[at + 1];
      const z = n[at + 2];
      if (x * x + y * y < 1e-12) continue;
      slope[0] = 0;
      slope[1] = 0;
      slope[2] = 0;
      const sides = this.addSlope(at, 1) + this.addSlope(at, -1) || 1;
      const dx = slope[0] / sides;
      const dy = slope[1] / sides;
      const dz = slope[2] / sides;
      const twist = Math.abs(x * dy - y * dx);
      const slices = Math.min(MAX_SLICES, Math.ceil(SLICE_DENSITY * Math.sqrt(twist * this.cellPhase)) || 1);
      const thickness = ((this.orderShares?.[at / 3] ?? 1) * this.spacing) / slices;
      for (let slice = 0; slice < slices; slice++) {
        const offset = (slice + 0.5) / slices - 0.5;
        this.slice(beam, x + offset * dx, y + offset * dy, z + offset * dz, thickness);
      }
    }
  }

  /**
   * Adds the slope that carries a cell's director, in half a cell, halfway round to that above (1) or below (−1). It
   * gives 0 instead of 1, and adds nothing, if that neighbour is absent, solid or over 60° away.
   */
  private addSlope(at: number, side: number): number {
    const { n, slope } = this;
    const other = at + side * this.stride;
    if (other < 0 || other >= n.length) return 0;
    const cosine = n[at] * n[other] + n[at + 1] * n[other + 1] + n[at + 2] * n[other + 2];
    if (!(Math.abs(cosine) > 0.5)) return 0;
    const factor = (2 * side * Math.sign(cosine)) / (1 + Math.abs(cosine));
    for (let axis = 0; axis < 3; axis++) slope[axis] += factor * (n[other + axis] - cosine * n[at + axis]);
    return 1;
  }

  private slice(beam: Beam, x: number, y: number, z: number, thickness: number): void {
    const { ordinary, extraordinary } = this.indices;
    const inPlane = x * x + y * y;
    if (inPlane === 0) return;
    const index = Math.sqrt(
      (inPlane + z * z) / (inPlane / (extraordinary * extraordinary) + (z * z) / (ordinary * ordinary)),
    );
    const size = Math.sqrt(inPlane);
    beam.retard(x / size, y / size, (index - ordinary) * thickness);
  }
}
