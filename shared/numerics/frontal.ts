import { eliminate, SPARE_ROWS } from './dense-ldl';
import { dissect, type Front } from './dissection';

interface Update {
  readonly nodes: Int32Array;
  /** Where its lower triangle starts on the stack. */
  readonly start: number;
}

/**
 * A multifrontal L D Lᵀ factorisation of a symmetric matrix that is a sum over the elements of a plane mesh, with `block`
 * unknowns at each node. It does not pivot, which is safe for definite matrices and for saddles with definite blocks.
 */
export class FrontalSolver {
  private readonly fronts: readonly Front[];
  private readonly factors: readonly Float64Array[];
  private readonly matrix: Float64Array;
  private readonly vector: Float64Array;
  private readonly rows: Int32Array;
  private readonly places: Int32Array;
  private stack = new Float64Array(0);

  constructor(
    private readonly elements: readonly Int32Array[],
    centres: Float64Array,
    nodeCount: number,
    private readonly block: number,
  ) {
    this.fronts = dissect(elements, centres, nodeCount);
    const lengths = this.fronts.map(({ nodes, pivots }) => (block * nodes.length + SPARE_ROWS) * block * pivots);
    const storage = new Float64Array(lengths.reduce((all, length) => all + length));
    let used = 0;
    this.factors = lengths.map((length) => {
      used += length;
      return storage.subarray(used - length, used);
    });
    const widest = block * this.fronts.reduce((most, { nodes }) => Math.max(most, nodes.length), 0);
    this.matrix = new Float64Array((widest + SPARE_ROWS) * widest);
    this.vector = new Float64Array(4 * widest);
    this.rows = new Int32Array(widest + block * elements.reduce((most, { length }) => Math.max(most, length), 0));
    this.places = new Int32Array(nodeCount);
  }

  /**
   * `matrixOf` gives an element's whole square matrix, with a node's unknowns side by side. The result is the number of
   * negative eigenvalues of the sum, or NaN if it is singular.
   */
  factorise(matrixOf: (element: number) => Float64Array): number {
    const { block, matrix, places } = this;
    const waiting: Update[] = [];
    let [top, negative] = [0, 0];
    for (const [index, { nodes, pivots, elements }] of this.fronts.entries()) {
      const size = block * nodes.length;
      const count = block * pivots;
      const factor = this.factors[index];
      for (let at = 0; at < nodes.length; at++) places[nodes[at]] = block * at;
      matrix.fill(0, 0, (size + SPARE_ROWS) * size);
      for (const element of elements) this.addElement(this.elements[element], matrixOf(element), size);
      for (const update of elements.length > 0 ? [] : waiting.splice(-2).reverse()) {
        this.addUpdate(update, size);
        top = update.start;
      }
      eliminate(matrix, size, count, factor, this.vector);
      for (let at = 0; at < count; at++) {
        const reciprocal = factor[at * count + at];
        negative += Number.isFinite(reciprocal) ? Number(reciprocal < 0) : Number.NaN;
      }
      waiting.push({ nodes: nodes.subarray(pivots), start: top });
      top = this.keepUpdate(top, size, count);
    }
    return negative;
  }

  /** Overwrites the right-hand side with the solution. With `definite`, |D| stands for D, which makes a Newton step descend. */
  solve(x: Float64Array, definite = false): Float64Array {
    const { fronts, factors, block, rows, vector } = this;
    for (let index = 0; index < fronts.length; index++) {
      const factor = factors[index];
      const count = block * fronts[index].pivots;
      const size = this.listUnknowns(fronts[index].nodes);
      for (let row = 0; row < size; row++) {
        let value = x[rows[row]];
        for (let k = 0, at = row * count, end = Math.min(row, count); k < end; k++) value -= factor[at + k] * vector[k];
        vector[row] = value;
        if (row < count) value *= definite ? Math.abs(factor[row * count + row]) : factor[row * count + row];
        x[rows[row]] = value;
      }
    }
    for (let index = fronts.length - 1; index >= 0; index--) {
      const factor = factors[index];
      const count = block * fronts[index].pivots;
      const size = this.listUnknowns(fronts[index].nodes);
      for (let row = 0; row < size; row++) vector[row] = x[rows[row]];
      for (let row = size - 1; row >= 0; row--) {
        const value = vector[row];
        for (let k = 0, at = row * count, end = Math.min(row, count); k < end; k++) vector[k] -= factor[at + k] * value;
        x[rows[row]] = value;
      }
    }
    return x;
  }

  private listUnknowns(nodes: Int32Array): number {
    const { block, rows } = this;
    for (let a = 0; a < nodes.length; a++) for (let i = 0; i < block; i++) rows[block * a + i] = block * nodes[a] + i;
    return block * nodes.length;
  }

  /** Lists the rows of the present front that these nodes' unknowns have, with −1 for none. */
  private listRows(nodes: Int32Array): number {
    const { block, rows, places } = this;
    for (let a = 0; a < nodes.length; a++) {
      for (let i = 0; i < block; i++) rows[block * a + i] = nodes[a] < 0 ? -1 : places[nodes[a]] + i;
    }
    return block * nodes.length;
  }

  private addElement(nodes: Int32Array, entries: Float64Array, size: number): void {
    const { matrix, rows } = this;
    const count = this.listRows(nodes);
    for (let a = 0; a < count; a++) {
      const row = rows[a];
      for (let b = 0; b < count; b++)
        if (rows[b] >= 0 && rows[b] <= row) matrix[row * size + rows[b]] += entries[a * count + b];
    }
  }

  private addUpdate({ nodes, start }: Update, size: number): void {
    const { matrix, rows, stack } = this;
    const count = this.listRows(nodes);
    for (let a = 0, at = start; a < count; a++) {
      const row = rows[a];
      for (let b = 0; b <= a; b++) {
        const column = rows[b];
        matrix[column <= row ? row * size + column : column * size + row] += stack[at++];
      }
    }
  }

  /** Puts the Schur complement on the stack, and gives the new top. */
  private keepUpdate(top: number, size: number, pivots: number): number {
    const needed = top + (size - pivots + 1) ** 2;
    if (this.stack.length < needed) {
      const larger = new Float64Array(2 * needed);
      larger.set(this.stack);
      this.stack = larger;
    }
    const { matrix, stack } = this;
    let at = top;
    for (let row = pivots; row < size; row++)
      for (let column = pivots; column <= row; column++) stack[at++] = matrix[row * size + column];
    return at;
  }
}
