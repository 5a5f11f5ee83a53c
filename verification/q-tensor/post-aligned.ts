import example from '../../assets/examples/post-aligned-cell.json';
import type { Frame } from '../../shared/core/frame';
import type { Check, Simulate, VerifyCase } from '../case';
import { below, near } from '../checks';
import { DEGREE, directorAt, runFor } from '../helpers';

/** The example's post ends in this layer of cells. */
const POST_LAYERS = 15;
const FRAME_INTERVAL = 0.05;
/** The paper gives no angles. A state counts as planar below this share of the tilted state's tilt. */
const DIVIDE = 2 / 3;

/** The mean tilt between the posts, in degrees. */
function tiltBetweenPosts(frame: Frame): number {
  const [nx, ny] = frame.grid.cells;
  const cells = Array.from({ length: nx * ny * POST_LAYERS }, (_, cell) => cell).filter(
    (cell) => !frame.fields.solid.data[cell],
  );
  return (
    cells.reduce((sum, cell) => sum + Math.asin(Math.min(1, Math.abs(directorAt(frame, cell)[2]))), 0) /
    (cells.length * DEGREE)
  );
}

/** That tilt in each frame. The first two show the tilted state at rest, and the pulse ends with the third. */
async function tiltsAround(simulate: Simulate, pulse: number, frames: number): Promise<number[]> {
  const end = 2 * FRAME_INTERVAL;
  const drive = { ...example.drive, waveforms: { voltage: { kind: 'step', start: end - pulse, end } } };
  const scheme = { ...example.scheme, timeStep: 2e-3 };
  const tilts: number[] = [];
  await simulate(
    { ...example, drive, scheme, ...runFor(frames * FRAME_INTERVAL, frames) },
    { onFrame: (frame) => tilts.push(tiltBetweenPosts(frame)) },
  );
  return tilts;
}

async function longPulse(simulate: Simulate): Promise<Check[]> {
  const tilts = await tiltsAround(simulate, 3e-3, 6);
  return [
    below('drift of the tilted state in 50 ms, degrees', tilts[1] - tilts[0], 1, 'paper'),
    below('tilt between the posts at the end of a 3 ms pulse, degrees', tilts[2], 5, 'paper'),
    below('tilt 200 ms later, over that of the tilted state', tilts[6] / tilts[1], DIVIDE, 'paper'),
    below('drift of the planar state in its last 100 ms, degrees', tilts[6] - tilts[4], 1, 'paper'),
  ];
}

async function shortPulse(simulate: Simulate): Promise<Check[]> {
  const tilts = await tiltsAround(simulate, 0.1e-3, 6);
  return [
    below('tilt at the end of a 0.1 ms pulse, over that of the tilted state', tilts[2] / tilts[1], DIVIDE, 'paper'),
    near('tilt 200 ms later, over that of the tilted state', tilts[6] / tilts[1], 1, 1 - DIVIDE, 'paper'),
  ];
}

export const postAlignedCases: readonly VerifyCase[] = [
  { name: 'yakutovich/particles-post-long-pulse', quick: false, run: longPulse },
  { name: 'yakutovich/particles-post-short-pulse', quick: false, run: shortPulse },
];
