import radialBox from '../../assets/examples/defects-in-a-radial-box.json';
import eightDefects from '../../assets/examples/eight-defects.json';
import type { Check, VerifyCase } from '../case';
import { below, near, neverRises, within } from '../checks';
import { finalValues, orderBetween } from '../helpers';
import { FREE, fixedAt } from '../node-faces';
import { distance, entry, HEAD } from './nodes';

const COUPLED = { kind: 'linear-coupled' };
const SEQUENTIAL = { kind: 'linear-sequential' };
const STABILISED = { kind: 'linear-stabilised', stabilisation: 848 + 208 };

function waves(size: number) {
  const wave = (k: number, l: number): string => `${size} * sin(${k} * pi * x) * cos(pi * (${l} * y - 0.5))`;
  return { kind: 'components', xx: wave(1, 1), xy: wave(1, 2), xz: wave(1, 3), yy: wave(2, 2), yz: wave(2, 3) };
}

const smoothStart = (cells: number, scheme: object, timeStep: number, size = 0.5) => ({
  ...HEAD,
  grid: { cells: [cells, cells, 1], spacing: 2 / cells },
  material: { bulk: { kind: 'quartic', epsilon: 0.01 } },
  boundaries: { x: FREE, y: FREE },
  initial: waves(size),
  scheme: { ...scheme, timeStep },
  run: { duration: 1e-4, frames: 1 },
});

const timeOrder: VerifyCase = {
  name: 'swain/time-order',
  quick: false,
  async run(simulate) {
    const checks: Check[] = [];
    // The paper's start reaches |Q| = 1.32, in the stabilised scheme's steep cut-off, which these steps cannot resolve. So
    // that scheme starts at 0.44 in place of 0.5, which keeps |Q| below α as its theory assumes.
    for (const [scheme, order, tolerance, size, start] of [
      [COUPLED, 2, 0.05, 7.9174e-7, 0.5],
      [SEQUENTIAL, 1.05, 0.1, 5.1966e-6, 0.5],
      [STABILISED, 0.975, 0.125, 1.3034e-3, 0.44],
    ] as const) {
      const reference = await simulate(smoothStart(100, scheme, 1e-7, start));
      const errors = [];
      for (const k of [1, 4, 5]) {
        errors.push(distance(await simulate(smoothStart(100, scheme, 1e-5 / k, start)), reference, entry(0, 0)));
      }
      checks.push(
        near(`${scheme.kind}: order`, orderBetween(errors[1], errors[2], 5 / 4), order, tolerance, 'paper'),
        near(`${scheme.kind}: log₃ of the error over the paper's`, orderBetween(errors[0], size, 3), 0, 1, 'paper'),
      );
    }
    return checks;
  },
};

const energyIdentity: VerifyCase = {
  name: 'swain/energy-identity',
  quick: true,
  async run(simulate) {
    const checks: Check[] = [];
    for (const mass of ['lumped', 'consistent']) {
      for (const scheme of [COUPLED, SEQUENTIAL, STABILISED]) {
        const scenario = { ...smoothStart(16, { ...scheme, mass }, 5e-4), run: { duration: 0.01, frames: 1 } };
        const { balanceResidual, largestTerm } = finalValues(await simulate(scenario));
        checks.push(below(`${scheme.kind}, ${mass}: relative residual`, balanceResidual / largestTerm, 1e-8, 'paper'));
      }
    }
    return checks;
  },
};

const defects: VerifyCase = {
  name: 'swain/eight-defects',
  quick: false,
  async run(simulate) {
    const run = await simulate({ ...eightDefects, run: { duration: 1, frames: 100 } });
    const { energy, meanOrder, balanceResidual, largestTerm } = finalValues(run);
    const lastExit = run.analyses.find(({ values }) => values.defectCount === 0)?.time ?? Number.NaN;
    return [
      near('defects at t = 0.1', run.analyses[10].values.defectCount, 8, 0, 'paper'),
      near('time of the last exit', lastExit, 0.375, 0.075, 'paper'),
      within('final energy', energy, -570.52, 0.001, 'closed form'),
      within('final order', meanOrder, 0.85208, 0.001, 'closed form'),
      below('energy identity: relative residual', balanceResidual / largestTerm, 1e-8, 'paper'),
    ];
  },
};

const stabilised: VerifyCase = {
  name: 'swain/stabilised',
  quick: false,
  async run(simulate) {
    const scheme = { ...STABILISED, timeStep: 4e-4 };
    const run = await simulate({ ...eightDefects, scheme, run: { duration: 15, frames: 100 } });
    const least = Math.min(...run.analyses.map(({ values }) => values.numericalDissipation));
    return [
      near('defects at t = 15', finalValues(run).defectCount, 8, 0, 'paper'),
      below('numerical dissipation below zero', Math.min(0, least), 0, 'paper'),
      neverRises('every step', run),
    ];
  },
};

const fixedWalls: VerifyCase = {
  name: 'swain/fixed-walls',
  quick: false,
  async run(simulate) {
    const along = fixedAt({ kind: 'uniaxial', director: [0, 1, 0], order: 1 });
    const uniform = finalValues(await simulate({ ...radialBox, boundaries: { x: along, y: along } }));
    const radial = finalValues(await simulate(radialBox));
    return [
      near('uniform walls: defects left', uniform.defectCount, 0, 0, 'paper'),
      near('radial walls: defects left', radial.defectCount, 2, 0, 'paper'),
      near('sign of the radial energy less the uniform', Math.sign(radial.energy - uniform.energy), 1, 0, 'paper'),
    ];
  },
};

export const swainCases = [timeOrder, energyIdentity, defects, stabilised, fixedWalls];
