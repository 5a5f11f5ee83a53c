import type { Check } from './case';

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

export const passes = ({ measured, expected, tolerance }: Check): boolean => Math.abs(measured - expected) <= tolerance;

/** Σ|a − b| / Σ|b| over the vectors of two fields: equation 24 of Amaral et al. */
export function relativeError(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let [difference, size] = [0, 0];
  for (let at = 0; at < b.length; at += 3) {
    difference += Math.hypot(a[at] - b[at], a[at + 1] - b[at + 1], a[at + 2] - b[at + 2]);
    size += Math.hypot(b[at], b[at + 1], b[at + 2]);
  }
  return difference / size;
}

/** The slope of the least-squares line through the points. */
export function fittedSlope(xs: readonly number[], ys: readonly number[]): number {
  const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const [x0, y0] = [mean(xs), mean(ys)];
  return mean(xs.map((x, i) => (x - x0) * (ys[i] - y0))) / mean(xs.map((x) => (x - x0) ** 2));
}
