import { dot, type Vec3, vec3 } from '../../core/vector';

/** Wavelengths spaced evenly in wavenumber, so that the phase of each follows from the last by one multiplication. */
export interface Spectrum {
  /** 2π/λ of the first, and the step to each next, in rad/m. */
  readonly first: number;
  readonly step: number;
  /** Each one's linear sRGB at full transmission. */
  readonly colours: readonly Vec3[];
  /** Each one's share of the intensity. */
  readonly weights: readonly number[];
}

export const SHORTEST_WAVELENGTH = 380e-9;
export const LONGEST_WAVELENGTH = 780e-9;

/** Height, centre in nm, and inverse widths below and above it. */
type Lobe = readonly [number, number, number, number];

/** The CIE 1931 observer as fitted by Wyman, Sloan and Shirley, J. Comput. Graph. Tech. 2(2). */
const OBSERVER: readonly (readonly Lobe[])[] = [
  [
    [0.362, 442.0, 0.0624, 0.0374],
    [1.056, 599.8, 0.0264, 0.0323],
    [-0.065, 501.1, 0.049, 0.0382],
  ],
  [
    [0.821, 568.8, 0.0213, 0.0247],
    [0.286, 530.9, 0.0613, 0.0322],
  ],
  [
    [1.217, 437.0, 0.0845, 0.0278],
    [0.681, 459.0, 0.0385, 0.0725],
  ],
];

const SRGB_FROM_XYZ: readonly Vec3[] = [
  [3.2406, -1.5372, -0.4986],
  [-0.9689, 1.8758, 0.0415],
  [0.0557, -0.204, 1.057],
];
const LUMINANCE: Vec3 = [0.2126, 0.7152, 0.0722];

/** hc/k over the lamp's temperature of 6504 K, in metres. */
const LAMP_WAVELENGTH = 1.438777e-2 / 6504;

function colourOf(wavelength: number): Vec3 {
  const xyz = vec3((channel) =>
    OBSERVER[channel].reduce((sum, [height, centre, below, above]) => {
      const offset = wavelength * 1e9 - centre;
      return sum + height * Math.exp(-0.5 * (offset * (offset < 0 ? below : above)) ** 2);
    }, 0),
  );
  return vec3((channel) => dot(SRGB_FROM_XYZ[channel], xyz));
}

/** One wavelength, shown in the nearest colour that sRGB has, at full brightness. */
export function singleLine(wavelength: number): Spectrum {
  // The eye's hue stops changing towards both ends of the spectrum, where the fit's tails are not to be trusted.
  const colour = colourOf(Math.min(650e-9, Math.max(410e-9, wavelength)));
  const brightest = Math.max(...colour);
  return {
    first: (2 * Math.PI) / wavelength,
    step: 0,
    colours: [vec3((channel) => Math.max(0, colour[channel]) / brightest)],
    weights: [1],
  };
}

/** A black body at daylight's temperature, balanced to white, sampled finely enough for this retardation in metres. */
export function whiteLight(retardation: number): Spectrum {
  const [low, high] = [1 / 710e-9, 1 / 395e-9];
  // Too few samples would bring first-order colours back at a retardation of count / (high − low).
  const count = Math.min(512, Math.max(16, Math.ceil((high - low) * (retardation + 8e-6))));
  const step = (high - low) / count;
  const raw = Array.from({ length: count }, (_, sample) => {
    const wavenumber = low + (sample + 0.5) * step;
    const power = wavenumber ** 3 / Math.expm1(LAMP_WAVELENGTH * wavenumber);
    return colourOf(1 / wavenumber).map((channel) => channel * power);
  });
  const white = vec3((channel) => raw.reduce((sum, colour) => sum + colour[channel], 0));
  const colours = raw.map((colour) => vec3((channel) => colour[channel] / white[channel]));
  return {
    first: 2 * Math.PI * (low + step / 2),
    step: 2 * Math.PI * step,
    colours,
    weights: colours.map((colour) => dot(colour, LUMINANCE)),
  };
}

/** A linear channel as an sRGB level from 0 to 255; colours beyond the gamut are clipped. */
export function encodeSrgb(linear: number): number {
  const value = Math.min(1, Math.max(0, linear));
  return 255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
}
