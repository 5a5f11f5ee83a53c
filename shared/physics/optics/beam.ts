import { type Spectrum, wavelengthsOf } from './spectrum';

const TURN_STEPS = 4096;
/** The cosine and sine of each of so many angles round the circle. */
const TURNS = Float64Array.from({ length: 2 * TURN_STEPS }, (_, at) =>
  (at % 2 === 0 ? Math.cos : Math.sin)((2 * Math.PI * (at >> 1)) / TURN_STEPS),
);

/** The Jones vectors of one ray along z, at every wavelength of a spectrum. */
export class Beam {
  /** For each wavelength, the complex amplitudes along and across the slow axis of the last retarder. */
  private readonly amplitudes: Float64Array;
  /** That axis, as a unit vector in the x–y plane. */
  private x = 1;
  private y = 0;

  /** In a dispersive cell, each wavelength's phase for a metre of path, in steps of `TURNS`. */
  private readonly rates?: Float64Array;

  /** `dispersion` holds, for each wavelength, the factor on the paths that `retard` is given. */
  constructor(
    private readonly spectrum: Spectrum,
    dispersion?: readonly number[],
  ) {
    this.rates =
      dispersion &&
      Float64Array.from(wavelengthsOf(spectrum), (wavelength, at) => (TURN_STEPS * dispersion[at]) / wavelength);
    this.amplitudes = new Float64Array(4 * spectrum.weights.length);
  }

  /** Starts afresh with unit intensity, polarised along the unit vector (x, y). */
  polarise(x: number, y: number): void {
    const { amplitudes } = this;
    for (let at = 0; at < amplitudes.length; at++) amplitudes[at] = at % 4 === 0 ? 1 : 0;
    this.x = x;
    this.y = y;
  }

  /** Delays the part polarised along the unit vector (x, y) by an optical path in the cell, in metres. */
  retard(x: number, y: number, path: number): void {
    if (this.rates) this.retardEach(x, y, path, this.rates);
    else this.passPlate(x, y, path);
  }

  /** Uneven phases follow no recurrence, so each is taken from the nearest of `TURNS` and turned by the small rest. */
  private retardEach(x: number, y: number, path: number, rates: Float64Array): void {
    const { amplitudes } = this;
    const cosine = x * this.x + y * this.y;
    const sine = y * this.x - x * this.y;
    for (let at = 0; at < amplitudes.length; at += 4) {
      const steps = rates[at >> 2] * path;
      const whole = Math.floor(steps + 0.5);
      const rest = (steps - whole) * ((2 * Math.PI) / TURN_STEPS);
      const turn = 2 * (whole & (TURN_STEPS - 1));
      const restCosine = 1 - 0.5 * rest * rest;
      const real = TURNS[turn] * restCosine - TURNS[turn + 1] * rest;
      const imaginary = TURNS[turn + 1] * restCosine + TURNS[turn] * rest;
      const slowReal = cosine * amplitudes[at] + sine * amplitudes[at + 2];
      const slowImaginary = cosine * amplitudes[at + 1] + sine * amplitudes[at + 3];
      amplitudes[at + 2] = cosine * amplitudes[at + 2] - sine * amplitudes[at];
      amplitudes[at + 3] = cosine * amplitudes[at + 3] - sine * amplitudes[at + 1];
      amplitudes[at] = slowReal * real - slowImaginary * imaginary;
      amplitudes[at + 1] = slowReal * imaginary + slowImaginary * real;
    }
    this.x = x;
    this.y = y;
  }

  /** Like `retard`, for a path that is the same at every wavelength. */
  passPlate(x: number, y: number, path: number): void {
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
