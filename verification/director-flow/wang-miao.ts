import type { CaseRun, Check, VerifyCase } from '../case';
import { near, neverRises, within } from '../checks';
import { finalValues, orderIn } from '../helpers';
import { SWIRL, square } from './cells';

const pair = (cells: number, material: { coreSize: number }, timeStep: number, duration = 1, frames = 1) => ({
  ...square(cells),
  material,
  initial: { director: ['(x - 1)^2 + (y - 1)^2 - 0.25', 'y - 1', 0], core: material.coreSize },
  scheme: { kind: 'bdf2', timeStep },
  numerics: { tolerance: 1e-11 },
  run: { duration, frames },
});

const timeOrder: VerifyCase = {
  name: 'wang-miao/time-order',
  quick: true,
  async run(simulate) {
    const material = { relaxation: 0.11, viscosity: 0.82, coreSize: 0.197 };
    const runs: CaseRun[] = [];
    for (const steps of [128, 256, 512]) runs.push(await simulate(pair(16, material, 1 / steps)));
    return ['director', 'order', 'velocity'].map((name) =>
      near(`order of the ${name === 'order' ? 'length of d' : name}`, orderIn(name, runs), 2, 0.25, 'paper'),
    );
  },
};

/** The root mean square of d on a grid less its means over the cells of one twice as fine. */
function gridDifference({ last: coarse }: CaseRun, { last: fine }: CaseRun): number {
  const [side] = coarse.grid.cells;
  const dOf = ({ director, order }: typeof coarse.fields, cell: number, a: number): number =>
    director.data[3 * cell + a] * order.data[cell];
  let sum = 0;
  for (let at = 0; at < 2 * side * side; at++) {
    const [cell, a] = [at >> 1, at & 1];
    const corner = 2 * (cell % side) + 4 * side * Math.floor(cell / side);
    const mean = [0, 1, 2 * side, 2 * side + 1].reduce(
      (all, offset) => all + dOf(fine.fields, corner + offset, a) / 4,
      0,
    );
    sum += (dOf(coarse.fields, cell, a) - mean) ** 2;
  }
  return Math.sqrt(sum) / side;
}

const spaceOrder: VerifyCase = {
  name: 'wang-miao/space-order',
  quick: false,
  async run(simulate) {
    const material = { relaxation: 0.35, viscosity: 0.7, coreSize: 0.2 };
    const runs: CaseRun[] = [];
    for (const cells of [16, 32, 64]) runs.push(await simulate(pair(cells, material, 1 / 256)));
    return [
      near(
        'order of d',
        Math.log2(gridDifference(runs[0], runs[1]) / gridDifference(runs[1], runs[2])),
        2,
        0.25,
        'paper',
      ),
    ];
  },
};

const energy: VerifyCase = {
  name: 'wang-miao/energy',
  quick: false,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [coreSize, timeStep] of [
      [0.09, 1e-3],
      [0.1, 1e-2],
      [0.15, 0.1],
      [0.2, 0.5],
    ]) {
      const duration = Math.max(0.1, 10 * timeStep);
      const run = await simulate({ ...pair(64, { coreSize }, timeStep, duration), initial: SWIRL });
      if (checks.length === 0)
        checks.push(within('initial energy', run.analyses[0].values.energy, 78.957, 0.03, 'closed form'));
      checks.push(neverRises(`ε = ${coreSize}, step ${timeStep}`, run));
    }
    return checks;
  },
};

const merging: VerifyCase = {
  name: 'wang-miao/annihilation',
  quick: true,
  async run(simulate) {
    const run = await simulate(pair(20, { coreSize: 0.2 }, 0.004, 0.2, 50));
    return [
      near('time of merging', finalValues(run).defectLifetime, 0.115, 0.035, 'independent computation'),
      neverRises('every step', run),
    ];
  },
};

export const wangMiaoCases = [timeOrder, spaceOrder, energy, merging];
