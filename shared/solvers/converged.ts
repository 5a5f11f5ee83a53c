import { RunError } from '../core/errors';
import type { Solve } from '../numerics/conjugate-gradients';

/** Gives the iterations of a solve that converged. Throws a RunError for any other. */
export function requireConverged({ iterations, outcome }: Solve, remedy: string): number {
  if (outcome === 'converged') return iterations;
  const cause =
    outcome === 'too slow'
      ? `the linear solve did not converge in ${iterations} iterations`
      : 'the linear system is not positive definite';
  throw new RunError(`${cause}. ${remedy}`);
}
