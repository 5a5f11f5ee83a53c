import { dot, type Vec3 } from '../../core/vector';
import { ANCHORING_SIZE, OFFSET, PULL, WEIGHT } from './colloids';
import type { Scene } from './scene';
import { electricOf } from './schema';

/** The densities of the energies that involve one node at a time: the colloids' anchoring and the electric field. */
export class LocalTerms {
  readonly present: boolean;
  private readonly terms?: Float64Array;
  private readonly field: Vec3;
  /** The field's energy is constant + s (linear − aligning (E·n)²). */
  private readonly constant: number;
  private readonly linear: number;
  private readonly aligning: number;

  constructor(private readonly scene: Scene) {
    const none = { field: [0, 0, 0] as const, coupling: 0, permittivity: 0, anisotropy: 0, gamma: 0 };
    const { field, coupling, permittivity, anisotropy, gamma } = electricOf(scene.scenario.drive) ?? none;
    const size = 0.5 * coupling * dot(field, field);
    this.terms = scene.colloids.anchoring;
    this.field = field;
    this.constant = -size * permittivity;
    this.linear = size * (gamma === undefined ? anisotropy / 3 : permittivity * gamma);
    this.aligning = 0.5 * coupling * anisotropy;
    this.present = this.terms !== undefined || size > 0;
  }

  anchoringEnergy(node: number, s: number, x: number, y: number, z: number): number {
    return 0.5 * (s * s * this.misfit(node, x, y, z) + this.weight(node) * (s - this.scene.well.order) ** 2);
  }

  fieldEnergy(s: number, x: number, y: number, z: number): number {
    return this.constant + s * this.fieldSlope(x, y, z);
  }

  /** Both energies are quadratic in s. This is the slope at s = 0. */
  orderSlope(node: number, x: number, y: number, z: number): number {
    return this.fieldSlope(x, y, z) - this.weight(node) * this.scene.well.order;
  }

  orderCurvature(node: number, x: number, y: number, z: number): number {
    return this.misfit(node, x, y, z) + this.weight(node);
  }

  /**
   * Writes H, then b, of the form n·Hn/2 − b·n. H has a multiple of the identity added, which is constant on the sphere and
   * makes H positive, so that normalising a longer director cannot raise the energy.
   */
  writeDirectorForm(node: number, s: number, out: Float64Array): void {
    const { terms, field, aligning } = this;
    for (let k = 0; k < OFFSET; k++) out[k] = terms ? s * s * terms[ANCHORING_SIZE * node + k] : 0;
    if (aligning === 0) return;
    for (let a = 0; a < 3; a++) {
      for (let b = 0; b < 3; b++) out[3 * a + b] -= 2 * aligning * s * field[a] * field[b];
      out[4 * a] += 2 * Math.max(0, aligning * s) * dot(field, field);
    }
  }

  private weight(node: number): number {
    return this.terms ? this.terms[ANCHORING_SIZE * node + WEIGHT] : 0;
  }

  private fieldSlope(x: number, y: number, z: number): number {
    return this.linear - this.aligning * (this.field[0] * x + this.field[1] * y + this.field[2] * z) ** 2;
  }

  private misfit(node: number, x: number, y: number, z: number): number {
    const { terms } = this;
    if (!terms) return 0;
    const at = ANCHORING_SIZE * node;
    return (
      x * (terms[at] * x + 2 * (terms[at + 1] * y + terms[at + 2] * z - terms[at + PULL])) +
      y * (terms[at + 4] * y + 2 * (terms[at + 5] * z - terms[at + PULL + 1])) +
      z * (terms[at + 8] * z - 2 * terms[at + PULL + 2]) +
      terms[at + OFFSET]
    );
  }
}
