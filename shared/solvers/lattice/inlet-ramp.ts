import { facesOf } from '../../scenario/boundaries';
import { type Waveform, waveformAt } from '../../scenario/waveform';
import type { FlowScenario } from './flow-scales';

// With real inertia the lattice fluid is thin, and a pump that starts at once sets it ringing like an organ pipe. A ramp
// that lasts one period of the lowest note excites none of them.

const SAMPLES = 64;

/** That period in flow steps, or 0 if no inlet has a flow rate. */
export function soundPeriod({ boundaries, grid }: FlowScenario): number {
  const pumped = facesOf(boundaries).filter(
    ({ condition }) => condition.kind === 'inlet' && condition.flowRate !== undefined,
  );
  return 4 * Math.sqrt(3) * Math.max(0, ...pumped.map(({ axis }) => grid.cells[axis]));
}

/** The level of the inlets, with each jump spread over the time `ramp`. */
export function rampedLevel(wave: Waveform | undefined, time: number, ramp: number): number {
  if (wave?.kind === 'sine' || wave?.kind === 'ramp') return waveformAt(wave, time);
  let sum = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const earlier = time - (ramp * (sample + 0.5)) / SAMPLES;
    if (earlier >= 0) sum += waveformAt(wave, earlier);
  }
  return sum / SAMPLES;
}
