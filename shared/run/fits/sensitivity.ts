import { type Eigenpair, symmetricEigenpairs } from '../../numerics/symmetric-eigen';
import { type Match, matchOf, sumOfProducts } from './curve';
import type { Fit } from './fit';
import { type Point, strideOf } from './parameters';
import { type FitProgress, trialAt } from './progress';

/**
 * Slopes are central differences over this share of a value each way. Adaptive steps make a run smooth in its values only
 * to about 1e-4, which then spoils a slope by 0.25% at most.
 */
const DIFFERENCE = 0.02;
/** A value that changes the output by less than this share when it is doubled cannot be told from that roughness. */
const LEAST_SENSITIVITY = 3e-3;
/** Below this singular value of the slopes, each scaled to unit length, a change of some values mimics one of the others. */
const LEAST_SINGULAR_VALUE = 0.02;

/** The two points on either side of one, along one parameter. */
export function neighboursOf({ parameters }: Fit, point: Point, at: number): Point[] {
  return [-1, 1].map((side) => point.with(at, point[at] + side * DIFFERENCE * strideOf(parameters[at], point[at])));
}

/** The fit made linear about a point. Its vectors are in the parameters scaled by `sizes`. */
export interface Sensitivity {
  readonly match: Match;
  /** The length of each parameter's slopes, or zero if the output does not depend on it. */
  readonly sizes: readonly number[];
  /** The scaled slopes times the residuals. */
  readonly pull: readonly number[];
  /** The same for the residuals of the run on a finer grid, if there is one. */
  readonly finerPull?: readonly number[];
  /** The eigenpairs of the scaled normal matrix that the data determine, and those that they do not. */
  readonly determined: readonly Eigenpair[];
  readonly ties: readonly Eigenpair[];
}

/** Undefined until the point and its neighbours have been run. Where one neighbour failed, the slope is one-sided. */
export function sensitivityAt(fit: Fit, progress: FitProgress): Sensitivity | undefined {
  const { point, finer } = progress;
  const centre = trialAt(progress, point);
  if (!centre || 'error' in centre) return undefined;
  const match = matchOf(fit, centre.curve);
  const level = match.predicted.map((value) => value - match.offset);
  const floor = LEAST_SENSITIVITY * Math.sqrt(sumOfProducts(level, level));
  const columns: number[][] = [];
  const sizes: number[] = [];
  for (const [at, parameter] of fit.parameters.entries()) {
    const sides = neighboursOf(fit, point, at).map((neighbour) => trialAt(progress, neighbour));
    if (sides.includes(undefined)) return undefined;
    const [low, high] = sides.map((trial) => (trial && 'curve' in trial ? trial : centre));
    const [before, after] = [low, high].map(({ curve }) => matchOf(fit, curve).predicted);
    const slopes = after.map((value, row) => (value - before[row]) / (high.point[at] - low.point[at] || 1));
    const size = Math.sqrt(sumOfProducts(slopes, slopes));
    const felt = size * strideOf(parameter, point[at]) > floor;
    sizes.push(felt ? size : 0);
    columns.push(slopes.map((slope) => (felt ? slope / size : 0)));
  }
  // A parameter that is not felt gets a unit diagonal, which keeps it out of the others' eigenvectors.
  const pairs = symmetricEigenpairs(
    columns.map((a, row) => columns.map((b, column) => (row === column ? 1 : sumOfProducts(a, b)))),
  );
  const finerResiduals = finer && 'curve' in finer ? matchOf(fit, finer.curve).residuals : undefined;
  return {
    match,
    sizes,
    pull: columns.map((column) => sumOfProducts(column, match.residuals)),
    finerPull: finerResiduals && columns.map((column) => sumOfProducts(column, finerResiduals)),
    determined: pairs.filter(({ value }) => value >= LEAST_SINGULAR_VALUE ** 2),
    ties: pairs.filter(({ value }) => value < LEAST_SINGULAR_VALUE ** 2),
  };
}

/** Levenberg and Marquardt's step. It does not move along a tie, where nothing would stop it. */
export function stepOf({ sizes, pull, determined }: Sensitivity, damping: number): number[] {
  const along = determined.map(({ value, vector }) => sumOfProducts(vector, pull) / (value + damping));
  return sizes.map((size, at) =>
    size > 0
      ? sumOfProducts(
          along,
          determined.map(({ vector }) => vector[at]),
        ) / size
      : 0,
  );
}

/** By how much the undamped step should lower the sum of squares. */
export function promisedGain({ pull, determined }: Sensitivity): number {
  return determined.reduce((sum, { value, vector }) => sum + sumOfProducts(vector, pull) ** 2 / value, 0);
}
