/** Coefficients by monomial. A monomial is a string with one character for each factor, whose code is the variable's number. */
export type Polynomial = ReadonlyMap<string, number>;

/** What is left of a cancellation below this share of its terms is round-off. */
const CANCELLED = 1e-13;

export const variable = (index: number): Polynomial => new Map([[String.fromCharCode(index), 1]]);

const lifted = (value: Polynomial | number): Polynomial => (typeof value === 'number' ? new Map([['', value]]) : value);

function addTerm(terms: Map<string, number>, monomial: string, coefficient: number): void {
  const total = (terms.get(monomial) ?? 0) + coefficient;
  if (Math.abs(total) > CANCELLED * Math.abs(coefficient)) terms.set(monomial, total);
  else terms.delete(monomial);
}

export function sum(parts: readonly Polynomial[]): Polynomial {
  const terms = new Map<string, number>();
  for (const part of parts) for (const [monomial, coefficient] of part) addTerm(terms, monomial, coefficient);
  return terms;
}

export function times(...factors: readonly (Polynomial | number)[]): Polynomial {
  return factors.map(lifted).reduce((left, right) => {
    const terms = new Map<string, number>();
    for (const [a, first] of left)
      for (const [b, second] of right) addTerm(terms, [...a, ...b].sort().join(''), first * second);
    return terms;
  });
}

export function derivative(polynomial: Polynomial, index: number): Polynomial {
  const factor = String.fromCharCode(index);
  const terms = new Map<string, number>();
  for (const [monomial, coefficient] of polynomial) {
    const power = monomial.split(factor).length - 1;
    if (power > 0) addTerm(terms, monomial.replace(factor, ''), power * coefficient);
  }
  return terms;
}

/** Evaluates several polynomials at many points at once, forming each monomial only once. */
export class PolynomialTable {
  /** Pairs: each monomial after the constant is an earlier one times a variable. */
  private readonly recipes: Int32Array;
  private readonly starts: Int32Array;
  private readonly monomials: Int32Array;
  private readonly coefficients: Float64Array;
  private work = new Float64Array(0);
  private out = new Float64Array(0);

  constructor(polynomials: readonly Polynomial[]) {
    const [known, recipes] = [new Map([['', 0]]), [0, 0]];
    const indexOf = (monomial: string): number => {
      const index =
        known.get(monomial) ??
        recipes.push(indexOf(monomial.slice(0, -1)), monomial.charCodeAt(monomial.length - 1)) / 2 - 1;
      known.set(monomial, index);
      return index;
    };
    const terms = polynomials.flatMap((polynomial) => [...polynomial]);
    this.monomials = Int32Array.from(terms, ([monomial]) => indexOf(monomial));
    this.coefficients = Float64Array.from(terms, ([, coefficient]) => coefficient);
    this.recipes = Int32Array.from(recipes);
    this.starts = new Int32Array(polynomials.length + 1);
    for (const [at, { size }] of polynomials.entries()) this.starts[at + 1] = this.starts[at] + size;
  }

  /** Each polynomial times each weight. Points run fastest, in `variables` and in the result, which the next call overwrites. */
  weighted(variables: Float64Array, weights: Float64Array): Float64Array {
    const { recipes, starts, monomials, coefficients } = this;
    const count = weights.length;
    if (this.out.length < starts.length * count) {
      this.work = new Float64Array((recipes.length / 2) * count);
      this.out = new Float64Array(starts.length * count);
    }
    const { work, out } = this;
    for (let p = 0; p < count; p++) work[p] = weights[p];
    for (let m = 1; 2 * m < recipes.length; m++) {
      const earlier = recipes[2 * m] * count;
      const factor = recipes[2 * m + 1] * count;
      for (let p = 0, to = m * count; p < count; p++) work[to + p] = work[earlier + p] * variables[factor + p];
    }
    for (let row = 0; row + 1 < starts.length; row++) {
      const to = row * count;
      for (let p = 0; p < count; p++) out[to + p] = 0;
      for (let term = starts[row]; term < starts[row + 1]; term++) {
        const from = monomials[term] * count;
        const coefficient = coefficients[term];
        for (let p = 0; p < count; p++) out[to + p] += coefficient * work[from + p];
      }
    }
    return out;
  }
}
