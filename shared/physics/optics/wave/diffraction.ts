import { PlaneFilter } from '../../../numerics/fourier/plane-filter';
import { CLEAR_APERTURE } from '../settings';
import type { Direction, WaveSpecimen } from './job';

/** A plane wave, whose slowly varying amplitude is what a `LightField` holds. */
export interface Carrier {
  readonly wavelength: number;
  readonly direction: Direction;
  /** Of the medium that the light spreads in. */
  readonly index: number;
}

/** The amplitude that the objective passes at this share of its aperture. */
function pupilAmplitude(share: number): number {
  const depth = Math.min(1, (1 - share) / (1 - CLEAR_APERTURE));
  return depth * depth * (3 - 2 * depth);
}

/** Carries light through a uniform medium by its angular spectrum, which is exact at any angle. */
export class Diffraction {
  private readonly filter: PlaneFilter;

  constructor(private readonly specimen: WaveSpecimen) {
    this.filter = new PlaneFilter(specimen.counts[0], specimen.counts[1]);
  }

  /** Prepares for a distance along z. With an aperture, steeper waves are stopped and the distance may be negative. */
  aim({ wavelength, direction, index }: Carrier, distance: number, aperture = Infinity): void {
    const { transfer } = this.filter;
    const { counts, size } = this.specimen;
    const [squaresX, squaresY] = [0, 1].map((axis) =>
      Float64Array.from({ length: counts[axis] }, (_, at) => {
        const order = 2 * at < counts[axis] ? at : at - counts[axis];
        return (direction[axis] + (order * wavelength) / size[axis]) ** 2;
      }),
    );
    const phase = (2 * Math.PI * distance) / wavelength;
    const own = Math.sqrt(index ** 2 - direction[0] ** 2 - direction[1] ** 2);
    transfer.fill(0);
    for (let i = 0, at = 0; i < counts[0]; i++) {
      for (let j = 0; j < counts[1]; j++, at += 2) {
        const across = squaresX[i] + squaresY[j];
        if (across > aperture * aperture) continue;
        const along = index * index - across;
        if (along < 0) transfer[at] = Math.exp(-Math.abs(phase) * Math.sqrt(-along));
        else {
          const lead = phase * (Math.sqrt(along) - own);
          const passed = pupilAmplitude(Math.sqrt(across) / aperture);
          transfer[at] = passed * Math.cos(lead);
          transfer[at + 1] = passed * Math.sin(lead);
        }
      }
    }
  }

  /** Carries one polarisation, in place. */
  carry(amplitudes: Float64Array): void {
    this.filter.apply(amplitudes);
  }
}
