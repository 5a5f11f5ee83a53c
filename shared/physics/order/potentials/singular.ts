import { uniaxial } from '../../../core/tensor';
import type { BulkPotential } from './potential';

/** The derivatives of an entropy in the frame of Q's eigenvectors, as functions of the moments m_i = λ_i + 1/3. */
export interface EntropyTerms {
  /** By m_0 and m_1, with m_2 = 1 − m_0 − m_1. */
  readonly slopes: Float64Array;
  /** By m_0 twice, by both, and by m_1 twice. */
  readonly curvatures: Float64Array;
  /** By the coefficient of (e_i e_j + e_j e_i)/√2 twice, for the pairs 01, 02 and 12. */
  readonly shears: Float64Array;
}

/** Takes positive moments, smallest first. Gives the value and writes the derivatives. */
export type Entropy = (m0: number, m1: number, m2: number, terms: EntropyTerms) => number;

const ROOT_HALF = Math.SQRT1_2;
const ROOT_SIXTH = 1 / Math.sqrt(6);
const MOST_SWEEPS = 12;

const matrix = new Float64Array(9);
const axes = new Float64Array(9);

/** Turns the rows i and j of `axes`, and `matrix` with them, so that its entry ij vanishes. */
function rotate(i: number, j: number): void {
  const off = matrix[3 * i + j];
  if (off === 0) return;
  const k = 3 - i - j;
  const gap = matrix[4 * j] - matrix[4 * i];
  const tangent = (gap < 0 ? -2 * off : 2 * off) / (Math.abs(gap) + Math.sqrt(gap * gap + 4 * off * off) + 1e-150);
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sine = tangent * cosine;
  matrix[4 * i] -= tangent * off;
  matrix[4 * j] += tangent * off;
  matrix[3 * i + j] = matrix[3 * j + i] = 0;
  const ik = matrix[3 * i + k];
  const jk = matrix[3 * j + k];
  matrix[3 * i + k] = matrix[3 * k + i] = cosine * ik - sine * jk;
  matrix[3 * j + k] = matrix[3 * k + j] = sine * ik + cosine * jk;
  for (let a = 0; a < 3; a++) {
    const first = axes[3 * i + a];
    axes[3 * i + a] = cosine * first - sine * axes[3 * j + a];
    axes[3 * j + a] = sine * first + cosine * axes[3 * j + a];
  }
}

/** Jacobi's method, which unlike the closed form keeps its accuracy where two eigenvalues meet, as they mostly do. */
function diagonalise(q: Float64Array): void {
  matrix[0] = 1 / 3 + ROOT_HALF * q[1] - ROOT_SIXTH * q[0];
  matrix[4] = 1 / 3 - ROOT_HALF * q[1] - ROOT_SIXTH * q[0];
  matrix[8] = 1 / 3 + 2 * ROOT_SIXTH * q[0];
  matrix[1] = matrix[3] = ROOT_HALF * q[2];
  matrix[2] = matrix[6] = ROOT_HALF * q[3];
  matrix[5] = matrix[7] = ROOT_HALF * q[4];
  for (let i = 0; i < 9; i++) axes[i] = i % 4 === 0 ? 1 : 0;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    if (Math.abs(matrix[1]) + Math.abs(matrix[2]) + Math.abs(matrix[5]) < 1e-16) return;
    rotate(0, 1);
    rotate(0, 2);
    rotate(1, 2);
  }
}

/** Writes the coefficients of `factor` times the symmetric traceless part of e_i e_j. */
function writeDyad(i: number, j: number, factor: number, out: Float64Array): void {
  const [u, v] = [3 * i, 3 * j];
  const xx = axes[u] * axes[v];
  const yy = axes[u + 1] * axes[v + 1];
  out[0] = factor * ROOT_SIXTH * (2 * axes[u + 2] * axes[v + 2] - xx - yy);
  out[1] = factor * ROOT_HALF * (xx - yy);
  out[2] = factor * ROOT_HALF * (axes[u] * axes[v + 1] + axes[u + 1] * axes[v]);
  out[3] = factor * ROOT_HALF * (axes[u] * axes[v + 2] + axes[u + 2] * axes[v]);
  out[4] = factor * ROOT_HALF * (axes[u + 1] * axes[v + 2] + axes[u + 2] * axes[v + 1]);
}

/** The largest order at which the slope along uniaxial states changes from falling to rising, or 0. */
function minimisingOrder(evaluate: BulkPotential['evaluate']): number {
  const [gradient, hessian] = [new Float64Array(5), new Float64Array(25)];
  const rises = (order: number): boolean =>
    evaluate(Float64Array.from(uniaxial([0, 0, 1], order)), gradient, hessian) === Infinity || gradient[0] > 0;
  let low = 0.999;
  while (low > 0 && rises(low)) low -= 0.001;
  if (low <= 0) return 0;
  let high = low + 0.001;
  while (high - low > 1e-14) {
    if (rises((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return low;
}

/** entropy − (interaction/2)|Q|², which is finite only while every eigenvalue lies in (−1/3, 2/3). */
export function singularPotential(entropy: Entropy, interaction: number): BulkPotential {
  const terms = { slopes: new Float64Array(2), curvatures: new Float64Array(3), shears: new Float64Array(3) };
  const [u, v, w0, w1, w2] = [0, 1, 2, 3, 4].map(() => new Float64Array(5));

  function evaluate(q: Float64Array, gradient: Float64Array, hessian: Float64Array): number {
    diagonalise(q);
    const least = matrix[0] <= matrix[4] && matrix[0] <= matrix[8] ? 0 : matrix[4] <= matrix[8] ? 1 : 2;
    const middle = matrix[4 * ((least + 1) % 3)] <= matrix[4 * ((least + 2) % 3)] ? (least + 1) % 3 : (least + 2) % 3;
    const most = 3 - least - middle;
    if (!(matrix[4 * least] > 0)) return Infinity;
    let value = entropy(matrix[4 * least], matrix[4 * middle], matrix[4 * most], terms);
    const { slopes, curvatures, shears } = terms;
    writeDyad(least, least, 1, u);
    writeDyad(middle, middle, 1, v);
    writeDyad(least, middle, Math.sqrt(2 * shears[0]), w0);
    writeDyad(least, most, Math.sqrt(2 * shears[1]), w1);
    writeDyad(middle, most, Math.sqrt(2 * shears[2]), w2);
    for (let i = 0; i < 5; i++) {
      value -= 0.5 * interaction * q[i] * q[i];
      gradient[i] = slopes[0] * u[i] + slopes[1] * v[i] - interaction * q[i];
      const alongU = curvatures[0] * u[i] + curvatures[1] * v[i];
      const alongV = curvatures[1] * u[i] + curvatures[2] * v[i];
      for (let j = 0; j < 5; j++) {
        hessian[5 * i + j] = alongU * u[j] + alongV * v[j] + w0[i] * w0[j] + w1[i] * w1[j] + w2[i] * w2[j];
      }
      hessian[6 * i] -= interaction;
    }
    return value;
  }

  return { evaluate, concavity: interaction, order: minimisingOrder(evaluate) };
}
