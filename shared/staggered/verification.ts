import type { CaseRun } from '../verify/case';

export const ROUND_OFF = { tolerance: 1e-12 };

export function walls(keys: object = {}) {
  const wall = { kind: 'wall', ...keys };
  return { low: wall, high: wall };
}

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

/** The director's angle from x towards y in one cell of the last frame. */
export function angleAt({ last }: Pick<CaseRun, 'last'>, cell: number): number {
  const { data } = last.fields.director;
  return Math.atan2(data[3 * cell + 1], data[3 * cell]);
}

/** A uniform shear of unit rate along x, across a gap of 1 along y. */
export const UNIT_SHEAR = {
  grid: { cells: [1, 4, 1], spacing: 0.25 },
  boundaries: { y: walls({ velocity: ['y', 0, 0] }) },
};
