import { cornerAfter, type Waveform } from '../../../scenario/waveform';
import type { FlowScenario } from '../flow-scales';
import type { LongPlan } from './plan';

/**
 * What the controller takes beyond the expected step, from the cases of `mesogen bench commands`. Each is divided by
 * the turn that a step allows, and so follows the accuracy: about 180 steps to get going, and 570 for a period of a sine.
 */
const STEPS_TIMES_TURN = { start: 25, period: 80 };
const MOST_CORNERS_COUNTED = 200;

/** Beyond the first corners, their number is extrapolated. */
function cornersWithin(wave: Waveform | undefined, duration: number): number {
  let time = 0;
  for (let count = 0; count < MOST_CORNERS_COUNTED; count++) {
    time = cornerAfter(wave, time + 1e-12 * duration);
    if (!(time < duration)) return count;
  }
  return (MOST_CORNERS_COUNTED * duration) / time;
}

/** A projection of the number of long steps. They start short at t = 0, and again at each corner of a waveform. */
export function expectedStepCount({ run, drive }: FlowScenario, { turn, expectedStep }: LongPlan): number {
  if (run.duration === 0) return 0;
  const waves = Object.values(drive.waveforms);
  const starts = waves.reduce((sum, wave) => sum + cornersWithin(wave, run.duration), 1);
  const periods = run.duration * Math.max(0, ...waves.map((wave) => (wave?.kind === 'sine' ? wave.frequency : 0)));
  const steady = Math.max(run.duration / expectedStep, (periods * STEPS_TIMES_TURN.period) / turn);
  return steady + (starts * STEPS_TIMES_TURN.start) / turn;
}
