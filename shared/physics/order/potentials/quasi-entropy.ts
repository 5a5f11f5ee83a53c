import type { Entropy } from './singular';

const slope = (m: number): number => 2 / (1 - m) - 1 / m;

/** The divided difference of `slope`, and so its derivative where the two moments are equal. */
const curvature = (a: number, b: number): number => 1 / (a * b) + 2 / ((1 - a) * (1 - b));

/** −ln det(Q + I/3) − 2 ln det(I/3 − Q/2), after Wang and Xu. */
export const quasiEntropy: Entropy = (m0, m1, m2, { slopes, curvatures, shears }) => {
  slopes[0] = slope(m0) - slope(m2);
  slopes[1] = slope(m1) - slope(m2);
  curvatures[1] = curvature(m2, m2);
  curvatures[0] = curvature(m0, m0) + curvatures[1];
  curvatures[2] = curvature(m1, m1) + curvatures[1];
  shears[0] = curvature(m0, m1);
  shears[1] = curvature(m0, m2);
  shears[2] = curvature(m1, m2);
  return -Math.log(m0 * m1 * m2 * (((1 - m0) * (1 - m1) * (1 - m2)) / 8) ** 2);
};
