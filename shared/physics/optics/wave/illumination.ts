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
/** The steps of the R2 sequence, which spreads any run of points evenly over a square. */
const SQUARE_STEPS = [0.7548776662, 0.569840291];
/** Each colour of the camera sees about so many wavelengths, which therefore share the directions among them. */
const WAVELENGTHS_PER_COLOUR = 4;
const MOST_PAIRS = 96;

/**
 * The pairs of opposite directions that one colour needs. They grow with the share of the objective's aperture that the
 * condenser fills, and with the distance by which tilting the light moves a detail that is out of focus.
 */
function pairsNeeded({ specimen, material, settings }: WaveJob): number {
  const aperture = apertureOf(settings);
  const condenser = condenserOf(settings);
  const depth = specimen.size[2] / 2 + Math.abs(settings.focus);
  const resolution = 550e-9 / aperture;
  const parallax = (depth * condenser) / meanIndexOf(indicesAt(material)) / resolution;
  return Math.min(MOST_PAIRS, 3 + 10 * (condenser / aperture) + 10 * parallax ** 2);
}

/** Pairs of opposite directions that cover the condenser evenly. Each `variant` lies in the gaps of those before it. */
function directionsIn(condenser: number, pairs: number, variant: number): Direction[] {
  const [radial, turn] = SQUARE_STEPS.map((step) => (0.5 + variant * step) % 1);
  return Array.from({ length: pairs }, (_, pair): Direction[] => {
    const radius = condenser * Math.sqrt((pair + radial) / pairs);
    const azimuth = Math.PI * (pair * GOLDEN_SECTION + turn);
    return [1, -1].map((sign) => [sign * radius * Math.cos(azimuth), sign * radius * Math.sin(azimuth)]);
  }).flat();
}

/** Köhler illumination as a list of plane waves, in order of wavelength. */
export function illuminationOf(job: WaveJob): PlaneWave[] {
  const { specimen, material, settings } = job;
  const { light, mode, polariser, sampling } = settings;
  const spectrum = spectrumFor(settings, material, specimen.size[2], sampling);
  const condenser = condenserOf(settings);
  const pairs = sampling * Math.ceil(pairsNeeded(job) / (light === 'white' ? WAVELENGTHS_PER_COLOUR : 1));
  // Unpolarised light is two crossed polarisations that do not interfere. Among many directions, they take turns.
  const polarisationsOf = (turn: number): number[] => {
    if (mode !== 'bright-field') return [polariser];
    return condenser > 0 && pairs % 2 === 0 && light === 'white' ? [(Math.PI / 2) * (turn % 2)] : [0, Math.PI / 2];
  };
  return wavelengthsOf(spectrum).flatMap((wavelength, sample) => {
    const directions: Direction[] = condenser > 0 ? directionsIn(condenser, pairs, sample) : [[0, 0]];
    const waves = directions.flatMap((direction, at) =>
      polarisationsOf(sample + (at >> 1)).map((polarisation) => ({ wavelength, direction, polarisation })),
    );
    const shares = [...spectrum.colours[sample], spectrum.weights[sample]].map((share) => share / waves.length);
    return waves.map((wave) => ({ ...wave, shares }));
  });
}
