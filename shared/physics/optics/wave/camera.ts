import { apertureOf, type MicroscopeSettings, PLATE_PATHS } from '../settings';
import { Diffraction } from './diffraction';
import type { PlaneWave } from './illumination';
import type { LightField, WaveJob } from './job';
import { Propagator } from './propagator';

/** For each column the linear red, green and blue, and the share of the light that gets through. */
export type Exposure = Float32Array<ArrayBuffer>;
export const EXPOSURE_CHANNELS = 4;

/** The complex weights of E_x and of E_y in one amplitude that reaches the camera. */
type Filter = readonly [xReal: number, xImaginary: number, yReal: number, yImaginary: number];

/** The plate and the analyser let one amplitude through. Without an analyser both polarisations arrive. */
function filtersFor({ mode, analyser, plate, plateAngle }: MicroscopeSettings, wavelength: number): Filter[] {
  if (mode !== 'polarisers')
    return [
      [1, 0, 0, 0],
      [0, 0, 1, 0],
    ];
  const phase = (2 * Math.PI * PLATE_PATHS[plate]) / wavelength;
  const slow = Math.cos(analyser - plateAngle);
  const real = slow * (Math.cos(phase) - 1);
  const imaginary = slow * Math.sin(phase);
  const x = Math.cos(plateAngle);
  const y = Math.sin(plateAngle);
  return [[Math.cos(analyser) + x * real, x * imaginary, Math.sin(analyser) + y * real, y * imaginary]];
}

function applyFilter([ex, ey]: LightField, [xReal, xImaginary, yReal, yImaginary]: Filter, result: Float64Array): void {
  for (let at = 0; at < result.length; at += 2) {
    result[at] = xReal * ex[at] - xImaginary * ex[at + 1] + yReal * ey[at] - yImaginary * ey[at + 1];
    result[at + 1] = xReal * ex[at + 1] + xImaginary * ex[at] + yReal * ey[at + 1] + yImaginary * ey[at];
  }
}

/** Sends plane waves through the cell, the analyser and an ideal objective, and adds up their intensities. */
export class WaveCamera {
  readonly exposure: Exposure;
  private readonly propagator: Propagator;
  private readonly objective: Diffraction;
  private readonly image: Float64Array;

  constructor(private readonly job: WaveJob) {
    const [nx, ny] = job.specimen.counts;
    this.exposure = new Float32Array(EXPOSURE_CHANNELS * nx * ny);
    this.propagator = new Propagator(job);
    this.objective = new Diffraction(job.specimen);
    this.image = new Float64Array(2 * nx * ny);
  }

  expose({ wavelength, direction, polarisation, shares }: PlaneWave): void {
    const { propagator, objective, image, exposure } = this;
    const { settings } = this.job;
    const [red, green, blue, intensity] = shares;
    propagator.polarise(polarisation);
    const carrier = propagator.cross(wavelength, direction);
    objective.aim(carrier, settings.focus - propagator.exitHeight, apertureOf(settings));
    for (const filter of filtersFor(settings, wavelength)) {
      applyFilter(propagator.field, filter, image);
      objective.carry(image);
      for (let at = 0, pixel = 0; at < image.length; at += 2, pixel += EXPOSURE_CHANNELS) {
        const passed = image[at] * image[at] + image[at + 1] * image[at + 1];
        exposure[pixel] += red * passed;
        exposure[pixel + 1] += green * passed;
        exposure[pixel + 2] += blue * passed;
        exposure[pixel + 3] += intensity * passed;
      }
    }
  }
}
