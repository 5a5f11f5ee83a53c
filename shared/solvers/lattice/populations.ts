import type { StateArray } from '../model';

/** As in shaders/flow/streaming.wgsl: the rest velocity, three pairs of opposites along the axes and six diagonal ones. */
const PAIRS = 9;
export const VELOCITIES = 1 + 2 * PAIRS;

/**
 * Carries populations that are about to collide over to another lattice viscosity, in place. The same slow flow then
 * has a pressure in proportion to the viscosity, and a stress in proportion to the time of relaxation.
 */
export function changeViscosity(populations: StateArray, from: number, to: number): void {
  const stressRatio = (3 * to + 0.5) / (3 * from + 0.5);
  const extraPressure = to / from - stressRatio;
  for (let first = 0; first < populations.length; first += VELOCITIES) {
    const f = populations.subarray(first, first + VELOCITIES);
    let excess = 0;
    for (const population of f) excess += population;
    f[0] = stressRatio * f[0] + (extraPressure * excess) / 3;
    for (let pair = 0; pair < PAIRS; pair++) {
      const i = 1 + 2 * pair;
      const weight = pair < 3 ? 1 / 18 : 1 / 36;
      const change = ((stressRatio - 1) * (f[i] + f[i + 1])) / 2 + extraPressure * weight * excess;
      f[i] += change;
      f[i + 1] += change;
    }
  }
}
