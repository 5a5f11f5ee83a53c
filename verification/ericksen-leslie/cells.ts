import type { Frame } from '../../shared/core/frame';
import type { Vec3 } from '../../shared/core/vector';
import type { CaseRun } from '../case';
import { directorAt } from '../helpers';

/** The material of the headline scenario, without its pitch. */
export const MATERIAL = {
  k11: 6.3705e-12,
  k22: 3.006e-12,
  k33: 9.9945e-12,
  alpha1: 7.285e-3,
  alpha2: -87.81e-3,
  alpha3: -3.965e-3,
  alpha4: 181.99e-3,
  alpha5: 60.23e-3,
  alpha6: -31.58e-3,
};
export const ONE_CONSTANT = { ...MATERIAL, k11: 5e-12, k22: 5e-12, k33: 5e-12 };
export const GAMMA1 = MATERIAL.alpha3 - MATERIAL.alpha2;
export const GAP = 10e-6;
export const HOMEOTROPIC = { kind: 'homeotropic' };
export const PLANAR = { kind: 'planar', direction: [1, 0, 0] };
export const MIRROR = { kind: 'zero-gradient' };

/** A scenario whose z extent is `GAP`. */
export function cell(cells: Vec3, keys: object): object {
  return {
    version: 1,
    model: 'ericksen-leslie',
    grid: { cells, spacing: GAP / cells[2] },
    material: MATERIAL,
    ...keys,
  };
}

/** The rate at which one component of a cell's director decays from the middle of a run to its end. */
export async function decayRate(
  run: (onFrame: (frame: Frame) => void) => Promise<CaseRun>,
  index: number,
  component: number,
): Promise<number> {
  const frames: Frame[] = [];
  await run((frame) => frames.push(frame));
  const [early, late] = [frames[frames.length >> 1], frames[frames.length - 1]];
  return Math.log(directorAt(early, index)[component] / directorAt(late, index)[component]) / (late.time - early.time);
}
