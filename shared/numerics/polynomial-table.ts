import type { Polynomial } from './polynomial';

/** Numbers monomials so that each is an earlier one times a variable. Number 0 is the constant 1. */
class Monomials {
  /** Monomial m is monomial `parents[m]` times variable `lastFactors[m]`. The constant's entries are not used. */
  readonly parents = [0];
  readonly lastFactors = [0];
  /** `multiples[m]` gives, by a variable's number, the monomial that is m times that variable. */
  private readonly multiples = [new Map<number, number>()];

  numberOf(factors: readonly number[]): number {
    let monomial = 0;
    for (const factor of factors) monomial = this.multiples[monomial].get(factor) ?? this.add(monomial, factor);
    return monomial;
  }

  private add(parent: number, factor: number): number {
    const monomial = this.parents.length;
    this.parents.push(parent);
    this.lastFactors.push(factor);
    this.multiples.push(new Map());
    this.multiples[parent].set(factor, monomial);
    return monomial;
  }
}

/** Evaluates several polynomials at many points at once, forming each monomial only once. */
export class PolynomialTable {
  private readonly parents: Int32Array;
  private readonly lastFactors: Int32Array;
  /** The terms of polynomial r are those from `starts[r]` up to `starts[r + 1]`. */
  private readonly starts: Int32Array;
  private readonly termMonomials: Int32Array;
  private readonly termCoefficients: Float64Array;
  /** Each monomial times the weight, at each point. */
  private monomialValues = new Float64Array(0);
  private out = new Float64Array(0);

  constructor(polynomials: readonly Polynomial[]) {
    const monomials = new Monomials();
    const terms = polynomials.flatMap((polynomial) => [...polynomial.values()]);
    this.termMonomials = Int32Array.from(terms, ({ factors }) => monomials.numberOf(factors));
    this.termCoefficients = Float64Array.from(terms, ({ coefficient }) => coefficient);
    this.parents = Int32Array.from(monomials.parents);
    this.lastFactors = Int32Array.from(monomials.lastFactors);
    this.starts = new Int32Array(polynomials.length + 1);
    for (const [row, { size }] of polynomials.entries()) this.starts[row + 1] = this.starts[row] + size;
  }

  /** Each polynomial times each weight. Points run fastest, in `variables` and in the result, which the next call overwrites. */
  weighted(variables: Float64Array, weights: Float64Array): Float64Array {
    const { parents, lastFactors, starts, termMonomials, termCoefficients } = this;
    const points = weights.length;
    if (this.monomialValues.length < parents.length * points) {
      this.monomialValues = new Float64Array(parents.length * points);
      this.out = new Float64Array(starts.length * points);
    }
    const { monomialValues, out } = this;
    // The constant takes the weights, and so hands them on to every other monomial.
    for (let p = 0; p < points; p++) monomialValues[p] = weights[p];
    for (let monomial = 1; monomial < parents.length; monomial++) {
      const to = monomial * points;
      const parent = parents[monomial] * points;
      const factor = lastFactors[monomial] * points;
      for (let p = 0; p < points; p++) monomialValues[to + p] = monomialValues[parent + p] * variables[factor + p];
    }
    for (let row = 0; row + 1 < starts.length; row++) {
      const to = row * points;
      for (let p = 0; p < points; p++) out[to + p] = 0;
      for (let term = starts[row]; term < starts[row + 1]; term++) {
        const from = termMonomials[term] * points;
        const coefficient = termCoefficients[term];
        for (let p = 0; p < points; p++) out[to + p] += coefficient * monomialValues[from + p];
      }
    }
    return out;
  }
}
