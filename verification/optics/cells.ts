import type { Vec3 } from '../../shared/core/vector';
import { type Drawable, drawableOf } from '../../shared/drawing/drawable';
import { micrographSchema } from '../../shared/drawing/microscope/settings';
import { planWaves } from '../../shared/drawing/microscope/waves';
import { EXPOSURE_CHANNELS, type Exposure } from '../../shared/physics/optics/wave/camera';
import { exposeHere } from '../../shared/physics/optics/wave/expose';
import type { WaveJob } from '../../shared/physics/optics/wave/job';
import { parseScenario } from '../../shared/run/parse';
import type { Simulate } from '../case';
import { HOMEOTROPIC, MATERIAL } from '../ericksen-leslie/cells';
import { plates, runFor } from '../helpers';

export const ORDINARY = 1.5;
export const EXTRAORDINARY = 1.7;
export const GREEN = 550e-9;

/** One plane wave of green light along z. */
export const COHERENT = { optics: 'wave', light: GREEN, condenser: 0 };

/** A periodic box that holds a director given by numbers or formulas. */
export const pattern = (cells: Vec3, spacing: number, director: readonly (number | string)[], optics = {}): object => ({
  version: 1,
  model: 'ericksen-leslie',
  grid: { cells, spacing },
  material: { ...MATERIAL, ordinaryIndex: ORDINARY, extraordinaryIndex: EXTRAORDINARY, ...optics },
  flow: false,
  initial: { director },
  ...runFor(0),
});

/** A relaxed toron in a 10 µm cell of 5CB's indices and dispersion, in a box of so many cells of 0.625 µm across. */
export const toronCell = (across: number): object => ({
  version: 1,
  model: 'ericksen-leslie',
  grid: { cells: [across, across, 16], spacing: '0.625 um' },
  material: {
    ...MATERIAL,
    pitch: '10 um',
    ordinaryIndex: 1.536,
    extraordinaryIndex: 1.714,
    ordinaryCauchyB: '0.0052 um^2',
    ordinaryCauchyC: '0.0008 um^4',
    extraordinaryCauchyB: '0.0081 um^2',
    extraordinaryCauchyC: '0.0024 um^4',
  },
  flow: false,
  boundaries: { z: plates(HOMEOTROPIC) },
  initial: { textures: [{ kind: 'toron', radius: '4 um' }], relaxFor: '1 s' },
  ...runFor(0),
});

export async function specimenOf(simulate: Simulate, scenario: object): Promise<Drawable> {
  return drawableOf(parseScenario(scenario), (await simulate(scenario)).last, undefined);
}

/** `settings` are written as a user would write them. */
export const jobFor = (drawable: Drawable, settings: object): WaveJob =>
  planWaves(drawable, micrographSchema.parse(settings)).job;

/** The share of the light that reaches each pixel. */
export async function intensities(job: WaveJob): Promise<Float32Array> {
  return (await exposeHere(job)).filter((_, at) => at % EXPOSURE_CHANNELS === 3);
}

export const meanOf = (values: Float32Array): number => values.reduce((sum, value) => sum + value) / values.length;

/** How two pictures differ in linear red, green and blue: in the mean square, and at worst against the brightest value. */
export function pictureChange(picture: Exposure, reference: Exposure): { rms: number; worst: number } {
  let squaredChange = 0;
  let squaredSize = 0;
  let worst = 0;
  let brightest = 0;
  for (let at = 0; at < picture.length; at++) {
    if (at % EXPOSURE_CHANNELS === 3) continue;
    squaredChange += (picture[at] - reference[at]) ** 2;
    squaredSize += reference[at] ** 2;
    worst = Math.max(worst, Math.abs(picture[at] - reference[at]));
    brightest = Math.max(brightest, reference[at]);
  }
  return { rms: Math.sqrt(squaredChange / squaredSize), worst: worst / brightest };
}
