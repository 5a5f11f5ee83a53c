import type { CaseRun } from './case';

export const ROUND_OFF = { tolerance: 1e-12 };

export function walls(keys: object = {}) {
  const wall = { kind: 'wall', ...keys };
  return { low: wall, high: wall };
}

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
