import { add, length, subtract, type Vec3, vec3 } from '../../shared/core/vector';
import type { CaseRun, Check, Simulate, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { finalValues, plates, relativeError, runFor } from '../helpers';
import chromonicTable from '../inputs/time/bend-mode-chromonic-long.expected.csv?raw';
import chromonic from '../inputs/time/bend-mode-chromonic-long.json';
import kickbackTable from '../inputs/time/kickback-planar-5cb.expected.csv?raw';
import kickback from '../inputs/time/kickback-planar-5cb.json';
import shearLayer from '../inputs/time/poiseuille-5cb-16cells-er200.json';
import releaseTable from '../inputs/time/release-5cb.expected.csv?raw';
import release from '../inputs/time/release-5cb.json';
import ringingTable from '../inputs/time/ringing-5cb.expected.csv?raw';
import ringing from '../inputs/time/ringing-5cb.json';
import { cell, GAP, MATERIAL, MIRROR } from './cells';

/** The greatest distance, up to a sign, of the director's probes from those of a spectral solver with exact Stokes flow. */
function probeError({ analyses }: CaseRun, table: string): number {
  const [heading, ...rows] = table
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const firsts = heading.flatMap((name, column) => (name.endsWith('DirectorX') ? [column] : []));
  const errors = analyses.flatMap(({ values }, frame) =>
    firsts.map((first) => {
      const measured: Vec3 = vec3((axis) => values[heading[first + axis]]);
      const expected: Vec3 = vec3((axis) => Number(rows[frame][first + axis]));
      return Math.min(length(subtract(measured, expected)), length(add(measured, expected)));
    }),
  );
  return Math.max(...errors);
}

const follows =
  (label: string, scenario: object, table: string, bound: number) =>
  async (simulate: Simulate): Promise<Check> =>
    below(
      `${label}: greatest error of n`,
      probeError(await simulate(scenario), table),
      bound,
      'independent computation',
    );

const transient = (
  name: string,
  quick: boolean,
  ...checks: ((simulate: Simulate) => Promise<Check>)[]
): VerifyCase => ({
  name: `time/${name}`,
  quick,
  async run(simulate) {
    const results: Check[] = [];
    for (const check of checks) results.push(await check(simulate));
    return results;
  },
});

/** The wave has all but gone by then. */
const earlyRinging = { ...ringing, ...runFor(0.02, 10) };

const unresolvedLayer: VerifyCase = {
  name: 'time/shear-layer',
  quick: true,
  async run(simulate) {
    const warnings = (run: CaseRun): number => run.plan.warnings.filter(({ path }) => path === 'grid.spacing').length;
    const coarse = await simulate({ ...shearLayer, ...runFor(0.03) });
    const fine = await simulate({
      ...shearLayer,
      ...runFor(0.03),
      grid: { cells: [1, 1, 48], spacing: GAP / 48 },
      analysis: {},
    });
    return [
      near('warnings on 16 cells', warnings(coarse), 1, 0, 'closed form'),
      near('warnings on the spacing advised', warnings(fine), 0, 0, 'closed form'),
      within('mean speed there (mm/s)', 1e3 * finalValues(fine).meanVelocityX, 1.3875, 0.03, 'independent computation'),
    ];
  },
};

const longChannel: VerifyCase = {
  name: 'time/long-channel',
  quick: true,
  async run(simulate) {
    const flowRate = 1e-16;
    const frequency = 5;
    // A director along the vorticity stays there, so the fluid is Newtonian and follows the pump at once.
    const { analyses } = await simulate(
      cell([1600, 1, 16], {
        boundaries: { x: { low: { kind: 'inlet', flowRate }, high: { kind: 'outlet' } }, z: plates(MIRROR) },
        drive: { waveforms: { inlets: { kind: 'sine', frequency } } },
        initial: { director: [0, 1, 0] },
        ...runFor(0.12, 6),
      }),
    );
    const resistance = (12 * (MATERIAL.alpha4 / 2) * 1600) / GAP ** 3;
    const worst = (name: string, size: number): number =>
      Math.max(
        ...analyses.map(({ time, values }) => Math.abs(values[name] / size - Math.sin(2 * Math.PI * frequency * time))),
      );
    return [
      below('outflow against the pump, of its amplitude', worst('outflowRate', flowRate), 0.005, 'closed form'),
      below(
        'pressure drop against Poiseuille, likewise',
        worst('pressureDrop', resistance * flowRate),
        0.015,
        'closed form',
      ),
    ];
  },
};

const accuracies: VerifyCase = {
  name: 'time/accuracies',
  quick: true,
  async run(simulate) {
    const runAt = (accuracy: string, numerics = {}): Promise<CaseRun> =>
      simulate({ ...release, numerics, run: { duration: 0.004, frames: 1, accuracy } });
    const reference = await runAt('fine', { stepRefinement: 3 });
    const checks: Check[] = [];
    for (const [accuracy, bound] of [
      ['draft', 0.03],
      ['standard', 0.005],
      ['fine', 0.001],
    ] as const) {
      const run = await runAt(accuracy);
      const error = relativeError(run.last.fields.velocity.data, reference.last.fields.velocity.data);
      checks.push(
        below(`${accuracy}: error of the velocity`, error, bound, 'independent computation'),
        below(
          `${accuracy}: that over the estimate`,
          error / finalValues(run).estimatedError,
          3,
          'independent computation',
        ),
      );
    }
    return checks;
  },
};

export const longStepCases = [
  transient(
    'ringing',
    true,
    follows('long steps', ringing, ringingTable, 0.002),
    follows('fixed steps', { ...earlyRinging, numerics: { latticeViscosity: 0.5 } }, ringingTable, 0.002),
  ),
  transient('ringing-q-tensor', false, follows('Q', { ...earlyRinging, model: 'q-tensor' }, ringingTable, 0.002)),
  transient('release', true, follows('5CB', release, releaseTable, 0.006)),
  transient('chromonic', true, follows('a bend viscosity of 1%', chromonic, chromonicTable, 0.015)),
  transient('kickback', true, follows('5CB at 5 V', kickback, kickbackTable, 0.025)),
  unresolvedLayer,
  longChannel,
  accuracies,
];
