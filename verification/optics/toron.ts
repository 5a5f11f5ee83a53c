import { exposeHere } from '../../shared/physics/optics/wave/expose';
import { Propagator } from '../../shared/physics/optics/wave/propagator';
import type { Check, VerifyCase } from '../case';
import { below, between, knownDifference, near } from '../checks';
import { COHERENT, GREEN, intensities, jobFor, meanOf, pictureChange, specimenOf, toronCell } from './cells';

const ACROSS = 30;

const power: VerifyCase = {
  name: 'optics/power',
  quick: false,
  async run(simulate) {
    const propagator = new Propagator(jobFor(await specimenOf(simulate, toronCell(ACROSS)), COHERENT));
    return [0, 0.3].map((slant) => {
      propagator.polarise(0);
      propagator.cross(GREEN, [slant, 0]);
      const [ex, ey] = propagator.field;
      const total = ex.reduce((sum, part, at) => sum + part ** 2 + ey[at] ** 2, 0) / (ex.length / 2);
      return near(`power behind a toron, lit at NA ${slant}`, total, 1, 1e-3, 'closed form');
    });
  },
};

/** The toron's ring has the higher index and its axis the lower, so the axis is a diverging lens: bright below, dark above. */
const throughFocus: VerifyCase = {
  name: 'optics/through-focus',
  quick: false,
  async run(simulate) {
    const drawable = await specimenOf(simulate, toronCell(ACROSS));
    const axisAt = async (focus: string): Promise<number> => {
      const job = jobFor(drawable, { mode: 'bright-field', light: GREEN, focus });
      const [columns] = job.specimen.counts;
      const onAxis = (_: number, at: number): boolean =>
        Math.hypot((at % columns) + 0.5 - columns / 2, Math.floor(at / columns) + 0.5 - columns / 2) < 3;
      return meanOf((await intensities(job)).filter(onAxis));
    };
    return [
      between('brightness on the axis, focused 10 µm below the middle', await axisAt('-10 um'), 1.2, 20, 'closed form'),
      between('brightness on the axis, focused 10 µm above the middle', await axisAt('10 um'), 0, 0.8, 'closed form'),
    ];
  },
};

const FEW_DIRECTIONS =
  'The directions that fit into the time allowed leave a faint ripple. A higher `sampling` lessens it.';

const sampling: VerifyCase = {
  name: 'optics/sampling',
  quick: false,
  async run(simulate) {
    const drawable = await specimenOf(simulate, toronCell(ACROSS));
    const checks: Check[] = [];
    const studies = [
      ['polarisers, open condenser: twice the wavelengths and directions', { condenser: 0.36 }, { sampling: 2 }],
      [
        'bright field, open condenser: twice the wavelengths and directions',
        { mode: 'bright-field', condenser: 0.36 },
        { sampling: 2 },
      ],
      ['polarisers: twice the wavelengths and directions', {}, { sampling: 2 }],
      ['polarisers, green: half the step', { light: GREEN }, { step: '0.5 um' }],
    ] as const;
    for (const [name, keys, finer] of studies) {
      const settings = { optics: 'wave', ...keys };
      const usual = await exposeHere(jobFor(drawable, settings));
      const { rms, worst } = pictureChange(usual, await exposeHere(jobFor(drawable, { ...settings, ...finer })));
      const overall = below(`${name}, rms change`, rms, 0.02, 'independent computation');
      const atWorst = below(`${name}, worst pixel`, worst, 0.02, 'independent computation');
      checks.push(
        name.startsWith('polarisers, open') ? knownDifference(overall, FEW_DIRECTIONS) : overall,
        'sampling' in finer ? knownDifference(atWorst, FEW_DIRECTIONS) : atWorst,
      );
    }
    return checks;
  },
};

export const toronCases: readonly VerifyCase[] = [power, throughFocus, sampling];
