import type { CaseRun, Check } from './case';
import { finalValues } from './helpers';

type Source = Check['source'];

export const near = (
  quantity: string,
  measured: number,
  expected: number,
  tolerance: number,
  source: Source,
): Check => ({
  quantity,
  measured,
  expected,
  tolerance,
  source,
});

/** `share` is the tolerance relative to the expected value. */
export const within = (quantity: string, measured: number, expected: number, share: number, source: Source): Check =>
  near(quantity, measured, expected, Math.abs(share * expected), source);

/** For an error or a residue, which should be zero and may be as large as `bound`. */
export const below = (quantity: string, measured: number, bound: number, source: Source): Check =>
  near(quantity, measured, 0, bound, source);

/** Keeps a check that disagrees with its source in the table. `why` says what is known about the cause. */
export const knownDifference = (check: Check, why: string): Check => ({ ...check, knownDifference: why });

export const passes = ({ measured, expected, tolerance }: Check): boolean => Math.abs(measured - expected) <= tolerance;

/** No step raised the scheme's energy by more than round-off, taken as 1e-12 of the largest change in any step or of the energy. */
export function neverRises(label: string, run: CaseRun): Check {
  const { largestRise, largestTerm, modifiedEnergy } = finalValues(run);
  const size = Math.max(largestTerm, Math.abs(modifiedEnergy));
  return below(`${label}: largest rise of the energy, relative`, largestRise / size, 1e-12, 'paper');
}

export const between = (
  quantity: string,
  measured: number,
  low: number,
  high: number,
  source: Check['source'],
): Check => near(quantity, measured, (low + high) / 2, (high - low) / 2, source);
