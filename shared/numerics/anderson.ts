import type { Solve, SolveGoal } from './conjugate-gradients';
import { addScaled, dotProduct } from './vectors';

/** The history may hold this many numbers, within these numbers of iterations. So a small system is never restarted. */
const HISTORY = { numbers: 8e6, least: 12, most: 400 };
const RELAPSE = 1e4;

/**
 * Solves update(x) = 0, where x + update(x) is an estimate of the solution, by Anderson's acceleration. On a linear system
 * with a preconditioned residual as the update it is GMRES, so it needs no symmetry, and it takes mild nonlinearity in its stride.
 */
export class Anderson {
  /** Orthonormal differences of the update, and the same combinations of the differences of the estimate. */
  private readonly updates: Float64Array[] = [];
  private readonly estimates: Float64Array[] = [];
  private readonly update: Float64Array;
  private readonly best: Float64Array;
  private readonly window: number;

  constructor(private readonly length: number) {
    this.update = new Float64Array(length);
    this.best = new Float64Array(length);
    this.window = Math.max(HISTORY.least, Math.min(HISTORY.most, Math.floor(HISTORY.numbers / length)));
  }

  /** Improves the guess in `x` until the root mean square of the update is at most the tolerance. */
  solve(updateAt: (x: Float64Array, out: Float64Array) => void, x: Float64Array, goal: SolveGoal): Solve {
    const { updates, estimates, update, best, length } = this;
    let kept = -1;
    let least = Infinity;
    for (let iterations = 1; ; iterations++) {
      updateAt(x, update.fill(0));
      const size = Math.sqrt(dotProduct(update, update) / length);
      if (!Number.isFinite(size)) return { iterations, outcome: 'too slow' };
      if (size < least) {
        least = size;
        best.set(x);
      }
      // Round-off builds up in a long history, and then grows without end. The cure is to start again from the best point.
      if (kept > 1 && size > RELAPSE * least && iterations < goal.maxIterations) {
        x.set(best);
        kept = -1;
        continue;
      }
      addScaled(x, 1, update);
      if (size <= goal.tolerance) return { iterations, outcome: 'converged' };
      if (iterations >= goal.maxIterations) return { iterations, outcome: 'too slow' };
      kept = kept >= 0 && this.extend(kept, x) && kept < this.window ? kept + 1 : 0;
      updates[kept] ??= new Float64Array(length);
      estimates[kept] ??= new Float64Array(length);
      updates[kept].set(update);
      estimates[kept].set(x);
      for (let j = 0; j < kept; j++) addScaled(x, -dotProduct(updates[j], update), estimates[j]);
    }
  }

  /** Turns the last update and estimate, waiting in slot `at`, into a new pair of differences. False if they add nothing. */
  private extend(at: number, estimate: Float64Array): boolean {
    const { updates, estimates } = this;
    const [f, g] = [updates[at], estimates[at]];
    addScaled(f, -1, this.update);
    addScaled(g, -1, estimate);
    const before = dotProduct(f, f);
    for (let j = 0; j < at; j++) {
      const overlap = dotProduct(updates[j], f);
      addScaled(f, -overlap, updates[j]);
      addScaled(g, -overlap, estimates[j]);
    }
    const square = dotProduct(f, f);
    const factor = 1 / Math.sqrt(square);
    for (let i = 0; i < f.length; i++) {
      f[i] *= factor;
      g[i] *= factor;
    }
    return square > 1e-20 * before;
  }
}
