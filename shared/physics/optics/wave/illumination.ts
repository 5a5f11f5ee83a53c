import { gaussLegendre } from '../../../numerics/quadrature';
import { indicesAt, meanIndexOf } from '../indices';
import { spectrumFor } from '../microscope';
import { apertureOf, condenserOf } from '../settings';
import { wavelengthsOf } from '../spectrum';
import type { Direction, WaveJob } from './job';

/** One plane wave from the condenser. Those of a picture are mutually incoherent, so their intensities add. */
export interface PlaneWave {
  readonly wavelength: number;
  readonly direction: Direction;
  /** The angle from x to its polarisation. */
  readonly polarisation: number;
  /** Its linear red, green and blue and its share of the intensity, if all of it gets through. */
  readonly shares: readonly number[];
}

const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;
/** Neighbouring wavelengths fill each other's gaps, so white light needs only so many times the directions of one. */
const WHITE_FACTOR = 3.6;
/** A wavelength's share of those directions grows as this power of the strength of its colour. */
const IMPORTANCE_POWER = 0.7;
const MOST_DIRECTIONS = 200;
const FEWEST_ON_A_RING = 3;

/**
 * The directions that one wavelength needs. They grow with the share of the objective's aperture that the condenser
 * fills, and with the distance by which tilting the light moves a detail that is out of focus.
 */
function directionsNeeded({ specimen, material, settings }: WaveJob): number {
  const aperture = apertureOf(settings);
  const condenser = condenserOf(settings);
  const depth = specimen.size[2] / 2 + Math.abs(settings.focus);
  const resolution = 550e-9 / aperture;
  const parallax = (depth * condenser) / meanIndexOf(indicesAt(material)) / resolution;
  return Math.min(MOST_DIRECTIONS, 10 + 22 * (condenser / aperture) + 34 * parallax ** 2);
}

/** About `count` directions on rings at Gauss's points in the area. Each `variant` is turned into the gaps of the others. */
function directionsIn(condenser: number, count: number, variant: number): { direction: Direction; weight: number }[] {
  if (condenser === 0) return [{ direction: [0, 0], weight: 1 }];
  const rings = gaussLegendre(Math.max(1, Math.round(Math.sqrt(count / 2.6))));
  const radii = rings.map(({ position }) => Math.sqrt(position));
  const allRadii = radii.reduce((sum, radius) => sum + radius);
  return radii.flatMap((radius, ring) => {
    const points = Math.max(FEWEST_ON_A_RING, Math.round((count * radius) / allRadii));
    return Array.from({ length: points }, (_, point) => {
      const azimuth = (2 * Math.PI * (point + (variant - ring) * GOLDEN_SECTION)) / points;
      const direction = [condenser * radius * Math.cos(azimuth), condenser * radius * Math.sin(azimuth)] as const;
      return { direction, weight: rings[ring].weight / points };
    });
  });
}

/** Köhler illumination as a list of plane waves, in order of wavelength. */
export function illuminationOf(job: WaveJob): PlaneWave[] {
  const { specimen, material, settings } = job;
  const { light, mode, polariser, sampling } = settings;
  const spectrum = spectrumFor(settings, material, specimen.size[2], sampling);
  const total = sampling * directionsNeeded(job) * (light === 'white' ? WHITE_FACTOR * sampling : 1);
  const importances = spectrum.colours.map((colour) => Math.hypot(...colour) ** IMPORTANCE_POWER);
  const allImportances = importances.reduce((sum, importance) => sum + importance);
  // Unpolarised light is two crossed polarisations that do not interfere.
  const polarisations = mode === 'bright-field' ? [0, Math.PI / 2] : [polariser];
  return wavelengthsOf(spectrum).flatMap((wavelength, sample) => {
    const count = (total * importances[sample]) / allImportances;
    return directionsIn(condenserOf(settings), count, sample).flatMap(({ direction, weight }) => {
      const shares = [...spectrum.colours[sample], spectrum.weights[sample]].map(
        (share) => (share * weight) / polarisations.length,
      );
      return polarisations.map((polarisation) => ({ wavelength, direction, polarisation, shares }));
    });
  });
}
