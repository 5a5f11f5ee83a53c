import type { Frame } from '../../shared/core/frame';
import type { CaseRun, Check, VerifyCase } from '../case';
import { below, near, neverRises } from '../checks';
import { finalValues, orderIn } from '../helpers';
import { angleAt, ROUND_OFF } from '../staggered-cells';
import { cosineMode, DECAYED, HEAD, SWIRL, square } from './cells';

const exact: VerifyCase = {
  name: 'badia/exact-solution',
  quick: true,
  async run(simulate) {
    const checks: Check[] = [];
    for (const [kind, tolerance, order] of [
      ['conserving', 1e-3, 2],
      ['linear', 5e-3, 1],
    ] as const) {
      const runs: CaseRun[] = [];
      for (const timeStep of [4e-3, 2e-3, 1e-3])
        runs.push(await simulate({ ...cosineMode(1, { kind, timeStep }), numerics: ROUND_OFF }));
      const mode = (cell: number): number => Math.cos((Math.PI * (cell + 0.5)) / 64);
      const angles = Array.from({ length: 64 }, (_, cell) => angleAt(runs[2], cell));
      const errors = angles.map((angle, cell) => Math.abs(angle - DECAYED * mode(cell)));
      checks.push(
        near(`${kind}: amplitude`, angles[0] / mode(0), DECAYED, tolerance, 'closed form'),
        below(`${kind}: largest error of the angle`, Math.max(...errors), tolerance, 'closed form'),
        near(`${kind}: order in time`, orderIn('director', runs), order, 0.2, 'paper'),
      );
    }
    return checks;
  },
};

const constraint: VerifyCase = {
  name: 'badia/constraint',
  quick: true,
  async run(simulate) {
    const swirl = (kind: string) => ({
      ...square(32),
      initial: SWIRL,
      scheme: { kind, timeStep: 1e-3 },
      numerics: ROUND_OFF,
      run: { duration: 0.02, frames: 20 },
    });
    const conserving = await simulate(swirl('conserving'));
    const frames: Frame[] = [];
    await simulate(swirl('linear'), { onFrame: (frame) => frames.push(frame) });
    const dOf = ({ fields: { director, order } }: Frame, at: number): number =>
      director.data[at] * order.data[Math.floor(at / 3)];
    const misses = Array.from(frames[20].fields.order.data, (length, cell) => {
      const moves = frames
        .slice(1)
        .flatMap((frame, step) => [0, 1].map((a) => dOf(frame, 3 * cell + a) - dOf(frames[step], 3 * cell + a)));
      return Math.abs(length ** 2 - 1 - Math.hypot(...moves) ** 2);
    });
    const residual = finalValues(conserving).balanceResidual / conserving.analyses[0].values.energy;
    return [
      below(
        'conserving: largest ||d| − 1|',
        Math.max(...conserving.analyses.map(({ values }) => values.lengthError)),
        1e-10,
        'paper',
      ),
      below('conserving: residual of the balance over the initial energy', residual, 1e-9, 'paper'),
      below('linear: |d|² − 1 less the sum of its squared steps', Math.max(...misses), 1e-10, 'closed form'),
    ];
  },
};

const anyStep: VerifyCase = {
  name: 'badia/any-step',
  quick: false,
  async run(simulate) {
    const checks: Check[] = [];
    for (const coreSize of [0, 1e-3, 0.05]) {
      for (const timeStep of [1e-3, 1e-2, 0.1, 1]) {
        const keys = { material: { coreSize }, scheme: { kind: 'linear', timeStep }, numerics: { tolerance: 1e-10 } };
        const run = await simulate({
          ...square(32),
          initial: SWIRL,
          ...keys,
          run: { duration: 10 * timeStep, frames: 1 },
        });
        checks.push(neverRises(`ε = ${coreSize}, step ${timeStep}`, run));
      }
    }
    return checks;
  },
};

const penalty: VerifyCase = {
  name: 'badia/penalty',
  quick: true,
  async run(simulate) {
    const common = { ...HEAD, material: { coreSize: 0.1 }, numerics: ROUND_OFF };
    const uniform = await simulate({
      ...common,
      grid: { cells: [1, 1, 1], spacing: 0.1 },
      initial: { core: Math.sqrt(3) },
      scheme: { kind: 'conserving', timeStep: 1e-4 },
      run: { duration: 0.01, frames: 1 },
    });
    const helix = await simulate({
      ...common,
      grid: { cells: [1, 1, 16], spacing: 1 / 16 },
      initial: { angle: '2 * pi * z' },
      scheme: { kind: 'conserving', timeStep: 2e-3 },
      run: { duration: 0.3, frames: 1 },
    });
    const wavenumber = 32 * Math.sin(Math.PI / 16);
    return [
      near('uniform: |d|² after ε²/γ', uniform.last.fields.order.data[0] ** 2, 0.711235, 1e-4, 'closed form'),
      near(
        'helix: steady |d|²',
        helix.last.fields.order.data[0] ** 2,
        1 - (0.1 * wavenumber) ** 2,
        1e-8,
        'closed form',
      ),
    ];
  },
};

export const badiaCases = [exact, constraint, anyStep, penalty];
