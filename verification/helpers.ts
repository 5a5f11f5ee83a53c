import type { Frame } from '../shared/core/frame';
import { type Vec3, vectorAt } from '../shared/core/vector';
import type { CaseRun } from './case';

export const DEGREE = Math.PI / 180;

export const wall = (anchoring: object, rest: object = {}): object => ({ kind: 'wall', anchoring, ...rest });

export const plates = (low: object, high: object = low): object => ({ low: wall(low), high: wall(high) });

export const runFor = (duration: number, frames = 1): object => ({ run: { duration, frames } });

export const directorAt = (frame: Frame, index: number): Vec3 => vectorAt(frame.fields.director.data, index);

export const velocityAt = (frame: Frame, index: number): Vec3 => vectorAt(frame.fields.velocity.data, index);

export const finalValues = ({ analyses }: CaseRun): Readonly<Record<string, number>> =>
  analyses[analyses.length - 1].values;

export const F64 = { compute: { backend: 'cpu', precision: 'f64' } } as const;

/** The order of convergence from the errors at two refinements, the second finer by `ratio`. */
export const orderBetween = (coarse: number, fine: number, ratio = 2): number =>
  Math.log(coarse / fine) / Math.log(ratio);

/** The root mean square of the difference in a field between the last frames of two runs on one grid. */
export function differenceIn(name: string, a: CaseRun, b: CaseRun): number {
  const [first, second] = [a, b].map(({ last }) => last.fields[name].data);
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += (first[at] - second[at]) ** 2;
  return Math.sqrt(sum / first.length);
}

/** From three runs, each with half the step of the one before. */
export const orderIn = (name: string, [coarse, middle, fine]: readonly CaseRun[]): number =>
  Math.log2(differenceIn(name, coarse, middle) / differenceIn(name, middle, fine));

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
