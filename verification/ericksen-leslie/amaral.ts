import headline from '../../assets/examples/skyrmion-poiseuille.json';
import type { Precision } from '../../shared/compute/platform';
import { length } from '../../shared/core/vector';
import type { CaseRun, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { finalValues, fittedSlope, relativeError, runFor, velocityAt } from '../helpers';

const MICRO = 1e6;
const velocityError = (run: CaseRun, reference: CaseRun): number =>
  relativeError(run.last.fields.velocity.data, reference.last.fields.velocity.data);

/** The headline scenario on a single column, without its skyrmion. */
const column = { ...headline, grid: { ...headline.grid, cells: [1, 1, 16] }, initial: { director: [0, 0, 1] } };

const skyrmion: VerifyCase = {
  name: 'amaral/skyrmion',
  quick: false,
  async run(simulate) {
    const run = await simulate(headline);
    const [before, after] = [run.analyses[0].solitons, run.analyses[run.analyses.length - 1].solitons];
    const layer = Array.from({ length: 64 * 64 }, (_, at) => MICRO * length(velocityAt(run.last, 8 * 64 * 64 + at)));
    return [
      near('solitons', after.length, 1, 0, 'independent computation'),
      near('charge', after[0]?.charge, -1, 0, 'independent computation'),
      within('radius at 0 s (µm)', MICRO * before[0]?.radius, 5.23, 0.03, 'independent computation'),
      within('radius at 1 s (µm)', MICRO * after[0]?.radius, 8.65, 0.03, 'independent computation'),
      within('displacement along x (µm)', MICRO * after[0]?.displacement[0], 25.6, 0.03, 'independent computation'),
      near('displacement along y (µm)', MICRO * after[0]?.displacement[1], 0, 0.5, 'independent computation'),
      within('least mid-plane speed (µm/s)', Math.min(...layer), 24.1, 0.02, 'independent computation'),
      within('greatest mid-plane speed (µm/s)', Math.max(...layer), 30.2, 0.02, 'independent computation'),
      within('mean velocity (µm/s)', MICRO * finalValues(run).meanVelocityX, 17.85, 0.015, 'independent computation'),
    ];
  },
};

const background: VerifyCase = {
  name: 'amaral/background',
  quick: true,
  async run(simulate) {
    const run = await simulate(column);
    return [
      within('mid-plane speed (µm/s)', MICRO * length(velocityAt(run.last, 8)), 24.9, 0.01, 'independent computation'),
      within('mean velocity (µm/s)', MICRO * finalValues(run).meanVelocityX, 16.7, 0.01, 'independent computation'),
    ];
  },
};

const accuracy: VerifyCase = {
  name: 'amaral/accuracy',
  quick: false,
  async run(simulate) {
    const usual = await simulate(headline, { compute: { precision: 'f32' } });
    const numerics = { stepRefinement: 10 };
    const reference = await simulate({ ...headline, numerics }, { compute: { backend: 'cpu', precision: 'f64' } });
    const draft = await simulate({ ...headline, run: { ...headline.run, accuracy: 'draft' } });
    const [exact, rough] = [reference, draft].map(finalValues);
    return [
      below('velocity error against f64 at a tenth of the step', velocityError(usual, reference), 6.3e-4, 'paper'),
      within(
        'draft: drift (µm)',
        MICRO * rough.solitonDisplacementX,
        MICRO * exact.solitonDisplacementX,
        0.01,
        'independent computation',
      ),
      within(
        'draft: radius (µm)',
        MICRO * rough.solitonRadius,
        MICRO * exact.solitonRadius,
        0.01,
        'independent computation',
      ),
    ];
  },
};

const directorInterval: VerifyCase = {
  name: 'amaral/director-interval',
  quick: false,
  async run(simulate) {
    // The paper's own scheme: no compression, BGK, and its lattice viscosity, for a million steps of 2 ns.
    const scheme = { collision: 'bgk', timeCompression: 1, latticeViscosity: 0.4658944 };
    const initial = { director: ['0.5 + 0.2 * cos(pi * z / Lz)', 0.3, 1] };
    const runWith = (interval: number, precision: Precision): Promise<CaseRun> =>
      simulate(
        { ...column, initial, numerics: { ...scheme, directorInterval: interval }, ...runFor(2e-3) },
        { compute: { backend: 'cpu', precision } },
      );
    // An odd interval records the velocity differently, so the reference takes the shortest even one.
    const reference = await runWith(2, 'f64');
    const intervals = [10, 50, 250, 1000, 5000, 50_000];
    const errors = [];
    for (const interval of intervals) errors.push(velocityError(await runWith(interval, 'f64'), reference));
    const single = [];
    for (const interval of [1, 250, 50_000]) single.push(velocityError(await runWith(interval, 'f32'), reference));
    return [
      near('f64: slope of the error', fittedSlope(intervals.map(Math.log), errors.map(Math.log)), 1.07, 0.15, 'paper'),
      below('f32: error at interval 250', single[1], 6.3e-4, 'paper'),
      below('f32: error at 250 over that at 1', single[1] / single[0], 0.5, 'paper'),
      below('f32: error at 250 over that at 50,000', single[1] / single[2], 0.5, 'paper'),
    ];
  },
};

export const amaralCases = [skyrmion, background, accuracy, directorInterval];
