import hybridCell from '../../assets/examples/dual-frequency-cell.json';
import type { Frame } from '../../shared/core/frame';
import { cross, dot, scale, type Vec3 } from '../../shared/core/vector';
import type { Check, Simulate, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { DEGREE, directorAt, plates, runFor, velocityAt } from '../helpers';
import { angleAt, column, planar, SPENCER } from './cells';

export const MIDDLE_TILT = 65.66;
/** Distances in an arithmetic progression, six times longer in the middle than at the walls. */
export const GRADED = [1, 1, 'sqrt(1 + 70 * min(z, Lz - z) / Lz)'];
const SPLAY_MATERIAL = { ...SPENCER, k11: 17e-12, k22: 13e-12, k33: 30e-12, k24: 13e-12, epsilonPerpendicular: 2.57 };

/** The paper's splay cell, 1 µm thick. Particles lie on the faces of the cells, so there is one more of them. */
export const splayCell = (cells: number, volts: number, keys: object = {}): object =>
  column(cells, 1e-6, {
    material: SPLAY_MATERIAL,
    scheme: { kind: 'particles' },
    flow: false,
    boundaries: { z: plates(planar([1, 0, 0])) },
    drive: { voltage: { value: volts } },
    initial: { director: [1, 0, '0.3 * sin(pi * z / Lz)'], minimise: { tolerance: 1e-8 } },
    ...runFor(0),
    ...keys,
  });

/** In degrees, at a share of the gap. */
export function tiltAt(frame: Frame, share: number): number {
  const place = share * frame.grid.cells[2] - 0.5;
  const [cell, beyond] = [Math.floor(place), place % 1];
  return ((1 - beyond) * angleAt(frame, cell, 0, 2) + beyond * angleAt(frame, cell + 1, 0, 2)) / DEGREE;
}

/** Table I: points, and the errors of the middle tilt in per cent, on a uniform and on a graded cloud. */
const TABLE = [
  [30, 3.4, 1.1],
  [50, 1.4, 0.7],
  [70, 0.8, 0.5],
];

async function splay(simulate: Simulate): Promise<Check[]> {
  const run = async (points: number, volts: number, grading: unknown = GRADED, keys: object = {}): Promise<Frame> =>
    (await simulate(splayCell(points - 1, volts, { scheme: { kind: 'particles', grading }, ...keys }))).last;
  const middle = (name: string, frame: Frame, percent: number): Check =>
    within(`middle tilt at 3 V, ${name}, degrees`, tiltAt(frame, 0.5), MIDDLE_TILT, percent / 100, 'paper');
  const checks: Check[] = [];
  for (const [points, uniform, graded] of TABLE) {
    checks.push(middle(`${points} uniform points`, await run(points, 3, [1, 1, 1]), uniform));
    checks.push(middle(`${points} graded points`, await run(points, 3), graded));
  }
  const finest = await run(100, 3);
  // The reference holds the order fixed. So does a bulk energy a thousand times stiffer.
  const stiff = { landau: { kind: 'thermotropic', a: 65e6, b: 530e6, c: 980e6 } };
  return [
    ...checks,
    middle('100 graded points', finest, 0.5),
    middle('100 uniform points, order held fixed', await run(100, 3, [1, 1, 1], stiff), 0.5),
    near('tilt at a tenth of the gap, degrees', tiltAt(finest, 0.1), 35.46, 0.4, 'closed form'),
    near('tilt at a quarter of the gap, degrees', tiltAt(finest, 0.25), 56.24, 0.4, 'closed form'),
    near('middle tilt at 2 V, degrees', tiltAt(await run(100, 2), 0.5), 38.39, 0.4, 'closed form'),
    near('middle tilt at 4 V, degrees', tiltAt(await run(100, 4), 0.5), 79.44, 0.4, 'closed form'),
  ];
}

/** A small tilt grows at a rate that is linear in V², and the threshold is where that rate vanishes. */
async function threshold(simulate: Simulate): Promise<Check[]> {
  const rateAt = async (volts: number): Promise<number> => {
    const keys = { initial: { director: [1, 0, '0.001 * sin(pi * z / Lz)'] }, ...runFor(1e-3) };
    const { first, last } = await simulate(splayCell(99, volts, keys));
    return Math.log(tiltAt(last, 0.5) / tiltAt(first, 0.5));
  };
  const [low, high] = [1.3, 1.4];
  const [decay, growth] = [await rateAt(low), await rateAt(high)];
  const volts = Math.sqrt((low ** 2 * growth - high ** 2 * decay) / (growth - decay));
  return [within('threshold, V', volts, 1.36, 0.01, 'paper')];
}

/** The directors across the cell, each with the sign nearer to the one below. */
function directorsOf(frame: Frame): Vec3[] {
  let last: Vec3 = [1, 0, 0];
  return Array.from({ length: frame.grid.cells[2] }, (_, cell) => {
    const n = directorAt(frame, cell);
    last = scale(n, Math.sign(dot(n, last)));
    return last;
  });
}

const tiltsOf = (frame: Frame): number[] => directorsOf(frame).map((n) => Math.asin(n[2]) / DEGREE);
const placeOfGreatest = (values: readonly number[]): number => values.indexOf(Math.max(...values));

/** The twist from wall to wall, in degrees. */
function twistOf(frame: Frame): number {
  const flat = directorsOf(frame).map(([x, y]): Vec3 => [x, y, 0]);
  return flat.slice(1).reduce((sum, n, at) => sum + Math.atan2(cross(flat[at], n)[2], dot(flat[at], n)), 0) / DEGREE;
}

/** The cells at which the tilt has a maximum. */
const peaksOf = (tilts: readonly number[]): number[] =>
  tilts.flatMap((tilt, at) => (tilt > tilts[at - 1] && tilt > tilts[at + 1] ? [at] : []));

/** The example, with and without flow. Its frames are a millisecond apart, and the frequency changes at the 20th. */
async function hybrid(simulate: Simulate): Promise<Check[]> {
  const run = async (flow: boolean): Promise<Frame[]> => {
    const frames: Frame[] = [];
    await simulate({ ...hybridCell, flow }, { onFrame: (frame) => frames.push(frame) });
    return frames;
  };
  const [flowing, still] = [await run(true), await run(false)];
  const step = (frames: Frame[]): number => twistOf(frames[23]) - twistOf(frames[20]);
  const [peak] = peaksOf(tiltsOf(flowing[23]));
  const fastest = placeOfGreatest(tiltsOf(flowing[23]).map((_, cell) => Math.abs(velocityAt(flowing[23], cell)[0])));
  const standing = tiltsOf(still[20]);
  const apart = Math.max(...tiltsOf(flowing[20]).map((tilt, cell) => Math.abs(tilt - standing[cell])));
  return [
    near('step of the twist after the change, with flow, degrees', Math.abs(step(flowing)), 180, 30, 'paper'),
    below('the same without flow, degrees', step(still), 30, 'paper'),
    near(
      'maxima of the tilt inside the cell 3 ms after it, with flow',
      peaksOf(tiltsOf(flowing[23])).length,
      1,
      0,
      'paper',
    ),
    near(
      'such maxima in any frame without flow',
      still.flatMap((frame) => peaksOf(tiltsOf(frame))).length,
      0,
      0,
      'paper',
    ),
    near('height of that maximum against that of the fastest flow, in gaps', peak / 100, fastest / 100, 0.1, 'paper'),
    below('greatest change that flow makes to the tilt at 20 ms, degrees', apart, 5, 'paper'),
    below('middle tilt at the end, degrees', tiltsOf(flowing[100])[50], 10, 'paper'),
    near(
      'twist at the end against d/p, degrees',
      Math.abs(twistOf(flowing[100])),
      (360 * 4.94) / 13,
      30,
      'closed form',
    ),
  ];
}

export const yakutovichCases: readonly VerifyCase[] = [
  { name: 'yakutovich/particles-splay', quick: true, run: splay },
  { name: 'yakutovich/particles-threshold', quick: true, run: threshold },
  { name: 'yakutovich/particles-hybrid-cell', quick: false, run: hybrid },
];
