import { encode } from 'fast-png';
import { withValues } from '../../shared/scenario/document';
import type { CaseRun, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { directorAt, finalValues, plates, runFor } from '../helpers';
import dowser from '../inputs/signs/dowser-domain-strong.json';
import ductOfFaces from '../inputs/signs/duct-as-box-faces.json';
import ductOfSolids from '../inputs/signs/duct-as-geometry.json';
import grating from '../inputs/signs/grating-1-period.json';
import pattern from '../inputs/signs/pattern.json';
import pillar from '../inputs/signs/pillar-flow-plus.json';
import { HOMEOTROPIC } from './cells';

const { material } = grating;
const defectWarnings = ({ plan }: CaseRun): number => plan.warnings.filter(({ path }) => path === 'model').length;
const energyOf = (run: CaseRun): number => finalValues(run).energy;

const patterns: VerifyCase = {
  name: 'signs/patterns',
  quick: true,
  async run(simulate) {
    // Twice from black to white, which is one whole turn of the easy axis.
    const data = Uint8Array.from({ length: 32 }, (_, x) => Math.round((255 * ((x % 16) + 0.5)) / 16));
    const assets = new Map([['turns.png', encode({ width: 32, height: 1, channels: 1, depth: 8, data })]]);
    const wall = { kind: 'wall', anchoring: { kind: 'patterned', file: 'turns.png' } };
    const fromImage = (director: number[]): Promise<CaseRun> =>
      simulate(withValues(pattern, { 'boundaries.z': { low: wall, high: wall }, 'initial.director': director }), {
        assets,
      });
    const halfPitch = await simulate({
      version: 1,
      model: 'ericksen-leslie',
      grid: { cells: [1, 1, 16], spacing: 1e-6 },
      material: { ...material, pitch: 32e-6 },
      flow: false,
      initial: { textures: [{ kind: 'helix' }] },
      ...runFor(0.5),
    });
    const unwound = (material.k22 / 2) * ((2 * Math.PI) / 32e-6) ** 2 * 16e-18;
    return [
      within(
        'one period of a grating (J)',
        energyOf(await simulate(grating)),
        9.314e-19,
        0.03,
        'independent computation',
      ),
      within(
        'a pattern from an image (J)',
        energyOf(await fromImage([0, 0, 1])),
        1.39e-17,
        0.03,
        'independent computation',
      ),
      within(
        'the same, started along x (J)',
        energyOf(await fromImage([1, 0, 0])),
        1.39e-17,
        0.03,
        'independent computation',
      ),
      below('half a pitch, over the unwound energy', energyOf(halfPitch) / unwound, 0.03, 'closed form'),
    ];
  },
};

const domains: VerifyCase = {
  name: 'signs/domains',
  quick: false,
  async run(simulate) {
    const run = await simulate(dowser);
    const columns = Array.from(
      { length: 96 },
      (_, x) => directorAt(run.last, x)[2] * directorAt(run.last, x + 96 * 15)[2],
    );
    const [faces, solids] = [await simulate(ductOfFaces), await simulate(ductOfSolids)];
    return [
      near(
        'dowser domain after 0.1 s (µm)',
        0.75 * columns.filter((product) => product < 0).length,
        21,
        3,
        'independent computation',
      ),
      within(
        'a duct as geometry, over one of box faces',
        finalValues(solids).flowRate / finalValues(faces).flowRate,
        1,
        1e-3,
        'closed form',
      ),
    ];
  },
};

const pillars: VerifyCase = {
  name: 'signs/pillar',
  quick: false,
  async run(simulate) {
    const [plus, minus] = [
      await simulate(pillar),
      await simulate(withValues(pillar, { 'initial.director': [-1, 0, 0] })),
    ];
    const tensor = await simulate({
      ...pillar,
      model: 'q-tensor',
      landau: { kind: 'grid' },
      flow: false,
      ...runFor(0),
    });
    return [
      within(
        'mean speed from −x over that from +x',
        finalValues(minus).meanVelocityX / finalValues(plus).meanVelocityX,
        1,
        1e-6,
        'closed form',
      ),
      near('warnings that name the Q-tensor model', defectWarnings(plus), 1, 0, 'closed form'),
      near('half-integer defects in that model', finalValues(tensor).disclinationCount, 2, 0, 'closed form'),
    ];
  },
};

const unpinned: VerifyCase = {
  name: 'signs/toron-not-pinned',
  quick: false,
  async run(simulate) {
    const ratios: number[] = [];
    let warnings = 0;
    for (const speed of [1e-6, 4e-6, 12e-6]) {
      // The toron takes a second to find its shape in the flow, and is then timed over three cells or more.
      const duration = 2e-6 / speed;
      const run = await simulate({
        version: 1,
        model: 'ericksen-leslie',
        grid: { cells: [32, 32, 16], spacing: 0.625e-6 },
        material: { ...material, pitch: 1e-5 },
        boundaries: { z: plates(HOMEOTROPIC) },
        drive: { bodyForce: [1e10 * speed, 0, 0] },
        initial: { textures: [{ kind: 'toron', radius: 5e-6 }], minimise: { tolerance: 1e-4 } },
        ...runFor(2 * Math.max(1, duration), 10),
      });
      const late = run.analyses.slice(5).map(({ time, values }) => ({ time, ...values }) as Record<string, number>);
      const meanFlow = late.reduce((sum, { meanVelocityX }) => sum + meanVelocityX, 0) / late.length;
      ratios.push(
        (late[5].solitonDisplacementX - late[0].solitonDisplacementX) / (late[5].time - late[0].time) / meanFlow,
      );
      warnings += defectWarnings(run);
    }
    return [
      within('speed over the mean flow: at 1 µm/s, over that at 4', ratios[0] / ratios[1], 1, 0.05, 'closed form'),
      within('at 12 µm/s, over that at 4', ratios[2] / ratios[1], 1, 0.05, 'closed form'),
      near('warnings about its point defects', warnings, 0, 0, 'closed form'),
    ];
  },
};

export const signCases = [patterns, domains, pillars, unpinned];
