import { indicesAt, meanIndexOf, type OpticalMaterial } from './indices';
import { apertureOf, excitationOf, type MicroscopeSettings } from './settings';

const WIDTH_AT_HALF_HEIGHT = 2 * Math.sqrt(2 * Math.LN2);

/**
 * How often the focus and the dye's dipole enter the signal: a confocal microscope excites and detects through the same
 * focus and polariser, and three photons are absorbed at once.
 */
const orderOf = ({ mode }: MicroscopeSettings): number => (mode === 'three-photon' ? 3 : 2);

/** The signal of a dye that lies along the director: cos⁴ or cos⁶ of its angle to the polarisation. */
export function dyeResponse(settings: MicroscopeSettings): (director: ArrayLike<number>) => number {
  const x = Math.cos(settings.polariser);
  const y = Math.sin(settings.polariser);
  const cubed = orderOf(settings) === 3;
  return (director) => {
    const square = (x * director[0] + y * director[1]) ** 2;
    return square * square * (cubed ? square : 1);
  };
}

/** The standard deviations of the Gaussian that stands for the focus, in metres. */
export function focusWidths(
  settings: MicroscopeSettings,
  material: OpticalMaterial,
): { lateral: number; axial: number } {
  const wavelength = excitationOf(settings);
  const index = meanIndexOf(indicesAt(material));
  const aperture = Math.min(index, apertureOf(settings));
  const narrowing = WIDTH_AT_HALF_HEIGHT * Math.sqrt(orderOf(settings));
  // The widths at half height of a uniformly filled objective's focus, across and along its axis.
  return {
    lateral: (0.51 * wavelength) / aperture / narrowing,
    axial: (0.88 * wavelength) / (index - Math.sqrt(index ** 2 - aperture ** 2)) / narrowing,
  };
}
