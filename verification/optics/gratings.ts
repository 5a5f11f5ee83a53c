import type { Drawable } from '../../shared/drawing/drawable';
import { sectionSignal } from '../../shared/drawing/microscope/section';
import { micrographSchema } from '../../shared/drawing/microscope/settings';
import { fourierTransform } from '../../shared/numerics/fourier/grid-transform';
import { Propagator } from '../../shared/physics/optics/wave/propagator';
import type { Check, VerifyCase } from '../case';
import { below, between, near, within } from '../checks';
import { COHERENT, EXTRAORDINARY, GREEN, intensities, jobFor, meanOf, ORDINARY, pattern, specimenOf } from './cells';

/** The director turns in the plane by π in each period. */
const turning = (periods: number): (number | string)[] => [
  `cos(${periods} * pi * x / Lx)`,
  `sin(${periods} * pi * x / Lx)`,
  0,
];

/** The share of light polarised along x that leaves in each order of the box's own period. */
function orderPowers(drawable: Drawable): (order: number) => number {
  const job = jobFor(drawable, COHERENT);
  const [columns] = job.specimen.counts;
  const propagator = new Propagator(job);
  propagator.polarise(0);
  propagator.cross(GREEN, [0, 0]);
  for (const amplitudes of propagator.field) fourierTransform(amplitudes, [columns, 1, 1]);
  return (order) => {
    const at = 2 * ((order + columns) % columns);
    return propagator.field.reduce((sum, wave) => sum + wave[at] ** 2 + wave[at + 1] ** 2, 0) / columns ** 2;
  };
}

const phaseGrating: VerifyCase = {
  name: 'optics/phase-grating',
  quick: true,
  async run(simulate) {
    // The director tilts so that the index of a 4 µm cell swings by what gives 1.84 rad.
    const index = `(1.6 + ${(1.84 * GREEN) / (2 * Math.PI * 4e-6)} * sin(2 * pi * x / Lx))`;
    const inPlane = `((1 - (${ORDINARY} / ${index})^2) / ${1 - (ORDINARY / EXTRAORDINARY) ** 2})`;
    const director = [`sqrt(${inPlane})`, 0, `sqrt(1 - ${inPlane})`];
    const power = orderPowers(await specimenOf(simulate, pattern([128, 1, 4], 1e-6, director)));
    return [
      ...[1, -1].map((order) => near(`power in order ${order}, J1²`, power(order), 0.3386, 1e-3, 'closed form')),
      near('power in order 0, J0²', power(0), 0.1003, 1e-3, 'closed form'),
    ];
  },
};

const polarisationGrating: VerifyCase = {
  name: 'optics/polarisation-grating',
  quick: true,
  async run(simulate) {
    const checks: Check[] = [];
    for (const thickness of [0.8e-6, 1.375e-6, 3.2e-6]) {
      const power = orderPowers(await specimenOf(simulate, pattern([256, 1, 4], thickness / 4, turning(1))));
      const expected = Math.sin((Math.PI * (EXTRAORDINARY - ORDINARY) * thickness) / GREEN) ** 2;
      const quantity = `power in both first orders, ${Number((thickness * 1e6).toPrecision(4))} µm thick`;
      checks.push(near(quantity, power(1) + power(-1), expected, 1e-3, 'closed form'));
    }
    return checks;
  },
};

const contrastOf = (values: Float32Array): number => (Math.max(...values) - Math.min(...values)) / (2 * meanOf(values));

/** A grating of period Λ can be seen only if λ/Λ is less than the sum of the objective's and the condenser's apertures. */
const cutOff: VerifyCase = {
  name: 'optics/cut-off',
  quick: true,
  async run(simulate) {
    // The period is 1.1 µm, so λ/Λ is 0.5.
    const drawable = await specimenOf(simulate, pattern([64, 1, 4], 1.1e-6 / 16, turning(4)));
    // The first orders lag the direct light by a quarter wave. The plate makes up for that, so that they interfere.
    const optics = { ...COHERENT, analyser: '45 deg', plate: 'quarter', plateAngle: 0 };
    const contrast = async (aperture: number, condenser: number): Promise<number> =>
      contrastOf(await intensities(jobFor(drawable, { ...optics, aperture, condenser })));
    return [
      below('contrast at NA 0.48, condenser closed', await contrast(0.48, 0), 1e-6, 'closed form'),
      between('contrast at NA 0.52, condenser closed', await contrast(0.52, 0), 0.05, 1, 'closed form'),
      below('contrast at NA 0.28, condenser 0.2', await contrast(0.28, 0.2), 1e-6, 'closed form'),
      between('contrast at NA 0.48, condenser 0.2', await contrast(0.48, 0.2), 0.05, 1, 'closed form'),
    ];
  },
};

/** In a helix along z the signal is a sum of harmonics, and a Gaussian focus damps each by exp(−(qσ)²/2). */
const fluorescence: VerifyCase = {
  name: 'optics/fluorescence',
  quick: true,
  async run(simulate) {
    const pitch = 4e-6;
    const helix = ['cos(2 * pi * z / Lz)', 'sin(2 * pi * z / Lz)', 0];
    const drawable = await specimenOf(simulate, pattern([1, 64, 64], pitch / 64, helix));
    const modes = [
      { mode: 'confocal', wavelength: 488e-9, power: 2, harmonics: [3 / 8, 4 / 8, 1 / 8] },
      { mode: 'three-photon', wavelength: 870e-9, power: 3, harmonics: [10 / 32, 15 / 32, 6 / 32, 1 / 32] },
    ];
    const index = (2 * ORDINARY + EXTRAORDINARY) / 3;
    return modes.flatMap(({ mode, wavelength, power, harmonics }) => {
      const deviation = (0.88 * wavelength) / (index - Math.sqrt(index ** 2 - 1)) / Math.sqrt(8 * Math.LN2 * power);
      const expected = harmonics.reduce(
        (sum, size, order) => sum + size * Math.exp(-0.5 * ((4 * Math.PI * order * deviation) / pitch) ** 2),
        0,
      );
      const settings = micrographSchema.parse({ mode, aperture: 1 });
      return ([2, 1] as const).map((axis) => {
        const { signal } = sectionSignal(drawable, settings, { axis, at: 0 }, pitch / 64);
        const quantity = `${mode}: brightest signal of a helix, in the ${axis === 2 ? 'xy' : 'xz'} plane`;
        return within(quantity, Math.max(...signal), expected, 0.005, 'closed form');
      });
    });
  },
};

export const gratingCases: readonly VerifyCase[] = [phaseGrating, polarisationGrating, cutOff, fluorescence];
