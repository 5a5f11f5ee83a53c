import type { Spectrum } from './spectrum';

/** The Jones vectors of one ray along z, at every wavelength of a spectrum. */
export class Beam {
  /** For each wavelength, the complex amplitudes along and across the slow axis of the last retarder. */
  private readonly amplitudes: Float64Array;
  /** That axis, as a unit vector in the x–y plane. */
  private x = 1;
  private y = 0;

  constructor(private readonly spectrum: Spectrum) {
    this.amplitudes = new Float64Array(4 * spectrum.weights.length);
  }

  /** Starts afresh with unit intensity, polarised along the unit vector (x, y). */
  polarise(x: number, y: number): void {
    const { amplitudes } = this;
    for (let at = 0; at < amplitudes.length; at++) amplitudes[at] = at % 4 === 0 ? 1 : 0;
    this.x = x;
    this.y = y;
  }

  /** Delays the part polarised along the unit vector (x, y) by an optical path, in metres. */
  retard(x: number, y: number, path: number): void {
    const { amplitudes, spectrum } = this;
    const cosine = x * this.x + y * this.y;
    const sine = y * this.x - x * this.y;
    const stepReal = Math.cos(spectrum.step * path);
    const stepImaginary = Math.sin(spectrum.step * path);
    let real = Math.cos(spectrum.first * path);
    let imaginary = Math.sin(spectrum.first * path);
    for (let at = 0; at < amplitudes.length; at += 4) {
      const slowReal = cosine * amplitudes[at] + sine * amplitudes[at + 2];
      const slowImaginary = cosine * amplitudes[at + 1] + sine * amplitudes[at + 3];
      amplitudes[at + 2] = cosine * amplitudes[at + 2] - sine * amplitudes[at];
      amplitudes[at + 3] = cosine * amplitudes[at + 3] - sine * amplitudes[at + 1];
      amplitudes[at] = slowReal * real - slowImaginary * imaginary;
      amplitudes[at + 1] = slowReal * imaginary + slowImaginary * real;
      const nextReal = real * stepReal - imaginary * stepImaginary;
      imaginary = real * stepImaginary + imaginary * stepReal;
      real = nextReal;
    }
    this.x = x;
    this.y = y;
  }

  /** Writes the linear red, green and blue and the intensity that pass an analyser along the unit vector (x, y). */
  analyse(x: number, y: number, result: Float64Array): void {
    const { amplitudes } = this;
    const { colours, weights } = this.spectrum;
    const cosine = x * this.x + y * this.y;
    const sine = y * this.x - x * this.y;
    result.fill(0);
    for (let sample = 0; sample < weights.length; sample++) {
      const real = cosine * amplitudes[4 * sample] + sine * amplitudes[4 * sample + 2];
      const imaginary = cosine * amplitudes[4 * sample + 1] + sine * amplitudes[4 * sample + 3];
      const passed = real * real + imaginary * imaginary;
      const colour = colours[sample];
      result[0] += passed * colour[0];
      result[1] += passed * colour[1];
      result[2] += passed * colour[2];
      result[3] += passed * weights[sample];
    }
  }
}
