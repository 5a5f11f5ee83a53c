import thread from '../../assets/examples/nematic-thread.json';
import sheared from '../../assets/examples/sheared-drop.json';
import type { CaseRun, Check, VerifyCase } from '../case';
import { below, near, neverRises, within } from '../checks';
import { finalValues, orderIn } from '../helpers';
import { angleAt, UNIT_SHEAR, walls } from '../staggered-cells';

const HEAD = { version: 1, model: 'nematic-mixture' };
const TENSION = 235.7;

const runFor = (timeStep: number, steps: number) => ({
  scheme: { kind: 'decoupled', timeStep },
  run: { duration: timeStep * steps, frames: 1 },
});

function volumeKept(label: string, { analyses }: CaseRun): Check {
  const changes = analyses.map(({ values }) => Math.abs(values.volume / analyses[0].values.volume - 1));
  return below(`${label}: relative change of the volume`, Math.max(...changes), 1e-10, 'closed form');
}

const tension: VerifyCase = {
  name: 'zhao/tension',
  quick: true,
  async run(simulate) {
    const flat = async (material: object): Promise<number> => {
      const run = await simulate({
        ...HEAD,
        grid: { cells: [80, 1, 1], spacing: 0.0025 },
        material: { elasticity: 0, directorMobility: 0, phaseMobility: 1e-3, ...material },
        boundaries: { x: walls() },
        flow: false,
        // It starts twice too steep, so that it has to find its own profile.
        initial: { inside: '2 * (x - 0.1)', director: [Math.sqrt(3), 1, 0] },
        ...runFor(1e-4, 100),
      });
      return finalValues(run).energy / 0.0025;
    };
    const anchored = await flat({ planarAnchoring: 8, homeotropicAnchoring: 2 });
    return [
      within('tension', await flat({}), TENSION, 0.01, 'closed form'),
      within(
        'tension with anchoring, at 30° from the normal',
        anchored,
        TENSION * Math.sqrt(1.65),
        0.01,
        'closed form',
      ),
    ];
  },
};

const restingDrop: VerifyCase = {
  name: 'zhao/resting-drop',
  quick: false,
  async run(simulate) {
    // A quarter of the drop, in a corner, is mirrored by the walls.
    const run = await simulate({
      ...HEAD,
      grid: { cells: [64, 64, 1], spacing: 0.005 },
      material: { elasticity: 0, phaseMobility: 1e-3 },
      boundaries: { x: walls(), y: walls() },
      initial: { drops: [{ center: [0, 0, 0], radius: 0.21 }] },
      ...runFor(2e-4, 40),
    });
    const radius = Math.sqrt((4 * finalValues(run).enclosedVolume) / Math.PI);
    return [
      within('chemical potential', run.last.fields.chemicalPotential.data[0], TENSION / radius, 0.03, 'closed form'),
    ];
  },
};

const smallDrop = (anchoring: object) => ({
  ...HEAD,
  grid: { cells: [20, 16, 1], spacing: 0.01 },
  material: { shape: 1.2, phaseMobility: 1e-5, ...anchoring },
  boundaries: { y: walls() },
  initial: { inside: '0.05 - hypot(0.7 * (x - 0.1), y - 0.07)', director: [1, '5 * x', 0] },
  numerics: { tolerance: 1e-10 },
});

const anyStep: VerifyCase = {
  name: 'zhao/any-step',
  quick: false,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [name, anchoring] of Object.entries({
      'no anchoring': {},
      planar: { planarAnchoring: 8 },
      homeotropic: { planarAnchoring: 1, homeotropicAnchoring: 4 },
    })) {
      for (const timeStep of [1e-5, 1e-3, 0.1]) {
        const run = await simulate({ ...smallDrop(anchoring), ...runFor(timeStep, 8) });
        checks.push(neverRises(`${name}, step ${timeStep}`, run), volumeKept(`${name}, step ${timeStep}`, run));
      }
    }
    return checks;
  },
};

const timeOrder: VerifyCase = {
  name: 'zhao/time-order',
  quick: true,
  async run(simulate) {
    const runs: CaseRun[] = [];
    for (const steps of [40, 80, 160])
      runs.push(await simulate({ ...smallDrop({ planarAnchoring: 2 }), ...runFor(2e-5 / steps, steps) }));
    const orders = Object.entries({ φ: 'phase', u: 'velocity', '|d|': 'order' });
    return [
      ...orders.map(([symbol, name]) => near(`order of ${symbol}`, orderIn(name, runs), 1, 0.2, 'paper')),
      neverRises('every step', runs[0]),
      volumeKept('every step', runs[0]),
    ];
  },
};

const alignment: VerifyCase = {
  name: 'zhao/alignment',
  quick: true,
  async run(simulate) {
    const initial = { inside: 1, director: [0, 1, 0], velocity: ['y', 0, 0] };
    const run = await simulate({
      ...HEAD,
      ...UNIT_SHEAR,
      material: { elasticity: 0, shape: 1.2 },
      initial,
      ...runFor(0.05, 400),
    });
    return [near('angle to the flow (°)', (angleAt(run, 0) * 180) / Math.PI, 16.78, 0.1, 'closed form')];
  },
};

const pinchOff: VerifyCase = {
  name: 'zhao/thread',
  quick: false,
  async run(simulate) {
    const run = await simulate(thread);
    return [
      near('pieces at the start', run.analyses[0].values.dropCount, 1, 0, 'paper'),
      near(
        'drops at the end, one for each ripple (retuned parameters)',
        finalValues(run).dropCount,
        3,
        0,
        'closed form',
      ),
      volumeKept('thread', run),
      neverRises('thread', run),
    ];
  },
};

const shear: VerifyCase = {
  name: 'zhao/sheared-drop',
  quick: false,
  async run(simulate) {
    const run = await simulate(sheared);
    const { dropCount, deformation, inclination } = finalValues(run);
    // The paper has only pictures. Any drop in shear is drawn out along an axis between the flow and 45° from it.
    return [
      near('drops', dropCount, 1, 0, 'closed form'),
      near('deformation above 0.1', Number(deformation > 0.1), 1, 0, 'closed form'),
      near('inclination (°)', (inclination * 180) / Math.PI, 22.5, 22.4, 'closed form'),
      volumeKept('sheared drop', run),
    ];
  },
};

export const zhaoCases = [tension, restingDrop, anyStep, timeOrder, alignment, pinchOff, shear];
