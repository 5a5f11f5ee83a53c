import { z } from 'zod';
import { count, described, measure, quantity } from '../../scenario/parameters';
import { LAMPS, LONGEST_WAVELENGTH, SHORTEST_WAVELENGTH, WHITE_BALANCES } from './spectrum';

export const MICROSCOPE_MODES = ['polarisers', 'one-polariser', 'bright-field', 'confocal', 'three-photon'] as const;
export type MicroscopeMode = (typeof MICROSCOPE_MODES)[number];

const angle = (label: string, help: string) => quantity('deg', { label, help });

export const microscopeSchema = z.strictObject({
  mode: described(z.enum(MICROSCOPE_MODES), {
    label: 'Mode',
    help: 'Transmitted light with two polarisers, one or none, or a section by fluorescence.',
  }).default('polarisers'),
  optics: described(z.enum(['jones', 'wave']), {
    label: 'Optics',
    help: 'Straight rays, or diffraction. Jones between polarisers unless given, and otherwise wave.',
  }).optional(),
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
  lamp: described(z.enum(LAMPS), { label: 'Lamp', help: 'The source of white light.' }).default('daylight'),
  whiteBalance: described(z.enum(WHITE_BALANCES), {
    label: 'White balance',
    help: 'What the camera takes for white: the lamp itself, daylight, or tungsten at 3200 K.',
  }).default('lamp'),
  polariser: angle('Polariser', 'From x to its transmission axis, anticlockwise about z.').prefault(0),
  analyser: angle('Analyser', 'From x to its transmission axis, anticlockwise about z.').prefault('90 deg'),
  plate: described(z.enum(['none', 'quarter', 'full']), {
    label: 'Wave plate',
    help: 'A quarter- or full-wave plate for 550 nm, between the cell and the analyser.',
  }).default('none'),
  plateAngle: angle('Plate angle', "From x to the plate's slow axis.").prefault('45 deg'),
  aperture: quantity('', {
    label: 'Aperture',
    help: "The objective's numerical aperture. 0.4 unless given, and 1.4 for fluorescence.",
    min: 0.02,
    max: 1.49,
  }).optional(),
  condenser: quantity('', {
    label: 'Condenser',
    help: "The condenser's numerical aperture. 0 is closed, and it opens to nine tenths of the objective's.",
    min: 0,
    max: 0.95,
  }).prefault(0.2),
  focus: quantity('µm', {
    label: 'Focus',
    help: 'The height of the focal plane above the middle of the cell.',
    min: -1e-3,
    max: 1e-3,
  }).prefault(0),
  excitation: quantity('nm', {
    label: 'Excitation',
    help: "The laser's wavelength. 488 nm unless given, and 870 nm for three photons.",
    min: 300e-9,
    max: 2000e-9,
  }).optional(),
  sampling: count({
    label: 'Sampling',
    help: 'Multiplies the number of wavelengths, and of directions at each, that wave optics sums.',
    min: 1,
    max: 8,
  }).default(1),
  step: quantity('µm', {
    label: 'Step',
    help: 'The longest step of wave optics through the cell.',
    min: 50e-9,
    max: 2e-6,
  }).prefault('1 um'),
  exposure: quantity('', { label: 'Exposure', help: 'Brightens the picture, not the intensity.', above: 0 }).prefault(
    1,
  ),
});

/** SI, with angles in radians. */
export type MicroscopeSettings = z.output<typeof microscopeSchema>;
export type SettingName = keyof MicroscopeSettings;

/** White light between crossed polarisers. */
export const DEFAULT_MICROSCOPE: MicroscopeSettings = microscopeSchema.parse({});

/** The retardation of each wave plate, in metres. */
export const PLATE_PATHS = { none: 0, quarter: 550e-9 / 4, full: 550e-9 } as const;

export const isFluorescence = (mode: MicroscopeMode): boolean => mode === 'confocal' || mode === 'three-photon';

/** Straight rays show nothing without an analyser, so those modes take wave optics unless told otherwise. */
export function usesWaves({ mode, optics }: Pick<MicroscopeSettings, 'mode' | 'optics'>): boolean {
  return !isFluorescence(mode) && (optics === undefined ? mode !== 'polarisers' : optics === 'wave');
}

export const apertureOf = ({ mode, aperture }: Pick<MicroscopeSettings, 'mode' | 'aperture'>): number =>
  aperture ?? (isFluorescence(mode) ? 1.4 : 0.4);

export const excitationOf = ({ mode, excitation }: Pick<MicroscopeSettings, 'mode' | 'excitation'>): number =>
  excitation ?? (mode === 'three-photon' ? 870e-9 : 488e-9);

/**
 * The objective passes all the light within this share of its aperture, and fades smoothly to none at its rim. With a
 * sharp rim, each order of a periodic box would cut in at its own wavelength, and the sum over a lamp would not converge.
 */
export const CLEAR_APERTURE = 0.9;

/** Light from beyond the objective's clear aperture would make a dark field, so the condenser opens no further. */
export const condenserOf = (settings: MicroscopeSettings): number =>
  Math.min(settings.condenser, CLEAR_APERTURE * apertureOf(settings));

/** What a setting needs and lacks if it is to act on the picture, or undefined if it does act. */
export function needOf(name: SettingName, settings: MicroscopeSettings): string | undefined {
  const { mode, light, plate } = settings;
  const unless = (met: boolean, need: string): string | undefined => (met ? undefined : need);
  const transmitted = unless(!isFluorescence(mode), 'a mode with transmitted light');
  const waves = transmitted ?? unless(usesWaves(settings), 'optics=wave');
  const white = transmitted ?? unless(light === 'white', 'light=white');
  const analysed = unless(mode === 'polarisers', 'mode=polarisers');
  const needs: Record<SettingName, string | undefined> = {
    mode: undefined,
    exposure: undefined,
    optics: transmitted,
    light: transmitted,
    lamp: white,
    whiteBalance: white,
    polariser: unless(mode !== 'bright-field', 'a mode with a polariser'),
    analyser: analysed,
    plate: analysed,
    plateAngle: analysed ?? unless(plate !== 'none', 'a plate'),
    aperture: isFluorescence(mode) ? undefined : waves,
    condenser: waves,
    focus: waves,
    sampling: waves,
    step: waves,
    excitation: unless(isFluorescence(mode), 'mode=confocal or mode=three-photon'),
  };
  return needs[name];
}
