import pair from '../../assets/examples/defect-pair.json';
import rotating from '../../assets/examples/defects-in-a-rotating-flow.json';
import strained from '../../assets/examples/defects-in-a-straining-flow.json';
import type { CaseRun, Check, Simulate, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { finalValues } from '../helpers';
import { angleAt, ROUND_OFF, UNIT_SHEAR, walls } from '../staggered-cells';

const { shape: _, ...smallMolecules } = pair.material;
const withBeta = (beta: number) => ({ ...smallMolecules, shape: -(2 * beta + 1) });

/** When the energy falls through a level, between frames. */
function timeOfFalling({ analyses }: CaseRun, level: number): number {
  const at = analyses.findIndex(({ values }) => values.energy < level);
  if (at < 1) return Number.NaN;
  const [before, after] = [analyses[at - 1], analyses[at]];
  const share = (before.values.energy - level) / (before.values.energy - after.values.energy);
  return before.time + share * (after.time - before.time);
}

const untilMerged = (simulate: Simulate, material: object): Promise<CaseRun> =>
  simulate({ ...pair, material, run: { duration: 0.29, frames: 145 } });

const annihilation: VerifyCase = {
  name: 'lin/annihilation',
  quick: false,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [beta, time] of [
      [0, 0.267],
      [-0.2, 0.262],
      [-0.5, 0.251],
      [-0.8, 0.238],
      [-1, 0.231],
    ]) {
      const measured = timeOfFalling(await untilMerged(simulate, withBeta(beta)), 10);
      checks.push(near(`time at β = ${beta}`, measured, time, 0.012, 'paper'));
    }
    const disordered = checks.filter(({ measured }, at) => at > 0 && !(measured < checks[at - 1].measured));
    return [...checks, near('times out of strict order', disordered.length, 0, 0, 'paper')];
  },
};

const steady: VerifyCase = {
  name: 'lin/steady-energy',
  quick: false,
  async run(simulate) {
    const checks: Check[] = [];
    for (const beta of [0, -1]) {
      const run = await simulate({ ...pair, material: withBeta(beta), run: { duration: 1.2, frames: 1 } });
      checks.push(near(`energy at β = ${beta}`, finalValues(run).energy, 1.33249, 0.005, 'paper'));
    }
    return checks;
  },
};

const small: VerifyCase = {
  name: 'lin/small-molecules',
  quick: false,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [viscosity, time] of [
      [1, 0.271],
      [0.1, 0.246],
      [0.01, 0.239],
      [1e-4, 0.238],
    ]) {
      const measured = timeOfFalling(await untilMerged(simulate, { ...smallMolecules, viscosity }), 12.559);
      checks.push(near(`time at ν = ${viscosity}`, measured, time, 0.01, 'paper'));
    }
    return checks;
  },
};

const energyIdentity: VerifyCase = {
  name: 'lin/energy-identity',
  quick: true,
  async run(simulate) {
    const grid = { cells: [32, 32, 1], spacing: 1 / 16 };
    const run = await simulate({ ...pair, grid, numerics: ROUND_OFF, run: { duration: 0.02, frames: 1 } });
    const residual = finalValues(run).balanceResidual / run.analyses[0].values.energy;
    return [below('residual over the initial energy', residual, 1e-9, 'paper')];
  },
};

const imposedFlows: VerifyCase = {
  name: 'lin/imposed-flows',
  quick: false,
  async run(simulate) {
    const reach = ({ analyses }: CaseRun): number[] =>
      analyses[analyses.length - 1].defects.map(({ position }) => Math.abs(position[0] - 1));
    const straining = (rate: number, duration: number): Promise<CaseRun> => {
      const velocity = [`${rate} * (x - 1)`, `${-rate} * (y - 1)`, 0];
      const held = walls({ velocity, anchoring: { kind: 'fixed' } });
      const initial = { ...strained.initial, velocity };
      return simulate({ ...strained, boundaries: { x: held, y: held }, initial, run: { duration, frames: 1 } });
    };
    const [fast, slow] = [reach(await straining(20, 0.1)), reach(await straining(2, 0.4))];
    // The paper gives these outcomes in words and pictures only, and no β, so the tolerances are ours.
    return [
      near('rotation at 20: time of merging', finalValues(await simulate(rotating)).defectLifetime, 0.2, 0.05, 'paper'),
      near('strain at 20: defects', fast.length, 2, 0, 'paper'),
      below('strain at 20: their distance from the side walls', 1 - Math.min(...fast), 0.15, 'paper'),
      near('strain at 2: defects at t = 0.4', slow.length, 2, 0, 'paper'),
    ];
  },
};

const jeffery: VerifyCase = {
  name: 'lin/jeffery-orbit',
  quick: true,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [beta, period] of [
      [-0.5, 12.566],
      [-0.8, 15.708],
    ]) {
      const material = { ...withBeta(beta), elasticity: 0, coreSize: 0 };
      const scheme = { kind: 'conserving', timeStep: 0.02 };
      const initial = { director: [0, 1, 0], velocity: ['y', 0, 0] };
      const run = await simulate({
        ...pair,
        ...UNIT_SHEAR,
        material,
        scheme,
        initial,
        run: { duration: period, frames: 1 },
      });
      // Across the flow it turns at (1 + a)/2, which changes what is left of the turn into a time.
      const late = (angleAt(run, 0) - Math.PI / 2) / ((1 + material.shape) / 2);
      checks.push(within(`period at β = ${beta}`, period + late, period, 0.005, 'closed form'));
    }
    return checks;
  },
};

export const linCases = [annihilation, steady, small, energyIdentity, imposedFlows, jeffery];
