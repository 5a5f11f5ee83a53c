import { add, dot, scale, type Vec3, vec3 } from '../../core/vector';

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

export const LAMPS = ['daylight', 'halogen', 'led'] as const;
export const WHITE_BALANCES = ['lamp', 'daylight', 'tungsten'] as const;

export interface Lighting {
  readonly lamp: (typeof LAMPS)[number];
  readonly whiteBalance: (typeof WHITE_BALANCES)[number];
}

/** Power for each unit of wavenumber 1/λ, up to a factor. */
type Emission = (wavenumber: number) => number;

/** hc/k, in metre kelvins. */
const SECOND_RADIATION_CONSTANT = 1.438777e-2;

const blackBody =
  (kelvin: number): Emission =>
  (wavenumber) =>
    wavenumber ** 3 / Math.expm1((SECOND_RADIATION_CONSTANT * wavenumber) / kelvin);

/** A model of a cool white diode: its own blue line, and the broad yellow band of the phosphor that it pumps. */
const whiteDiode: Emission = (wavenumber) => {
  const band = (centre: number, width: number): number => Math.exp(-0.5 * ((1e9 / wavenumber - centre) / width) ** 2);
  return (band(450, 11) + 0.55 * band(565, 58)) / wavenumber ** 2;
};

const EMISSIONS = { daylight: blackBody(6504), halogen: blackBody(3200), tungsten: blackBody(3200), led: whiteDiode };

/** The retardation in metres beyond which a lamp gives no more interference colours. A narrow line gives more. */
const COHERENCE_LENGTHS = { daylight: 8e-6, halogen: 8e-6, led: 10e-6 };

export const wavelengthsOf = ({ first, step, weights }: Spectrum): number[] =>
  weights.map((_, sample) => (2 * Math.PI) / (first + sample * step));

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

/** Rays are cheap, so they get at least so many wavelengths. */
const FEWEST_FOR_RAYS = 16;
/** Waves are costly, and make do with this share of the coherence length. That costs a toron's picture 0.5%. */
const SHARE_FOR_WAVES = 0.72;
const SAMPLES_FOR_BALANCE = 64;

/**
 * A lamp as a camera sees it, sampled finely enough for this retardation in metres. Wave optics gives `sampling`, a
 * factor on the number of wavelengths.
 */
export function whiteLight(retardation: number, { lamp, whiteBalance }: Lighting, sampling?: number): Spectrum {
  const [low, high] = [1 / 710e-9, 1 / 395e-9];
  // Too few samples would bring first-order colours back at a retardation of count / (high − low).
  const needed = (share: number): number => Math.ceil((high - low) * (retardation + share * COHERENCE_LENGTHS[lamp]));
  const count = Math.min(
    512,
    sampling === undefined ? Math.max(FEWEST_FOR_RAYS, needed(1)) : sampling * needed(SHARE_FOR_WAVES),
  );
  const step = (high - low) / count;
  const seen = (emission: Emission, samples: number): Vec3[] =>
    Array.from({ length: samples }, (_, sample) => {
      const wavenumber = low + ((sample + 0.5) * (high - low)) / samples;
      return scale(colourOf(1 / wavenumber), emission(wavenumber));
    });
  const raw = seen(EMISSIONS[lamp], count);
  const white = raw.reduce(add);
  const balanced = raw.map((colour) => vec3((channel) => colour[channel] / white[channel]));
  // The colour of the empty field. The camera's gains are those that would make its reference white.
  const [own, reference] = [lamp, whiteBalance === 'lamp' ? lamp : whiteBalance].map((source) =>
    seen(EMISSIONS[source], SAMPLES_FOR_BALANCE).reduce(add),
  );
  const tint = vec3((channel) => own[channel] / reference[channel]);
  return {
    first: 2 * Math.PI * (low + step / 2),
    step: 2 * Math.PI * step,
    colours: balanced.map((colour) => vec3((channel) => colour[channel] * (tint[channel] / Math.max(...tint)))),
    weights: balanced.map((colour) => dot(colour, LUMINANCE)),
  };
}

/** The luminance of sRGB levels from 0 to 255, as a share of white's. */
export function luminanceOfSrgb(levels: Vec3): number {
  const linear = (value: number): number => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  return dot(
    vec3((channel) => linear(levels[channel] / 255)),
    LUMINANCE,
  );
}

/** A linear channel as an sRGB level from 0 to 255; colours beyond the gamut are clipped. */
export function encodeSrgb(linear: number): number {
  const value = Math.min(1, Math.max(0, linear));
  return 255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
}
