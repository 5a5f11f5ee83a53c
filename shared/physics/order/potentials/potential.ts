/** A bulk free energy of Q, in a form for the inner loops of implicit solvers: nothing is allocated. */
export interface BulkPotential {
  /** The value, or Infinity where Q is not admissible. Writes the five derivatives, and the 5 × 5 second ones. */
  evaluate(q: Float64Array, gradient: Float64Array, hessian: Float64Array): number;
  /** A number c ≥ 0 for which f + (c/2)|Q|² is convex. */
  readonly concavity: number;
  /** The order of the uniaxial minimum, or 0 if there is none. */
  readonly order: number;
}
