import { derivative, type Polynomial } from '../../numerics/polynomial';
import { PolynomialTable } from '../../numerics/polynomial-table';
import { type BasisTable, functionCount, tablesOn, triangleRule } from './basis';
import type { Space } from './space';
import { sidesOf } from './triangles';

/** A quartic density needs degree 4p to be exact. Cornford and Newton found 3p + 1 enough. */
const quadratureFor = tablesOn((degree) => triangleRule(3 * degree + 1));

/** The number of a density's variable: a field's value for `slope` 0, and its derivatives along x and y for 1 and 2. */
export const variableOf = (field: number, slope: number): number => 3 * field + slope;

/** A polynomial in the fields and their slopes, ready to be integrated with its first and second derivatives. */
export class Density {
  readonly value: PolynomialTable;
  readonly gradient: PolynomialTable;
  readonly hessian: PolynomialTable;
  /** The two variables of each second derivative that is not zero, the first of a field no lower than the second's. */
  readonly pairs: readonly (readonly [number, number])[];

  constructor(polynomial: Polynomial, fields: number) {
    const first = Array.from({ length: 3 * fields }, (_, index) => derivative(polynomial, index));
    this.pairs = first
      .flatMap((_, a) => first.map((_, b) => [a, b] as const))
      .filter(([a, b]) => Math.floor(a / 3) >= Math.floor(b / 3) && derivative(first[a], b).size > 0);
    this.value = new PolynomialTable([polynomial]);
    this.gradient = new PolynomialTable(first);
    this.hessian = new PolynomialTable(this.pairs.map(([a, b]) => derivative(first[a], b)));
  }
}

/** Integrals over one element at a time. Arrays over the quadrature points have those running fastest. */
export class ElementIntegrals {
  table: BasisTable = quadratureFor(1);
  /** The quadrature's, times the area. */
  weights: Float64Array = new Float64Array(0);
  /** The fields and their slopes, by `variableOf`. */
  readonly variables: Float64Array;
  private readonly matrix: Float64Array;
  /** The functions, then their derivatives along x, then along y. */
  private readonly shapes: Float64Array;
  private readonly scaled: Float64Array;
  private nodes: Int32Array = new Int32Array(0);

  constructor(private readonly space: Space) {
    const highest = space.degrees.reduce((most, degree) => Math.max(most, degree));
    const points = quadratureFor(highest).weights.length;
    this.variables = new Float64Array(3 * space.block * points);
    this.matrix = new Float64Array((space.block * functionCount(highest)) ** 2);
    this.shapes = new Float64Array(3 * functionCount(highest) * points);
    this.scaled = new Float64Array(points);
  }

  /** Turns to an element, with the mesh's vertices at `points` and the coefficients `x`. */
  visit(element: number, points: Float64Array, x: Float64Array): void {
    const { space, shapes, variables } = this;
    const table = quadratureFor(space.degrees[element]);
    const { values, byS, byT } = table;
    const [count, size] = [table.weights.length, values.length];
    if (table !== this.table || this.weights.length === 0) {
      this.table = table;
      this.weights = new Float64Array(count);
      shapes.set(values);
    }
    this.nodes = space.nodes[element];
    const { nodes, weights } = this;
    const sides = sidesOf(space.mesh, points, element);
    const determinant = sides[0] * sides[3] - sides[1] * sides[2];
    const sx = sides[3] / determinant;
    const tx = -sides[1] / determinant;
    const sy = -sides[2] / determinant;
    const ty = sides[0] / determinant;
    for (let p = 0; p < count; p++) weights[p] = (table.weights[p] * Math.abs(determinant)) / 2;
    for (let at = 0; at < size; at++) {
      shapes[size + at] = sx * byS[at] + tx * byT[at];
      shapes[2 * size + at] = sy * byS[at] + ty * byT[at];
    }
    const { block } = space;
    variables.fill(0, 0, 3 * block * count);
    for (let a = 0; a < nodes.length; a++) {
      for (let i = 0; i < block && nodes[a] >= 0; i++) {
        const coefficient = x[block * nodes[a] + i];
        for (let from = a * count, to = 3 * i * count, end = to + count; to < end; from++, to++) {
          variables[to] += coefficient * shapes[from];
          variables[to + count] += coefficient * shapes[size + from];
          variables[to + 2 * count] += coefficient * shapes[2 * size + from];
        }
      }
    }
  }

  integral(density: Density): number {
    const values = density.value.weighted(this.variables, this.weights);
    let sum = 0;
    for (let p = 0; p < this.weights.length; p++) sum += values[p];
    return sum;
  }

  /** Adds to `out` the integral of `forces` against each function and its slopes. They are weighted, and laid out as the variables. */
  addForces(forces: Float64Array, out: Float64Array): void {
    const { nodes, shapes } = this;
    const count = this.weights.length;
    const size = this.table.values.length;
    const block = this.space.block;
    for (let a = 0; a < nodes.length; a++) {
      for (let i = 0; i < block && nodes[a] >= 0; i++) {
        let sum = 0;
        for (let at = a * count, from = 3 * i * count, end = from + count; from < end; at++, from++) {
          sum +=
            forces[from] * shapes[at] +
            forces[from + count] * shapes[size + at] +
            forces[from + 2 * count] * shapes[2 * size + at];
        }
        out[block * nodes[a] + i] += sum;
      }
    }
  }

  /** The Hessian of the integral, plus `shift` times the mass matrix in the first `shifted` fields. The next call overwrites it. */
  hessian(density: Density, shift: number, shifted: number): Float64Array {
    const { matrix, shapes, scaled, weights } = this;
    const { functions } = this.table;
    const [count, block] = [weights.length, this.space.block];
    const width = block * functions;
    const curvatures = density.hessian.weighted(this.variables, weights);
    matrix.fill(0, 0, width * width);
    for (let pair = 0; pair < density.pairs.length; pair++) {
      const first = density.pairs[pair][0];
      const second = density.pairs[pair][1];
      const i = Math.floor(first / 3);
      const j = Math.floor(second / 3);
      const symmetric = first % 3 === second % 3;
      const mass = first === second && first % 3 === 0 && i < shifted ? shift : 0;
      for (let a = 0; a < functions; a++) {
        const left = ((first % 3) * functions + a) * count;
        for (let p = 0; p < count; p++)
          scaled[p] = (curvatures[pair * count + p] + mass * weights[p]) * shapes[left + p];
        for (let b = symmetric ? a : 0; b < functions; b++) {
          let sum = 0;
          for (let p = 0, right = ((second % 3) * functions + b) * count; p < count; p++)
            sum += scaled[p] * shapes[right + p];
          matrix[(block * a + i) * width + block * b + j] += sum;
          if (i !== j) matrix[(block * b + j) * width + block * a + i] += sum;
          if (!symmetric || a === b) continue;
          matrix[(block * b + i) * width + block * a + j] += sum;
          if (i !== j) matrix[(block * a + j) * width + block * b + i] += sum;
        }
      }
    }
    return matrix;
  }
}
