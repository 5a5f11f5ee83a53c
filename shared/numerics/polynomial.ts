/** A coefficient times a product of variables. */
export interface Term {
  readonly coefficient: number;
  /** The variables' numbers in rising order, each as often as its power. So x0² x3 is [0, 0, 3]. */
  readonly factors: readonly number[];
  /** The factors as text, which like terms share. */
  readonly key: string;
}

/** A polynomial in numbered variables: its non-zero terms, by their keys. */
export type Polynomial = ReadonlyMap<string, Term>;

/** What is left of a cancellation below this share of its terms is round-off. */
const CANCELLED = 1e-13;

const termOf = (coefficient: number, factors: readonly number[]): Term => ({
  coefficient,
  factors,
  key: factors.join(),
});

function addTerm(terms: Map<string, Term>, term: Term): void {
  const { coefficient, factors, key } = term;
  const total = (terms.get(key)?.coefficient ?? 0) + coefficient;
  if (Math.abs(total) > CANCELLED * Math.abs(coefficient)) terms.set(key, { coefficient: total, factors, key });
  else terms.delete(key);
}

const monomial = (term: Term): Polynomial => new Map([[term.key, term]]);

export const variable = (index: number): Polynomial => monomial(termOf(1, [index]));

export function sum(parts: readonly Polynomial[]): Polynomial {
  const terms = new Map<string, Term>();
  for (const part of parts) for (const term of part.values()) addTerm(terms, term);
  return terms;
}

function product(left: Polynomial, right: Polynomial): Polynomial {
  const terms = new Map<string, Term>();
  for (const first of left.values()) {
    for (const second of right.values()) {
      const factors = [...first.factors, ...second.factors].sort((a, b) => a - b);
      addTerm(terms, termOf(first.coefficient * second.coefficient, factors));
    }
  }
  return terms;
}

export function times(...factors: readonly (Polynomial | number)[]): Polynomial {
  return factors.map((factor) => (typeof factor === 'number' ? monomial(termOf(factor, [])) : factor)).reduce(product);
}

/** The derivative by the variable of this number. */
export function derivative(polynomial: Polynomial, index: number): Polynomial {
  const terms = new Map<string, Term>();
  for (const { coefficient, factors } of polynomial.values()) {
    const first = factors.indexOf(index);
    if (first < 0) continue;
    const power = factors.lastIndexOf(index) - first + 1;
    addTerm(terms, termOf(power * coefficient, factors.toSpliced(first, 1)));
  }
  return terms;
}
