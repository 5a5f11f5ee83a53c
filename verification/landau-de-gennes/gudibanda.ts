import splitting from '../../assets/examples/defect-splitting.json';
import { length, subtract } from '../../shared/core/vector';
import type { CaseRun, Check, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { finalValues, orderBetween } from '../helpers';
import { fixedAt } from '../node-faces';
import { distance, entry, nodeMatrix } from './nodes';

const SMOOTH = ['x * (2 - x) * y * (2 - y)', 'sin(pi * x) * sin(pi * y / 2)'];

const smooth = (cells: number, timeStep: number, duration = 0.4) => ({
  ...splitting,
  grid: { cells: [cells, cells, 1], spacing: 2 / cells },
  initial: { kind: 'uniaxial', director: [...SMOOTH, 0], order: `(${SMOOTH[0]})^2 + (${SMOOTH[1]})^2` },
  scheme: { ...splitting.scheme, timeStep },
  run: { duration, frames: 1 },
});

const timeOrder: VerifyCase = {
  name: 'gudibanda/time-order',
  quick: false,
  async run(simulate) {
    const reference = await simulate(smooth(100, 0.4 / 8000));
    const [coarse, fine] = [await simulate(smooth(100, 2.5e-3)), await simulate(smooth(100, 1.25e-3))];
    const r = (run: CaseRun, i: number, j: number): number[] => [run.arrays.r[i + 101 * j]];
    const orders = Object.entries({ Q11: entry(0, 0), Q12: entry(0, 1), r }).map(([name, read]) => {
      const order = orderBetween(distance(coarse, reference, read), distance(fine, reference, read));
      return near(`order of ${name}`, order, 2, 0.1, 'paper');
    });
    return [
      ...orders,
      below('error of Q11 at a step of 1.25e-3', distance(fine, reference, entry(0, 0)), 1.1928e-5, 'paper'),
    ];
  },
};

const values: VerifyCase = {
  name: 'gudibanda/values',
  quick: true,
  async run(simulate) {
    const run = await simulate(smooth(80, 1e-3));
    const initial = { kind: 'components', xx: 0.5 };
    const point = await simulate({ ...smooth(1, 1e-3), boundaries: {}, initial });
    return [
      near('Q11 at the centre', nodeMatrix(run, 40, 40)[0][0], 0.33347, 2e-4, 'independent computation'),
      within('energy at the start', run.analyses[0].values.modifiedEnergy, 0.58595, 0.01, 'independent computation'),
      within('energy at the end', finalValues(run).modifiedEnergy, 0.02821, 0.01, 'independent computation'),
      near('Q11 without elasticity', nodeMatrix(point, 0, 0)[0][0], 0.3364, 1e-4, 'closed form'),
    ];
  },
};

const energyIdentity: VerifyCase = {
  name: 'gudibanda/energy-identity',
  quick: true,
  async run(simulate) {
    const wall = fixedAt({ kind: 'uniaxial', order: 0 });
    const cube = {
      ...smooth(10, 0.05, 1),
      grid: { cells: [10, 10, 10], spacing: 0.2 },
      material: { bulk: splitting.material.bulk, l1: 0.01, l2: 0.02 },
      boundaries: { x: wall, y: wall, z: wall },
      initial: { kind: 'random', order: 0.5 },
    };
    const checks: Check[] = [];
    for (const [label, scenario] of Object.entries({
      'step 0.001': smooth(40, 1e-3),
      'step 0.1': smooth(40, 0.1, 4),
      'three dimensions, with L2': cube,
    })) {
      const run = await simulate(scenario);
      const residual = finalValues(run).balanceResidual / Math.abs(run.analyses[0].values.modifiedEnergy);
      checks.push(below(`${label}: residual over the initial energy`, residual, 1e-9, 'paper'));
    }
    return checks;
  },
};

const defectSplitting: VerifyCase = {
  name: 'gudibanda/splitting',
  quick: false,
  async run(simulate) {
    const grid = { cells: [40, 40, 1], spacing: 0.05 };
    const scheme = { ...splitting.scheme, timeStep: 1e-3 };
    const { analyses } = await simulate({ ...splitting, grid, scheme, run: { duration: 4, frames: 2 } });
    const [half, whole] = [1, 2].map((frame) =>
      analyses[frame].defects.filter(({ position }) => Math.hypot(position[0] - 1.5, position[1] - 0.7) < 0.45),
    );
    const apart = (pair: typeof half): number => length(subtract(pair[0].position, pair[1].position));
    const growth = half.length === 2 && whole.length === 2 ? Math.sign(apart(whole) - apart(half)) : Number.NaN;
    return [
      near('defects near (1.5, 0.7) at t = 4', whole.length, 2, 0, 'paper'),
      near('size of their total charge', Math.abs(whole.reduce((sum, { charge }) => sum + charge, 0)), 1, 0, 'paper'),
      near('sign of the change in their distance from t = 2', growth, 1, 0, 'paper'),
    ];
  },
};

export const gudibandaCases = [timeOrder, values, energyIdentity, defectSplitting];
