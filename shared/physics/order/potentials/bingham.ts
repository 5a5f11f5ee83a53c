import { binghamMoments } from './bingham-moments';
import type { Entropy } from './singular';

const MOST_ITERATIONS = 30;
const moments = new Float64Array(6);

/** B:(Q + I/3) − ln Z, for the Bingham distribution whose second moments are Q + I/3. Newton's method finds its B. */
export const binghamEntropy: Entropy = (m0, m1, m2, { slopes, curvatures, shears }) => {
  // Exact for a sharp distribution, which is Gaussian.
  let b0 = 0.5 / m2 - 0.5 / m0;
  let b1 = 0.5 / m2 - 0.5 / m1;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    binghamMoments(b0, b1, moments);
    const xx = moments[3] - moments[1] * moments[1];
    const xy = moments[4] - moments[1] * moments[2];
    const yy = moments[5] - moments[2] * moments[2];
    const determinant = xx * yy - xy * xy;
    const miss0 = m0 - moments[1];
    const miss1 = m1 - moments[2];
    const change0 = (yy * miss0 - xy * miss1) / determinant;
    const change1 = (xx * miss1 - xy * miss0) / determinant;
    const gain = 0.5 * (change0 * miss0 + change1 * miss1);
    // What is left after this last change is of the order of `gain` itself.
    if (gain < 1e-13) {
      slopes[0] = b0 + change0;
      slopes[1] = b1 + change1;
      curvatures[0] = yy / determinant;
      curvatures[1] = -xy / determinant;
      curvatures[2] = xx / determinant;
      shears[0] = 0.5 / moments[4];
      shears[1] = 0.5 / (moments[1] - moments[3] - moments[4]);
      shears[2] = 0.5 / (moments[2] - moments[5] - moments[4]);
      return b0 * m0 + b1 * m1 - Math.log(moments[0]) + gain;
    }
    b0 = Math.min(0, b0 + change0);
    b1 = Math.min(0, b1 + change1);
  }
  return Infinity;
};
