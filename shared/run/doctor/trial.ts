import type { ComputeOptions, Device, Platform } from '../../compute/platform';
import type { Frame } from '../../core/frame';
import type { ScenarioDocument } from '../../scenario/document';
import { materialLibrary } from '../../scenario/materials/library';
import { Run } from '../run';

const FRAME_SECONDS = 2e-4;
const MOST_FRAMES = 5000;
/** Only the first frames are kept and compared, so that the difference does not depend on a machine's speed. */
export const COMPARED_FRAMES = 5;
/** Rounding in single precision stays well under this share of a field's largest value, and a wrong kernel does not. */
export const TOLERANCE = 1e-3;

/** A distorted director in a driven channel, with enough cells for a GPU and for several threads. */
export function trialScenario(frames: number): ScenarioDocument {
  const wall = { kind: 'wall', anchoring: { kind: 'homeotropic' } };
  return {
    version: 1,
    name: 'Trial',
    model: 'ericksen-leslie',
    grid: { cells: [32, 32, 8], spacing: '1 um' },
    material: { ...materialLibrary.find(({ id }) => id === '5cb')?.material },
    boundaries: { z: { low: wall, high: wall } },
    drive: { bodyForce: [1e6, 0, 0] },
    initial: { director: ['sin(2 * pi * y / Ly)', 'cos(2 * pi * x / Lx)', 0.5] },
    run: { duration: frames * FRAME_SECONDS, frames },
  };
}

export interface Trial {
  readonly device: Device;
  readonly frames: readonly Frame[];
  readonly stepsPerSecond: number;
}

/** Runs for `seconds` of wall time, and at least through the frames that are compared. */
export async function runTrial(platform: Platform, compute: ComputeOptions, seconds: number): Promise<Trial> {
  const run = await Run.open(trialScenario(MOST_FRAMES), { platform, compute, assets: new Map() });
  try {
    const frames: Frame[] = [];
    let stepsPerSecond = 0;
    await run.nextFrame();
    const deadline = performance.now() + 1000 * seconds;
    while (frames.length < COMPARED_FRAMES || performance.now() < deadline) {
      const record = await run.nextFrame();
      if (!record) break;
      if (frames.length < COMPARED_FRAMES) frames.push(record.frame);
      stepsPerSecond = record.steps.flow / record.wallSeconds;
    }
    return { device: run.device, frames, stepsPerSecond };
  } finally {
    run.dispose();
  }
}

/** The largest difference in the director or the velocity, as a share of that field's largest value. */
export function differenceOf(frame: Frame, reference: Frame): number {
  const shares = ['director', 'velocity'].map((name) => {
    const { data } = frame.fields[name];
    let largest = 0;
    let worst = 0;
    for (const [at, expected] of reference.fields[name].data.entries()) {
      largest = Math.max(largest, Math.abs(expected));
      worst = Math.max(worst, Math.abs(data[at] - expected));
    }
    return worst / largest;
  });
  return Math.max(...shares);
}
