// Moments of the density exp(b1 x² + b2 y²) on the unit sphere, in constant time, in the three regions of Luo, Xu and
// Zhang. Below, Z(p, q) is the integral of x^2p y^2q times that density, so ∂Z(p, q)/∂b1 = Z(p + 1, q).
import { gaussLegendre } from '../../../numerics/quadrature';

/** Below −SHARP the distribution is taken as Gaussian along that axis, with corrections up to the order SERIES. */
const SHARP = 30;
const SERIES = 8;
/** Above it, Z is a Taylor series of the order TAYLOR about the nearest node of a table, filled as it is needed. */
const SPACING = 0.25;
const TAYLOR = 7;
const NODES = SHARP / SPACING + 1;

/** The p and q of the six results. */
const P = [0, 1, 0, 2, 1, 0];
const Q = [0, 0, 1, 0, 1, 2];

const SIDE = TAYLOR + 3;
const LATITUDES = gaussLegendre(32);
const AZIMUTHS = Array.from({ length: 32 }, (_, k) => Math.sin((Math.PI * (k + 0.5)) / 64) ** 2);
const sphereTable: (Float64Array | undefined)[] = new Array(NODES * NODES);
const circleTable: (Float64Array | undefined)[] = new Array(NODES);

function sphereNode(b1: number, b2: number): Float64Array {
  const z = new Float64Array(SIDE * SIDE);
  for (const { position, weight } of LATITUDES) {
    for (const share of AZIMUTHS) {
      const [xx, yy] = [(1 - position ** 2) * share, (1 - position ** 2) * (1 - share)];
      let row = ((4 * Math.PI * weight) / AZIMUTHS.length) * Math.exp(b1 * xx + b2 * yy);
      for (let p = 0; p < SIDE; p++, row *= xx) {
        for (let q = 0, term = row; p + q < SIDE; q++, term *= yy) z[SIDE * p + q] += term;
      }
    }
  }
  return z;
}

/** ∮ y^2q exp(b y²) round the unit circle. */
function circleNode(b: number): Float64Array {
  return Float64Array.from({ length: SERIES + SIDE }, (_, q) =>
    AZIMUTHS.reduce((sum, yy) => sum + ((2 * Math.PI) / AZIMUTHS.length) * yy ** q * Math.exp(b * yy), 0),
  );
}

const first = new Float64Array(SERIES + 3);
const second = new Float64Array(SERIES + 3);
const circle = new Float64Array(SERIES + 3);

/** Writes x^j/j!. */
function writeTaylorWeights(x: number, out: Float64Array): void {
  out[0] = 1;
  for (let j = 1; j < out.length; j++) out[j] = (out[j - 1] * x) / j;
}

/** Writes ∫ x^2j exp(b x²) over the whole line. */
function writeGaussianMoments(b: number, out: Float64Array): void {
  out[0] = Math.sqrt(Math.PI / -b);
  for (let j = 1; j < out.length; j++) out[j] = (out[j - 1] * (j - 0.5)) / -b;
}

function bothMild(b1: number, b2: number, out: Float64Array): void {
  const i = Math.round(-b1 / SPACING);
  const k = Math.round(-b2 / SPACING);
  sphereTable[NODES * i + k] ??= sphereNode(-i * SPACING, -k * SPACING);
  const z = sphereTable[NODES * i + k] as Float64Array;
  writeTaylorWeights(b1 + i * SPACING, first);
  writeTaylorWeights(b2 + k * SPACING, second);
  sumSeries(z, out);
}

function sumSeries(z: Float64Array, out: Float64Array): void {
  let z00 = 0;
  let z10 = 0;
  let z01 = 0;
  let z20 = 0;
  let z11 = 0;
  let z02 = 0;
  for (let p = 0; p <= TAYLOR; p++) {
    for (let q = 0, at = SIDE * p; p + q <= TAYLOR; q++, at++) {
      const weight = first[p] * second[q];
      z00 += weight * z[at];
      z01 += weight * z[at + 1];
      z02 += weight * z[at + 2];
      z10 += weight * z[at + SIDE];
      z11 += weight * z[at + SIDE + 1];
      z20 += weight * z[at + 2 * SIDE];
    }
  }
  out[0] = z00;
  out[1] = z10;
  out[2] = z01;
  out[3] = z20;
  out[4] = z11;
  out[5] = z02;
}

/** With y² = (1 − x²) sin²θ, expands exp(−b2 x² sin²θ) in x², and integrates x over the whole line. */
function oneSharp(b1: number, b2: number, out: Float64Array): void {
  const k = Math.round(-b2 / SPACING);
  circleTable[k] ??= circleNode(-k * SPACING);
  const node = circleTable[k];
  writeTaylorWeights(b2 + k * SPACING, second);
  for (let q = 0; q < circle.length; q++) {
    circle[q] = 0;
    for (let j = 0; j <= TAYLOR; j++) circle[q] += second[j] * node[q + j];
  }
  writeGaussianMoments(b1, first);
  writeTaylorWeights(-b2, second);
  for (let m = 0; m < 6; m++) {
    const q = Q[m];
    let sum = 0;
    for (let j = 0, p = P[m]; j <= SERIES; j++, p++) {
      const alongX =
        q === 0 ? first[p] : q === 1 ? first[p] - first[p + 1] : first[p] - 2 * first[p + 1] + first[p + 2];
      sum += second[j] * circle[q + j] * alongX;
    }
    out[m] = sum;
  }
}

/** Expands the sphere's area element, 2/√(1 − x² − y²), and integrates over the whole plane. */
function bothSharp(b1: number, b2: number, out: Float64Array): void {
  writeGaussianMoments(b1, first);
  writeGaussianMoments(b2, second);
  out.fill(0);
  for (let j = 0, start = 2; j <= SERIES; start *= (j + 0.5) / (j + 1), j++) {
    for (let k = 0, weight = start; j + k <= SERIES; weight *= (j + k + 0.5) / (k + 1), k++) {
      for (let m = 0; m < 6; m++) out[m] += weight * first[j + P[m]] * second[k + Q[m]];
    }
  }
}

function swap(out: Float64Array, i: number, j: number): void {
  const kept = out[i];
  out[i] = out[j];
  out[j] = kept;
}

/** For b1, b2 ≤ 0, writes Z, then the means of x², y², x⁴, x²y² and y⁴. */
export function binghamMoments(b1: number, b2: number, out: Float64Array): void {
  const low = Math.min(b1, b2);
  const high = Math.max(b1, b2);
  if (low > -SHARP) bothMild(low, high, out);
  else if (high > -SHARP) oneSharp(low, high, out);
  else bothSharp(low, high, out);
  for (let m = 1; m < 6; m++) out[m] /= out[0];
  if (b1 <= b2) return;
  swap(out, 1, 2);
  swap(out, 3, 5);
}
