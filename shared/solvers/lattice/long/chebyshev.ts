/** The damping of Sommeijer, Shampine and Verwer's second-order method. With it s stages bear Δt·λ up to 0.653 (s² − 1). */
const DAMPING = 2 / 13;
const RANGE_PER_SQUARE = 0.653;

/** Round-off grows with the square of the number of stages, and f32 has little to spare beyond this. */
export const MOST_STAGES = 32;

/** The greatest product of step and rate of decay that this many stages bear. */
export const stableRange = (stages: number): number => RANGE_PER_SQUARE * (stages ** 2 - 1);

export const stagesFor = (stepTimesRate: number): number =>
  Math.max(2, Math.ceil(Math.sqrt(1 + stepTimesRate / RANGE_PER_SQUARE)));

/** Y_j = Y_0 + mu (Y_j−1 − Y_0) + nu (Y_j−2 − Y_0) + Δt (rate F(Y_j−1) + firstRate F(Y_0)). */
export interface Stage {
  readonly mu: number;
  readonly nu: number;
  readonly rate: number;
  readonly firstRate: number;
  /** The times of Y_j−1 and of Y_j, as shares of the step. */
  readonly from: number;
  readonly to: number;
}

/** The stages of the Runge–Kutta–Chebyshev method of second order. */
export function chebyshevStages(count: number): Stage[] {
  const w0 = 1 + DAMPING / count ** 2;
  // Chebyshev's polynomials at w0, with their first and second derivatives.
  const value = [1, w0];
  const slope = [0, 1];
  const curvature = [0, 0];
  for (let j = 2; j <= count; j++) {
    value[j] = 2 * w0 * value[j - 1] - value[j - 2];
    slope[j] = 2 * w0 * slope[j - 1] - slope[j - 2] + 2 * value[j - 1];
    curvature[j] = 2 * w0 * curvature[j - 1] - curvature[j - 2] + 4 * slope[j - 1];
  }
  const w1 = slope[count] / curvature[count];
  const b = (j: number): number => curvature[Math.max(j, 2)] / slope[Math.max(j, 2)] ** 2;
  const timeOf = (j: number): number => w1 * b(j) * slope[j];

  const stages: Stage[] = [{ mu: 0, nu: 0, rate: w1 * b(1), firstRate: 0, from: 0, to: timeOf(1) }];
  for (let j = 2; j <= count; j++) {
    const rate = (2 * w1 * b(j)) / b(j - 1);
    stages.push({
      mu: (2 * w0 * b(j)) / b(j - 1),
      nu: -b(j) / b(j - 2),
      rate,
      firstRate: -(1 - b(j - 1) * value[j - 1]) * rate,
      from: timeOf(j - 1),
      to: timeOf(j),
    });
  }
  return stages;
}

/** x ← x + step · residual + momentum · (x − the x before). */
export interface Sweep {
  readonly step: number;
  readonly momentum: number;
}

/** An even number of sweeps that leave at most the share `left` of any error, for eigenvalues from `least` to `most`. */
export function chebyshevSweeps(least: number, most: number, left: number): Sweep[] {
  const centre = (most + least) / 2;
  const radius = (most - least) / 2;
  const count = 2 * Math.max(1, Math.ceil(Math.acosh(1 / left) / Math.acosh(centre / radius) / 2));
  const sweeps: Sweep[] = [{ step: 1 / centre, momentum: 0 }];
  for (let ratio = radius / centre; sweeps.length < count; ) {
    const next = 1 / ((2 * centre) / radius - ratio);
    sweeps.push({ step: (2 * next) / radius, momentum: next * ratio });
    ratio = next;
  }
  return sweeps;
}
