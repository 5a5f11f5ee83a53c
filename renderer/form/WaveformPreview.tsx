import type { ReactElement } from 'react';
import { formatValue, unitIn } from '../../shared/drawing/units';
import { type Waveform, waveformAt } from '../../shared/scenario/waveform';

const SAMPLES = 400;
const MOST_CYCLES = 8;
const HEIGHT = 40;

interface PreviewProps {
  readonly wave: Waveform;
  readonly duration: number;
  readonly reduced: boolean;
}

/** The share of a drive that acts through the run, or through its first cycles if there are too many to see. */
export function WaveformPreview({ wave, duration, reduced }: PreviewProps): ReactElement {
  const isFast = 'frequency' in wave && wave.frequency * (duration - wave.start) > MOST_CYCLES;
  const from = isFast ? wave.start : 0;
  const to = isFast ? wave.start + MOST_CYCLES / wave.frequency : duration;
  const shares = Array.from({ length: SAMPLES + 1 }, (_, at) => waveformAt(wave, from + ((to - from) * at) / SAMPLES));
  const least = Math.min(0, ...shares);
  const heightOf = (share: number): number => 2 + ((HEIGHT - 4) * (1 - share)) / (1 - least);
  const [first, last] = [from, to].map((time) => formatValue(time, unitIn('s', reduced)));
  return (
    <figure className="waveform">
      <svg
        viewBox={`0 0 ${SAMPLES} ${HEIGHT}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Waveform from ${first} to ${last}`}
      >
        <line x2={SAMPLES} y1={heightOf(0)} y2={heightOf(0)} />
        <polyline points={shares.map((share, at) => `${at},${heightOf(share).toFixed(1)}`).join(' ')} />
      </svg>
      <figcaption>
        <span>{first}</span>
        {isFast && <span>first {MOST_CYCLES} cycles</span>}
        <span>{last}</span>
      </figcaption>
    </figure>
  );
}
