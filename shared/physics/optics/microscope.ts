import { z } from 'zod';
import { InputError } from '../../core/errors';
import { materialLibrary } from '../../scenario/materials/library';
import { described, measure, quantity } from '../../scenario/parameters';
import { Beam } from './beam';
import { type Indices, Sample, type Specimen } from './sample';
import { encodeSrgb, LONGEST_WAVELENGTH, SHORTEST_WAVELENGTH, singleLine, whiteLight } from './spectrum';

const angle = (label: string, help: string) => quantity('deg', { label, help });

export const microscopeSchema = z.strictObject({
  light: described(
    z.union([
      z.literal('white'),
      measure('nm', { min: SHORTEST_WAVELENGTH * (1 - 1e-9), max: LONGEST_WAVELENGTH * (1 + 1e-9) }),
    ]),
    {
      label: 'Light',
      help: 'Either "white", or one wavelength.',
    },
  ).prefault('white'),
  polariser: angle('Polariser', 'From x to its transmission axis, anticlockwise about z.').prefault(0),
  analyser: angle('Analyser', 'From x to its transmission axis, anticlockwise about z.').prefault('90 deg'),
  plate: described(z.enum(['none', 'quarter', 'full']), {
    label: 'Wave plate',
    help: 'A quarter- or full-wave plate for 550 nm, between the cell and the analyser.',
  }).default('none'),
  plateAngle: angle('Plate angle', "From x to the plate's slow axis.").prefault('45 deg'),
  exposure: quantity('', { label: 'Exposure', help: 'Brightens the picture, not the intensity.', above: 0 }).prefault(
    1,
  ),
});

/** SI, with angles in radians. */
export type MicroscopeSettings = z.output<typeof microscopeSchema>;

/** White light between crossed polarisers. */
export const DEFAULT_MICROSCOPE: MicroscopeSettings = microscopeSchema.parse({});

export interface OpticalMaterial {
  readonly ordinaryIndex?: number;
  readonly extraordinaryIndex?: number;
}

/** One pixel for each column of cells, x fastest. Row 0 lies at y = 0, so it is the bottom of a picture. */
export interface Micrograph {
  readonly width: number;
  readonly height: number;
  /** sRGB, opaque. */
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  /** The share of the polarised light that gets through; in white light, of its luminance. */
  readonly intensity: Float32Array<ArrayBuffer>;
  /** For the view to show when the material's own indices were not used. */
  readonly note?: string;
}

const PLATE_PATHS = { none: 0, quarter: 550e-9 / 4, full: 550e-9 };

/** The material's refractive indices, or 5CB's with a note unless it has both. */
export function refractiveIndices({ ordinaryIndex, extraordinaryIndex }: OpticalMaterial): Indices & { note?: string } {
  if (ordinaryIndex && extraordinaryIndex) return { ordinary: ordinaryIndex, extraordinary: extraordinaryIndex };
  const fallback = materialLibrary.find(({ id }) => id === '5cb')?.material;
  const [ordinary, extraordinary] = [Number(fallback?.ordinaryIndex), Number(fallback?.extraordinaryIndex)];
  const lacking = ordinaryIndex || extraordinaryIndex ? 'only one refractive index' : 'no refractive indices';
  return {
    ordinary,
    extraordinary,
    note: `The material has ${lacking}, so 5CB's are used: ${ordinary} and ${extraordinary}.`,
  };
}

/** The frame as seen from above in a polarising microscope, by Jones calculus along z. Solids are clear and isotropic. */
export function renderMicroscope(
  frame: Specimen,
  material: OpticalMaterial,
  settings: Partial<MicroscopeSettings> = {},
): Micrograph {
  if (!frame.fields.director) throw InputError.at('microscope', 'This frame has no director. Choose another view.');
  const { light, polariser, analyser, plate, plateAngle, exposure } = { ...DEFAULT_MICROSCOPE, ...settings };
  const [width, height, layers] = frame.grid.cells;
  const indices = refractiveIndices(material);
  const retardation = Math.abs(indices.extraordinary - indices.ordinary) * layers * frame.grid.spacing;
  const beam = new Beam(light === 'white' ? whiteLight(retardation + PLATE_PATHS[plate]) : singleLine(light));
  const sample = new Sample(frame, indices);
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  const intensity = new Float32Array(width * height);
  const passed = new Float64Array(4);
  for (let column = 0; column < intensity.length; column++) {
    if (column > 0 && sample.repeatsPrevious(column)) {
      intensity[column] = intensity[column - 1];
      rgba.copyWithin(4 * column, 4 * column - 4, 4 * column);
      continue;
    }
    beam.polarise(Math.cos(polariser), Math.sin(polariser));
    sample.pass(beam, column);
    if (plate !== 'none') beam.retard(Math.cos(plateAngle), Math.sin(plateAngle), PLATE_PATHS[plate]);
    beam.analyse(Math.cos(analyser), Math.sin(analyser), passed);
    for (let channel = 0; channel < 3; channel++) rgba[4 * column + channel] = encodeSrgb(exposure * passed[channel]);
    intensity[column] = passed[3];
  }
  return { width, height, rgba, intensity, ...(indices.note && { note: indices.note }) };
}
