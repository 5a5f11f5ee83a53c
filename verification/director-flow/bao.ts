import box from '../../assets/examples/angle-in-a-box.json';
import type { CaseRun, Check, VerifyCase } from '../case';
import { below, near, neverRises, within } from '../checks';
import { finalValues, orderIn } from '../helpers';
import { angleAt, ROUND_OFF } from '../staggered-cells';
import { cosineMode, DECAYED } from './cells';

const WRAPPED = { angle: `mod(${box.initial.angle}, 2 * pi)` };

const stepped = (timeStep: number, duration: number) => ({
  ...box,
  scheme: { ...box.scheme, timeStep },
  numerics: ROUND_OFF,
  run: { duration, frames: 1 },
});

const meanAngle: VerifyCase = {
  name: 'bao/mean-angle',
  quick: false,
  async run(simulate) {
    const run = await simulate(stepped(1e-3, 1));
    const runs: CaseRun[] = [];
    for (const timeStep of [1e-3, 5e-4, 2.5e-4]) runs.push(await simulate(stepped(timeStep, 0.1)));
    return [
      near('mean angle at t = 1', finalValues(run).meanAngle, 2.398752, 0.002, 'closed form'),
      within('initial energy', run.analyses[0].values.energy, 19.739, 0.03, 'closed form'),
      near('order in time', orderIn('angle', runs), 1, 0.2, 'paper'),
      neverRises('every step', run),
    ];
  },
};

const maximumPrinciple: VerifyCase = {
  name: 'bao/maximum-principle',
  quick: false,
  async run(simulate) {
    const checks: Check[] = [];
    for (const advection of ['upwind', 'centred']) {
      const scheme = { ...box.scheme, timeStep: 1e-3, advection };
      const { analyses } = await simulate({
        ...stepped(1e-3, 1),
        scheme,
        initial: WRAPPED,
        run: { duration: 1, frames: 1000 },
      });
      const [low, high] = ['leastAngle', 'greatestAngle'].map((name) => analyses.map(({ values }) => values[name]));
      const overshoot = Math.max(low[0] - Math.min(...low), Math.max(...high) - high[0]);
      checks.push(
        below(`${advection}: overshoot of the initial range in any step`, overshoot, 1e-10, 'paper'),
        below(`${advection}: range at step 400`, high[400] - low[400], 0.1, 'independent computation'),
        below(`${advection}: range at step 1000`, high[1000] - low[1000], 1e-3, 'independent computation'),
      );
    }
    return checks;
  },
};

const anyStep: VerifyCase = {
  name: 'bao/any-step',
  quick: true,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [start, initial] of Object.entries({ smooth: box.initial, wrapped: WRAPPED })) {
      for (const timeStep of [5e-4, 0.05]) {
        checks.push(
          neverRises(`${start}, step ${timeStep}`, await simulate({ ...stepped(timeStep, 10 * timeStep), initial })),
        );
      }
    }
    const mode = await simulate(cosineMode(0.1, { kind: 'angle', timeStep: 1e-3 }));
    return [
      ...checks,
      within('decay of a cosine', angleAt(mode, 0) / 0.1 / Math.cos(Math.PI / 128), DECAYED, 0.01, 'closed form'),
    ];
  },
};

export const baoCases = [meanAngle, maximumPrinciple, anyStep];
