import { InputError } from '../../core/errors';
import { Beam } from './beam';
import { birefringenceOf, groupBirefringenceOf, indexNote, indicesAt, type OpticalMaterial } from './indices';
import { Sample, type Specimen } from './sample';
import { DEFAULT_MICROSCOPE, type MicroscopeSettings, PLATE_PATHS } from './settings';
import { encodeSrgb, type Spectrum, singleLine, wavelengthsOf, whiteLight } from './spectrum';

/** One pixel for each column of cells, x fastest. Row 0 lies at y = 0, so it is the bottom of a picture. */
export interface Micrograph {
  readonly width: number;
  readonly height: number;
  /** sRGB, opaque. */
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
  /** The share of the light that gets through, counted after the polariser; in white light, of its luminance. */
  readonly intensity: Float32Array<ArrayBuffer>;
  /** For the view to show when the material's own indices were not used. */
  readonly note?: string;
}

/** The settings' light, sampled finely enough for a cell of this material and thickness. */
export function spectrumFor(
  settings: MicroscopeSettings,
  material: OpticalMaterial,
  thickness: number,
  sampling?: number,
): Spectrum {
  if (settings.light !== 'white') return singleLine(settings.light);
  return whiteLight(groupBirefringenceOf(material) * thickness + PLATE_PATHS[settings.plate], settings, sampling);
}

/** A beam for retarders that are measured with the indices at 589 nm, as the cell's are. */
function beamFor(spectrum: Spectrum, material: OpticalMaterial): Beam {
  const reference = birefringenceOf(indicesAt(material));
  const dispersion = wavelengthsOf(spectrum).map((at) => birefringenceOf(indicesAt(material, at)) / reference);
  return new Beam(spectrum, reference === 0 || dispersion.every((share) => share === 1) ? undefined : dispersion);
}

/** The frame as seen from above in a polarising microscope, by Jones calculus along z. Solids are clear and isotropic. */
export function renderMicroscope(
  frame: Specimen,
  material: OpticalMaterial,
  chosen: Partial<MicroscopeSettings> = {},
): Micrograph {
  if (!frame.fields.director) throw InputError.at('microscope', 'This frame has no director. Choose another view.');
  const settings = { ...DEFAULT_MICROSCOPE, ...chosen };
  const { mode, polariser, analyser, plate, plateAngle, exposure } = settings;
  const [width, height, layers] = frame.grid.cells;
  const beam = beamFor(spectrumFor(settings, material, layers * frame.grid.spacing), material);
  const sample = new Sample(frame, indicesAt(material));
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  const intensity = new Float32Array(width * height);
  const passed = new Float64Array(4);
  // Without an analyser all the light of every ray gets through.
  const analysed = mode === 'polarisers';
  for (let column = 0; column < intensity.length; column++) {
    if (column > 0 && (!analysed || sample.repeatsPrevious(column))) {
      intensity[column] = intensity[column - 1];
      rgba.copyWithin(4 * column, 4 * column - 4, 4 * column);
      continue;
    }
    beam.polarise(Math.cos(polariser), Math.sin(polariser));
    if (analysed) sample.pass(beam, column);
    if (analysed && plate !== 'none') beam.passPlate(Math.cos(plateAngle), Math.sin(plateAngle), PLATE_PATHS[plate]);
    const exit = analysed ? analyser : polariser;
    beam.analyse(Math.cos(exit), Math.sin(exit), passed);
    for (let channel = 0; channel < 3; channel++) rgba[4 * column + channel] = encodeSrgb(exposure * passed[channel]);
    intensity[column] = passed[3];
  }
  const note = indexNote(material);
  return { width, height, rgba, intensity, ...(note && { note }) };
}
