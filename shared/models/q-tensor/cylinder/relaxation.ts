import { contract, product, type Q, tensor, tensorAt } from '../../../core/tensor';
import { bulkEnergy, bulkGradient, type Landau } from '../../../physics/order/bulk';
import type { CylinderMesh, DiscMatrices } from '../../../solvers/elements/cylinder';

const unit = (index: number): Q => tensor((i) => Number(i === index));

/** The non-zero T_ijk with j ≤ i, as (5i + j, k, value). */
const TRIPLE = Float64Array.from(
  [0, 1, 2, 3, 4].flatMap((i) =>
    [0, 1, 2, 3, 4]
      .slice(0, i + 1)
      .flatMap((j) =>
        product(unit(i), unit(j)).flatMap((value, k) => (Math.abs(value) > 1e-12 ? [5 * i + j, k, value] : [])),
      ),
  ),
);
const [TRIPLE_ENTRY, TRIPLE_INDEX] = [0, 1].map((part) => Int32Array.from(TRIPLE.filter((_, at) => at % 3 === part)));
const TRIPLE_VALUE = TRIPLE.filter((_, at) => at % 3 === 2);

/** Solves (matrix + shift I) out = right from the lower triangle. False if that is not positive definite. */
function solveBlock(
  matrix: Float64Array,
  shift: number,
  right: Float64Array,
  factor: Float64Array,
  out: Float64Array,
): boolean {
  for (let i = 0; i < 5; i++) {
    let [pivot, value] = [matrix[6 * i] + shift, right[i]];
    for (let j = 0; j < i; j++) {
      let sum = matrix[5 * i + j];
      for (let k = 0; k < j; k++) sum -= factor[5 * i + k] * factor[5 * j + k];
      sum *= factor[6 * j];
      factor[5 * i + j] = sum;
      pivot -= sum * sum;
      value -= sum * out[j];
    }
    if (pivot <= 0) return false;
    factor[6 * i] = 1 / Math.sqrt(pivot);
    out[i] = value * factor[6 * i];
  }
  for (let i = 4; i >= 0; i--) {
    for (let j = i + 1; j < 5; j++) out[i] -= factor[5 * j + i] * out[j];
    out[i] *= factor[6 * i];
  }
  return true;
}

export interface CylinderEnergies {
  readonly bulkEnergy: number;
  readonly elasticEnergy: number;
  readonly fieldEnergy: number;
  /** The largest length of ∂F/∂q at a free node. */
  readonly force: number;
}

/** The discrete energy, with its quadratic terms integrated exactly and the others lumped, and its descent node by node. */
export class Relaxation {
  private readonly disc: DiscMatrices;
  /** The quadratic terms' weights for neighbours in the same layer, and in the next. */
  private readonly level: Float64Array;
  private readonly adjacent: Float64Array;
  private readonly areas: Float64Array;

  constructor(
    private readonly mesh: CylinderMesh,
    private readonly landau: Required<Landau>,
    private readonly l1: number,
  ) {
    this.disc = mesh.discMatrices();
    const { mass, stiffness, starts } = this.disc;
    const h = mesh.height;
    const inPlane = stiffness.map((value, at) => l1 * value + landau.a * mass[at]);
    this.level = inPlane.map((value, at) => (2 * h * value) / 3 + (2 * l1 * mass[at]) / h);
    this.adjacent = inPlane.map((value, at) => (h * value) / 6 - (l1 * mass[at]) / h);
    this.areas = Float64Array.from({ length: mesh.perLayer }, (_, node) =>
      mass.subarray(starts[node], starts[node + 1]).reduce((sum, value) => sum + value),
    );
  }

  /** One Newton step at each free node in turn, none longer than `reach`. Gives the largest force that it met. */
  sweep(q: Float64Array, pull: Q, overRelaxation: number, reach: number): number {
    const { mesh, level, adjacent, areas } = this;
    const { starts, columns } = this.disc;
    const { b, c, e } = this.landau;
    const stride = 5 * mesh.perLayer;
    const [force, squared, step, block, factor, beside] = [5, 5, 5, 25, 25, stride].map(
      (size) => new Float64Array(size),
    );
    let largest = 0;
    for (let base = stride; base < q.length - stride; base += stride) {
      for (let at = 0; at < stride; at++) beside[at] = q[base - stride + at] + q[base + stride + at];
      for (let node = 0; node < mesh.wall; node++) {
        let f0 = 0;
        let f1 = 0;
        let f2 = 0;
        let f3 = 0;
        let f4 = 0;
        for (let entry = starts[node], end = starts[node + 1]; entry < end; entry++) {
          const at = 5 * columns[entry];
          const near = level[entry];
          const far = adjacent[entry];
          f0 += near * q[base + at] + far * beside[at];
          f1 += near * q[base + at + 1] + far * beside[at + 1];
          f2 += near * q[base + at + 2] + far * beside[at + 2];
          f3 += near * q[base + at + 3] + far * beside[at + 3];
          f4 += near * q[base + at + 4] + far * beside[at + 4];
        }
        force[0] = f0;
        force[1] = f1;
        force[2] = f2;
        force[3] = f3;
        force[4] = f4;

        const here = base + 5 * node;
        for (let at = 0; at < 25; at++) block[at] = 0;
        for (let t = 0; t < TRIPLE_VALUE.length; t++)
          block[TRIPLE_ENTRY[t]] += TRIPLE_VALUE[t] * q[here + TRIPLE_INDEX[t]];
        let square = 0;
        let cube = 0;
        for (let i = 0; i < 5; i++) {
          let sum = 0;
          for (let j = 0; j < 5; j++) sum += block[j < i ? 5 * i + j : 5 * j + i] * q[here + j];
          squared[i] = sum;
          square += q[here + i] * q[here + i];
          cube += q[here + i] * sum;
        }
        const volume = areas[node] * mesh.height;
        const quadratic = 6 * e * cube - b;
        const diagonal = level[starts[node]] + volume * c * square;
        let size = 0;
        for (let i = 0; i < 5; i++) {
          force[i] += volume * (c * square * q[here + i] + quadratic * squared[i] - pull[i]);
          size += force[i] * force[i];
          for (let j = 0; j <= i; j++) {
            block[5 * i + j] =
              2 *
              volume *
              (c * q[here + i] * q[here + j] + quadratic * block[5 * i + j] + 9 * e * squared[i] * squared[j]);
          }
          block[6 * i] += diagonal;
        }
        largest = Math.max(largest, size);

        let shift = 0;
        while (!solveBlock(block, shift, force, factor, step)) shift = 2 * shift + this.l1 * mesh.height;
        let length = 0;
        for (let i = 0; i < 5; i++) length += step[i] * step[i];
        const share = Math.min(overRelaxation, reach / Math.sqrt(length));
        for (let i = 0; i < 5; i++) q[here + i] -= share * step[i];
      }
    }
    return Math.sqrt(largest);
  }

  measure(q: Float64Array, pull: Q): CylinderEnergies {
    const { mesh, l1, areas } = this;
    const { starts, columns, mass, stiffness } = this.disc;
    const h = mesh.height;
    const last = mesh.shape.axial;
    const lumped = { ...this.landau, a: 0 };
    const total = { bulkEnergy: 0, elasticEnergy: 0, fieldEnergy: 0, force: 0 };
    const [massive, stiff] = [new Float64Array(5), new Float64Array(5)];
    for (let index = 0; index < mesh.nodes; index++) {
      const [layer, node] = [Math.floor(index / mesh.perLayer), index % mesh.perLayer];
      const share = layer % last === 0 ? 0.5 : 1;
      massive.fill(0);
      stiff.fill(0);
      for (let other = Math.max(0, layer - 1); other <= Math.min(last, layer + 1); other++) {
        const axialMass = other === layer ? (2 * share * h) / 3 : h / 6;
        const axialStiffness = other === layer ? (2 * share) / h : -1 / h;
        for (let entry = starts[node]; entry < starts[node + 1]; entry++) {
          for (let i = 0; i < 5; i++) {
            const value = q[5 * (other * mesh.perLayer + columns[entry]) + i];
            massive[i] += this.landau.a * mass[entry] * axialMass * value;
            stiff[i] += l1 * (stiffness[entry] * axialMass + mass[entry] * axialStiffness) * value;
          }
        }
      }
      const [here, volume] = [tensorAt(q, index), share * h * areas[node]];
      total.bulkEnergy += contract(here, tensorAt(massive, 0)) / 2 + volume * bulkEnergy(lumped, here);
      total.elasticEnergy += contract(here, tensorAt(stiff, 0)) / 2;
      total.fieldEnergy -= volume * contract(here, pull);
      if (share < 1 || node >= mesh.wall) continue;
      const force = bulkGradient(lumped, here).map((part, i) => volume * (part - pull[i]) + massive[i] + stiff[i]);
      total.force = Math.max(total.force, Math.hypot(...force));
    }
    return total;
  }
}
