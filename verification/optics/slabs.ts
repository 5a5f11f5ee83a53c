import { micrographSchema } from '../../shared/drawing/microscope/settings';
import { renderMicroscope } from '../../shared/physics/optics/microscope';
import { Propagator } from '../../shared/physics/optics/wave/propagator';
import type { Check, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { DEGREE } from '../helpers';
import { COHERENT, EXTRAORDINARY, GREEN, intensities, jobFor, ORDINARY, pattern, specimenOf } from './cells';

const THICKNESS = 10e-6;

const tilted = (tilt: number, azimuth: number): number[] => [
  Math.cos(tilt * DEGREE) * Math.cos(azimuth * DEGREE),
  Math.cos(tilt * DEGREE) * Math.sin(azimuth * DEGREE),
  Math.sin(tilt * DEGREE),
];

const SLAB_SETTINGS = [
  {},
  { light: '450 nm', polariser: '20 deg', analyser: '65 deg' },
  { light: '640 nm', plate: 'quarter', plateAngle: '30 deg' },
  { plate: 'full', focus: '7 um' },
];

const slab: VerifyCase = {
  name: 'optics/slab',
  quick: true,
  async run(simulate) {
    let worst = 0;
    for (const director of [tilted(0, 45), tilted(35, 20), tilted(70, 110)]) {
      const drawable = await specimenOf(simulate, pattern([4, 1, 8], THICKNESS / 8, director));
      for (const keys of SLAB_SETTINGS) {
        const settings = { ...COHERENT, ...keys };
        const [jones] = renderMicroscope(
          drawable.frame,
          drawable.material ?? {},
          micrographSchema.parse(settings),
        ).intensity;
        for (const wave of await intensities(jobFor(drawable, settings)))
          worst = Math.max(worst, Math.abs(wave - jones));
      }
    }
    return [below('largest difference from Jones calculus', worst, 1e-3, 'independent computation')];
  },
};

const dispersion: VerifyCase = {
  name: 'optics/dispersion',
  quick: true,
  async run(simulate) {
    const cauchy = {
      extraordinaryCauchyB: '0.003 um^2',
      extraordinaryCauchyC: '0.002 um^4',
      ordinaryCauchyC: '0.0004 um^4',
    };
    const drawable = await specimenOf(simulate, pattern([1, 1, 8], THICKNESS / 8, tilted(0, 45), cauchy));
    const birefringence = 0.2 + 0.003 * (0.45 ** -2 - 0.589 ** -2) + 0.0016 * (0.45 ** -4 - 0.589 ** -4);
    const expected = Math.sin((Math.PI * birefringence * THICKNESS) / 450e-9) ** 2;
    const [jones] = renderMicroscope(drawable.frame, drawable.material ?? {}, { light: 450e-9 }).intensity;
    const [wave] = await intensities(jobFor(drawable, { ...COHERENT, light: '450 nm' }));
    return [
      near('light through a slab at 450 nm, by rays', jones, expected, 1e-3, 'closed form'),
      near('light through a slab at 450 nm, by waves', wave, expected, 1e-3, 'closed form'),
    ];
  },
};

/** Off its axis a homeotropic cell is birefringent, so an open condenser lifts its black. */
const condenser: VerifyCase = {
  name: 'optics/condenser',
  quick: true,
  async run(simulate) {
    const opening = 0.4;
    const drawable = await specimenOf(simulate, pattern([1, 1, 8], THICKNESS / 8, [0, 0, 1]));
    const [measured] = await intensities(jobFor(drawable, { ...COHERENT, aperture: 0.5, condenser: opening }));
    const rings = 1000;
    let expected = 0;
    for (let ring = 0; ring < rings; ring++) {
      const square = (opening ** 2 * (ring + 0.5)) / rings;
      const lead = ORDINARY * Math.sqrt(1 - square / EXTRAORDINARY ** 2) - Math.sqrt(ORDINARY ** 2 - square);
      expected += Math.sin((Math.PI * lead * THICKNESS) / GREEN) ** 2 / (2 * rings);
    }
    return [within('light through a homeotropic cell', measured, expected, 0.05, 'closed form')];
  },
};

const walkOff: VerifyCase = {
  name: 'optics/walk-off',
  quick: true,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [tilt, azimuth] of [
      [45, 0],
      [25, 120],
    ]) {
      const drawable = await specimenOf(simulate, pattern([16, 16, 8], THICKNESS / 8, tilted(tilt, azimuth)));
      const job = jobFor(drawable, COHERENT);
      const { counts, size } = job.specimen;
      const propagator = new Propagator(job);
      const [ex, ey] = propagator.field;
      const place = (column: number): number[] =>
        [column % counts[0], Math.floor(column / counts[0])].map(
          (at, axis) => ((at + 0.5) / counts[axis] - 0.5) * size[axis],
        );
      /** How far a Gaussian beam of waist 3 µm moves along the director's azimuth. */
      const shiftOf = (polarisation: number): number => {
        propagator.polarise(polarisation * DEGREE);
        for (let at = 0; at < ex.length; at += 2) {
          const amplitude = Math.exp(-((Math.hypot(...place(at / 2)) / 3e-6) ** 2));
          ex[at] *= amplitude;
          ey[at] *= amplitude;
        }
        propagator.cross(GREEN, [0, 0]);
        let power = 0;
        let moment = 0;
        for (let at = 0; at < ex.length; at++) {
          const [x, y] = place(at >> 1);
          power += ex[at] ** 2 + ey[at] ** 2;
          moment += (ex[at] ** 2 + ey[at] ** 2) * (x * Math.cos(azimuth * DEGREE) + y * Math.sin(azimuth * DEGREE));
        }
        return moment / power;
      };
      // The ray of a wave at θ to the optic axis lies at θ′ to it, with tan θ′ = (n_o/n_e)² tan θ.
      const toAxis = (90 - tilt) * DEGREE;
      const expected = (toAxis - Math.atan((ORDINARY / EXTRAORDINARY) ** 2 * Math.tan(toAxis))) / DEGREE;
      const angleOf = (polarisation: number): number => Math.atan(shiftOf(polarisation) / THICKNESS) / DEGREE;
      checks.push(
        within(`extraordinary beam at a tilt of ${tilt}° (deg)`, angleOf(azimuth), expected, 0.03, 'closed form'),
        below(`ordinary beam at a tilt of ${tilt}° (deg)`, angleOf(azimuth + 90), 0.03 * expected, 'closed form'),
      );
    }
    return checks;
  },
};

export const slabCases: readonly VerifyCase[] = [slab, dispersion, condenser, walkOff];
