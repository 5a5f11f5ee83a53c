import { z } from 'zod';
import { type Description, described, quantity, variant } from './parameters';

const start = quantity('s', { label: 'Start', help: 'The drive is off until then.', min: 0 }).prefault(0);
const frequency = quantity('Hz', { label: 'Frequency', help: 'Cycles per second.', above: 0 }).prefault('10 Hz');

const waveform = z.discriminatedUnion('kind', [
  variant(
    'step',
    { label: 'Step', help: 'Switched on, and perhaps off again.' },
    { start, end: quantity('s', { label: 'End', help: 'The drive is off from then on.', above: 0 }).optional() },
  ),
  variant(
    'ramp',
    { label: 'Ramp', help: 'Rises linearly to its full value and stays there.' },
    { start, duration: quantity('s', { label: 'Rise time', help: 'From zero to full.', above: 0 }).prefault('1 s') },
  ),
  variant('sine', { label: 'Sine', help: 'The value is the amplitude.' }, { start, frequency }),
  variant(
    'square',
    { label: 'Square', help: 'Pulses, each cycle opening at the full value.' },
    {
      start,
      frequency,
      duty: quantity('', { label: 'Duty cycle', help: 'Share of a cycle at the full value.', min: 0, max: 1 }).prefault(
        0.5,
      ),
      low: quantity('', {
        label: 'Low level',
        help: 'The rest of the cycle, as a share of the full value.',
        min: -1,
        max: 1,
      }).prefault(0),
    },
  ),
]);

export type Waveform = z.output<typeof waveform>;

export const waveformSchema = (about: Description) => described(waveform, about).optional();

/** The share of a drive's full value that acts at `time`. */
export function waveformAt(wave: Waveform | undefined, time: number): number {
  if (!wave) return 1;
  const elapsed = time - wave.start;
  if (elapsed < 0) return 0;
  switch (wave.kind) {
    case 'step':
      return wave.end === undefined || time < wave.end ? 1 : 0;
    case 'ramp':
      return Math.min(1, elapsed / wave.duration);
    case 'sine':
      return Math.sin(2 * Math.PI * wave.frequency * elapsed);
    case 'square':
      return (wave.frequency * elapsed) % 1 < wave.duty ? 1 : wave.low;
  }
}

/** The shortest stretch of time that the steps must resolve. */
export function waveformTimeScale(wave: Waveform | undefined): number {
  switch (wave?.kind) {
    case 'step':
      return wave.end !== undefined && wave.end > wave.start ? wave.end - wave.start : Infinity;
    case 'ramp':
      return wave.duration;
    case 'sine':
      return 1 / (2 * Math.PI * wave.frequency);
    case 'square':
      return wave.duty === 0 || wave.duty === 1 ? Infinity : Math.min(wave.duty, 1 - wave.duty) / wave.frequency;
    default:
      return Infinity;
  }
}

/** The first time after `time` at which the waveform jumps or has a kink, or Infinity. */
export function cornerAfter(wave: Waveform | undefined, time: number): number {
  if (!wave) return Infinity;
  if (time < wave.start) return wave.start;
  const later = (corner = Infinity): number => (corner > time ? corner : Infinity);
  if (wave.kind === 'step') return later(wave.end);
  if (wave.kind === 'ramp') return later(wave.start + wave.duration);
  if (wave.kind === 'sine' || wave.duty === 0 || wave.duty === 1) return Infinity;
  const cycle = Math.floor(wave.frequency * (time - wave.start));
  return Math.min(
    ...[wave.duty, 1, 1 + wave.duty].map((phase) => later(wave.start + (cycle + phase) / wave.frequency)),
  );
}
