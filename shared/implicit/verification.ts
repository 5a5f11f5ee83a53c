import type { CaseRun, Check } from '../verify/case';
import { below } from '../verify/checks';

export const TRIAL = 'independent computation';
export const FREE = { low: { kind: 'free' }, high: { kind: 'free' } };

/** Both faces of an axis, fixed at a value or else at the starting state. */
export function fixedAt(value?: unknown) {
  const face = { kind: 'fixed', ...(value !== undefined && { value }) };
  return { low: face, high: face };
}

export const valuesAtEnd = ({ analyses }: CaseRun): Readonly<Record<string, number>> =>
  analyses[analyses.length - 1].values;

/** No step raised the scheme's energy by more than round-off, taken as 1e-12 of the largest change in any step or of the energy. */
export function neverRises(label: string, run: CaseRun): Check {
  const { largestRise, largestTerm, modifiedEnergy } = valuesAtEnd(run);
  const size = Math.max(largestTerm, Math.abs(modifiedEnergy));
  return below(`${label}: largest rise of the energy, relative`, largestRise / size, 1e-12, 'paper');
}

/** The order of convergence from the errors at two refinements, the second finer by `ratio`. */
export const orderBetween = (coarse: number, fine: number, ratio = 2): number =>
  Math.log(coarse / fine) / Math.log(ratio);
