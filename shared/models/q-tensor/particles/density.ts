import { contract, matrixOf, product, type Q, tensor } from '../../../core/tensor';
import { AXES, cross, dot, type Vec3 } from '../../../core/vector';
import type { FreeEnergy } from '../free-energy';
import { SECOND } from './kernel';

const COMPONENTS = [0, 1, 2, 3, 4];
export const BASIS: readonly Q[] = COMPONENTS.map((a) => tensor((i) => Number(i === a)));
const MATRICES = BASIS.map(matrixOf);

/** A linear or bilinear map with few non-zero coefficients: out[to] += value × a[from] × b[by]. */
class Terms {
  private readonly places: Int32Array;
  private readonly values: Float64Array;

  constructor([outs, froms, bys]: Vec3, coefficient: (to: number, from: number, by: number) => number) {
    const [places, values]: number[][] = [[], []];
    for (let at = 0; at < outs * froms * bys; at++) {
      const place = [at % outs, Math.floor(at / outs) % froms, Math.floor(at / (outs * froms))] as const;
      const value = coefficient(...place);
      if (value === 0) continue;
      places.push(...place);
      values.push(value);
    }
    this.places = Int32Array.from(places);
    this.values = Float64Array.from(values);
  }

  add(out: Float64Array, factor: number, a: Float64Array, b: Float64Array = ONE): void {
    const { places, values } = this;
    for (let i = 0; i < values.length; i++) {
      out[places[3 * i]] += factor * values[i] * a[places[3 * i + 1]] * b[places[3 * i + 2]];
    }
  }
}

const ONE = Float64Array.of(1);
const cleaned = (value: number): number => (Math.abs(value) < 1e-12 ? 0 : value);
/** Index 5k + a of the derivatives holds slot k of component a. */
const split = (index: number): [slot: number, component: number] => [Math.floor(index / 5), index % 5];
/** (E_a E_b)_kl. */
const paired = (a: number, b: number, k: number, l: number): number => cleaned(dot(MATRICES[a][k], MATRICES[b][l]));
/** E_a : ∇×(x_k E_b). */
const curled = (a: number, k: number, b: number): number =>
  cleaned(AXES.reduce<number>((sum, j) => sum + cross(MATRICES[b][j], MATRICES[a][j])[k], 0));
const tripled = (a: number, b: number, c: number): number => cleaned(contract(BASIS[a], product(BASIS[b], BASIS[c])));

const PRODUCT = new Terms([5, 5, 5], tripled);
const PRODUCT_MATRIX = new Terms([25, 5, 1], (to, c) => tripled(...split(to), c));

/**
 * The bulk and elastic terms of the free energy at one particle. Fill `q` and `derivatives`, call `prepare`, then ask.
 * The conjugate of the gradient is the flux Π_k = ∂f/∂(∂_k Q).
 */
export class Density {
  readonly q = new Float64Array(5);
  readonly derivatives = new Float64Array(45);
  private readonly squared = new Float64Array(5);
  private readonly twisted = new Float64Array(5);
  private readonly curl = new Float64Array(5);
  private readonly slopes = new Float64Array(15);
  private readonly terms: Readonly<
    Record<
      'flux' | 'divergence' | 'cubicFlux' | 'cubicDivergence' | 'cubicSlopes' | 'curl' | 'curlFlux' | 'slopeProduct',
      Terms
    >
  >;
  private square = 0;
  private cube = 0;

  /** Only the derivatives in `slots` can differ from zero. */
  constructor(
    private readonly energy: FreeEnergy,
    slots: readonly number[],
  ) {
    const { l1, l2, l3 } = energy;
    const modulus = (k: number, a: number, l: number, b: number): number =>
      l1 * Number(k === l && a === b) + l2 * paired(a, b, k, l) + l3 * paired(a, b, l, k);
    const overPairs = (slot: number, term: (k: number, l: number) => number): number =>
      AXES.flatMap((k) => AXES.map((l) => (SECOND[k][l] === slot ? term(k, l) : 0))).reduce((a, b) => a + b);
    /** Terms in one derivative, and perhaps in something else. */
    const inDerivative = (
      size: Vec3,
      term: (to: number, slot: number, component: number, by: number) => number,
    ): Terms => new Terms(size, (to, from, by) => (slots.includes(split(from)[0]) ? term(to, ...split(from), by) : 0));
    this.terms = {
      flux: inDerivative([15, 15, 1], (to, l, b) => modulus(...split(to), l, b)),
      divergence: inDerivative([5, 45, 1], (a, slot, b) => overPairs(slot, (k, l) => modulus(k, a, l, b))),
      cubicFlux: inDerivative([15, 15, 5], (to, l, b, c) => (to % 5 === b ? MATRICES[c][split(to)[0]][l] : 0)),
      cubicDivergence: inDerivative([5, 45, 5], (a, slot, b, c) =>
        a === b ? overPairs(slot, (k, l) => MATRICES[c][k][l]) : 0,
      ),
      // (∇·Q)·∇Q from the flux, less the derivative of the density by Q itself.
      cubicSlopes: inDerivative([5, 15, 15], (a, l, b, by) => {
        const [k, c] = split(by);
        return slots.includes(k) ? Number(a === b) * MATRICES[c][k][l] - (Number(b === c) * MATRICES[a][k][l]) / 2 : 0;
      }),
      curl: inDerivative([5, 15, 1], curled),
      curlFlux: new Terms([15, 5, 1], (to, a) => curled(a, ...split(to))),
      slopeProduct: inDerivative([15, 15, 5], (to, k, b, c) => (split(to)[0] === k ? tripled(to % 5, b, c) : 0)),
    };
  }

  prepare(): void {
    const { q, squared } = this;
    PRODUCT.add(squared.fill(0), 1, q, q);
    this.square = 0;
    this.cube = 0;
    for (let a = 0; a < 5; a++) {
      this.square += q[a] * q[a];
      this.cube += q[a] * squared[a];
    }
  }

  /** Writes H, without the fields. */
  molecularField(out: Float64Array): void {
    const { q, derivatives, terms, squared, curl, slopes } = this;
    const { landau, l1, l4, chirality } = this.energy;
    const linear = landau.a + landau.c * this.square;
    const quadratic = 6 * landau.e * this.cube - landau.b;
    for (let a = 0; a < 5; a++) out[a] = -linear * q[a] - quadratic * squared[a];
    terms.divergence.add(out, 1, derivatives);
    if (l4 !== 0) {
      terms.cubicDivergence.add(out, l4, derivatives, q);
      terms.cubicSlopes.add(out, l4, derivatives, derivatives);
    }
    if (chirality === 0) return;
    terms.curl.add(curl.fill(0), 2 * chirality, derivatives);
    for (let a = 0; a < 5; a++) out[a] -= 2 * l1 * curl[a];
    PRODUCT.add(out, 2 * l4, q, curl);
    terms.slopeProduct.add(slopes.fill(0), 2 * l4, derivatives, q);
    terms.curl.add(out, 2 * chirality, slopes);
  }

  /** ν·Π, the elastic force on a surface whose normal ν points into the fluid. */
  traction(normal: Vec3): Q {
    const flux = this.flux(1);
    return tensor((a) => normal[0] * flux[a] + normal[1] * flux[5 + a] + normal[2] * flux[10 + a]);
  }

  elasticEnergy(): number {
    return this.flux(2).reduce((sum, part, at) => sum + (part * this.derivatives[at]) / 2, 0);
  }

  /**
   * Writes the Hessian of the bulk energy as 25 numbers, raised until neither a turn of Q nor a change of its size
   * lowers the energy. An implicit step with it then never climbs to a saddle.
   */
  bulkStiffness(out: Float64Array): void {
    const { q, squared, square, cube } = this;
    const { a, b, c, e } = this.energy.landau;
    const [linear, quadratic] = [a + c * square, 6 * e * cube - b];
    const shape = square > 0 ? (quadratic * cube) / square : 0;
    const lift = Math.max(0, -linear - shape, -linear - 2 * shape - 2 * c * square);
    for (let i = 0; i < 5; i++) {
      for (let j = 0; j < 5; j++) out[5 * i + j] = 2 * c * q[i] * q[j] + 18 * e * squared[i] * squared[j];
      out[6 * i] += linear + lift;
    }
    PRODUCT_MATRIX.add(out, 2 * quadratic, q);
  }

  /** Π, with its chiral part, which holds no gradient, counted `chiralTimes`. */
  private flux(chiralTimes: number): Float64Array {
    const { q, derivatives, terms, squared, slopes, twisted } = this;
    const { l1, l4, chirality } = this.energy;
    terms.flux.add(slopes.fill(0), 1, derivatives);
    terms.cubicFlux.add(slopes, l4, derivatives, q);
    for (let a = 0; a < 5; a++) twisted[a] = l1 * q[a] - l4 * squared[a];
    terms.curlFlux.add(slopes, 2 * chirality * chiralTimes, twisted);
    return slopes;
  }
}
