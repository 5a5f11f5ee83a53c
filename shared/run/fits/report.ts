import { formatNumber } from '../../core/numbers';
import { coverageFactor } from '../../numerics/student';
import { type Curve, type Match, matchOf, sumOfProducts } from './curve';
import type { Fit } from './fit';
import { type FitParameter, valueOfParameter } from './parameters';
import { type FitProgress, trialAt } from './progress';
import { type Sensitivity, sensitivityAt, stepOf } from './sensitivity';

/** One adjusted value, in SI. */
export interface Estimate {
  readonly parameter: FitParameter;
  readonly value: number;
  /** Absent before the search has converged, and where the data do not determine the value. */
  readonly error?: {
    /** From the scatter of the measurements alone. */
    readonly standard: number;
    /** What the value would gain on a grid without error, if a finer one was run. */
    readonly grid?: number;
    /** Of the 95% interval from the scatter, plus the size of the grid's error. */
    readonly halfWidth95: number;
  };
}

export interface FitReport {
  readonly estimates: readonly Estimate[];
  readonly curve: Curve;
  readonly match: Match;
  /** The root mean square of the residuals. */
  readonly scatter: number;
  /** Groups of keys that the data cannot tell apart. */
  readonly inseparable: readonly (readonly string[])[];
  /** What the user must know before trusting the values. */
  readonly cautions: readonly string[];
}

/** A parameter takes part in a tie if it has this share of its vector. */
const LEAST_PART = 0.05;
const STRONG_CORRELATION = 0.99;
/** Residuals follow a pattern if neighbours are correlated by this, and by three times what chance would give. */
const PATTERN_CORRELATION = 0.3;

const ENDINGS: Readonly<Record<FitProgress['status'], readonly string[]>> = {
  searching: [],
  converged: [],
  stalled: [
    'The search stalled short of a minimum: no step improves the match. Try other starting values, or adjust fewer.',
  ],
  unsettled: ['The search did not settle. Start it again from these values, or adjust fewer.'],
};

const listed = (keys: readonly string[]): string => `${keys.slice(0, -1).join(', ')} and ${keys.at(-1)}`;

/** The change of a value for a unit move of its place. */
const slopeOf = ({ parameter, value }: Estimate): number => (parameter.positive ? value : parameter.start);

/** Of the values, in SI. Along a tie it is left out. */
function covarianceOf(fit: Fit, estimates: readonly Estimate[], { match, sizes, determined }: Sensitivity): number[][] {
  const variance = match.cost / fit.degreesOfFreedom;
  const factors = estimates.map((estimate, at) => (sizes[at] > 0 ? slopeOf(estimate) / sizes[at] : 0));
  return factors.map((a, row) =>
    factors.map(
      (b, column) =>
        variance *
        a *
        b *
        determined.reduce((sum, { value, vector }) => sum + (vector[row] * vector[column]) / value, 0),
    ),
  );
}

/** How far each value would move on a grid without error, by Richardson's rule for a method of second order. */
function gridErrors(
  estimates: readonly Estimate[],
  sensitivity: Sensitivity,
  { finer }: FitProgress,
): number[] | undefined {
  const { pull, finerPull } = sensitivity;
  if (!finerPull || !finer || 'error' in finer) return undefined;
  const moves = stepOf({ ...sensitivity, pull: finerPull.map((part, at) => part - pull[at]) }, 0);
  return estimates.map((estimate, at) => (slopeOf(estimate) * moves[at]) / (1 - finer.factor ** -2));
}

/** Says what a tie leaves fixed. `shares` are the relative changes of the values that together change nothing. */
function describeTie(keys: readonly string[], shares: readonly number[]): string {
  const opening = `The data cannot tell ${listed(keys)} apart`;
  const remedy = 'Hold one at a known value, or measure something else as well.';
  if (keys.length > 2) return `${opening}: a change of one is made up for by the others. ${remedy}`;
  const power = -shares[0] / shares[1];
  const plain = power < 0 ? 'their ratio' : 'their product';
  const combination = Math.abs(Math.abs(power) - 1) < 0.1 ? plain : `${keys[0]} × ${keys[1]}^${formatNumber(power, 2)}`;
  return `${opening}: they fix only ${combination}. ${remedy}`;
}

function patternCaution({ residuals, cost }: Match): string[] {
  const correlation = sumOfProducts(residuals.slice(1), residuals) / cost;
  if (!(correlation > Math.max(PATTERN_CORRELATION, Math.min(0.7, 3 / Math.sqrt(residuals.length))))) return [];
  return [
    'The residuals follow a pattern rather than scatter, so the intervals are too narrow. The scenario may lack something that the experiment has, or other starting values may lead to a better match.',
  ];
}

function judged(
  fit: Fit,
  bare: readonly Estimate[],
  sensitivity: Sensitivity,
  progress: FitProgress,
): Pick<FitReport, 'estimates' | 'inseparable' | 'cautions'> {
  const { sizes, ties, match } = sensitivity;
  const keys = fit.parameters.map(({ key }) => key);
  const covariance = covarianceOf(fit, bare, sensitivity);
  const cautions: string[] = [];
  const grids = gridErrors(bare, sensitivity, progress);
  if (progress.finer && 'error' in progress.finer) {
    cautions.push(
      `The intervals leave out the grid's error, since the run on a finer grid failed. ${progress.finer.error}`,
    );
  }
  const inseparable = ties.map(({ vector }) => {
    const members = [...keys.keys()].filter((at) => Math.abs(vector[at]) > LEAST_PART);
    const group = members.map((at) => keys[at]);
    cautions.push(
      describeTie(
        group,
        members.map((at) => (vector[at] / sizes[at]) * (slopeOf(bare[at]) / bare[at].value)),
      ),
    );
    return group;
  });
  const estimates = bare.map((estimate, at): Estimate => {
    if (sizes[at] === 0)
      cautions.push(`The output hardly depends on ${keys[at]}, so the data say nothing about it. Leave it out.`);
    if (sizes[at] === 0 || inseparable.flat().includes(keys[at])) return estimate;
    const standard = Math.sqrt(covariance[at][at]);
    const fromScatter = coverageFactor(fit.degreesOfFreedom) * standard;
    const grid = grids?.[at];
    const halfWidth95 = fromScatter + Math.abs(grid ?? 0);
    if (grid !== undefined && Math.abs(grid) > fromScatter) {
      const share = formatNumber((100 * grid) / estimate.value, 2);
      cautions.push(
        `Most of the interval of ${keys[at]} is the grid's error: a fine grid would change it by ${share}%. Refine the grid.`,
      );
    }
    if (halfWidth95 > Math.abs(estimate.value))
      cautions.push(`The data say little about ${keys[at]}: its interval is wider than its value.`);
    return { ...estimate, error: { standard, grid, halfWidth95 } };
  });
  for (const [row, { error }] of estimates.entries()) {
    for (const [column, other] of estimates.slice(0, row).entries()) {
      const correlation = error && other.error ? covariance[row][column] / (error.standard * other.error.standard) : 0;
      if (!(Math.abs(correlation) > STRONG_CORRELATION)) continue;
      const pair = listed([keys[column], keys[row]]);
      cautions.push(
        `The data barely tell ${pair} apart: their errors have a correlation of ${formatNumber(correlation, 4)}.`,
      );
    }
  }
  return { estimates, inseparable, cautions: [...cautions, ...patternCaution(match)] };
}

/** What a search has found so far, or undefined before its first run. */
export function reportOf(fit: Fit, progress: FitProgress): FitReport | undefined {
  const best = trialAt(progress, progress.point);
  if (!best || 'error' in best) return undefined;
  const match = matchOf(fit, best.curve);
  const estimates = fit.parameters.map((parameter, at) => ({
    parameter,
    value: valueOfParameter(parameter, best.point[at]),
  }));
  const sensitivity = progress.status === 'converged' ? sensitivityAt(fit, progress) : undefined;
  return {
    curve: best.curve,
    match,
    scatter: Math.sqrt(match.cost / match.residuals.length),
    ...(sensitivity
      ? judged(fit, estimates, sensitivity, progress)
      : { estimates, inseparable: [], cautions: ENDINGS[progress.status] }),
  };
}
