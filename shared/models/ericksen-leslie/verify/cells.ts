import { type Vec3, vectorAt } from '../../../vector';
import type { CaseRun } from '../../../verify/case';
import type { Frame } from '../../frame';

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
export const DEGREE = Math.PI / 180;

export const HOMEOTROPIC = { kind: 'homeotropic' };
export const PLANAR = { kind: 'planar', direction: [1, 0, 0] };
export const MIRROR = { kind: 'zero-gradient' };

export const wall = (anchoring: object, rest: object = {}): object => ({ kind: 'wall', anchoring, ...rest });
export const plates = (low: object, high: object = low): object => ({ low: wall(low), high: wall(high) });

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

export const lasting = (duration: number, frames = 1): object => ({ run: { duration, frames } });
export const directorAt = (frame: Frame, index: number): Vec3 => vectorAt(frame.fields.director.data, index);
export const velocityAt = (frame: Frame, index: number): Vec3 => vectorAt(frame.fields.velocity.data, index);
export const finalValues = ({ analyses }: CaseRun): Readonly<Record<string, number>> =>
  analyses[analyses.length - 1].values;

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
