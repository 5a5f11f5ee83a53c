import type { Frame } from '../../shared/core/frame';
import { micrographSchema } from '../../shared/drawing/microscope/settings';
import { csvRow } from '../../shared/formats/csv';
import { readTable } from '../../shared/formats/tables/table';
import { seededRandom } from '../../shared/numerics/random';
import type { Curve } from '../../shared/run/fits/curve';
import { type Fit, type FitDefinition, planFit } from '../../shared/run/fits/fit';
import { measurementsIn } from '../../shared/run/fits/measurements';
import { outputAt, TRANSMISSION } from '../../shared/run/fits/outputs';
import { type FitReport, reportOf } from '../../shared/run/fits/report';
import { searchFit, type Trace } from '../../shared/run/fits/search';
import { parseScenario } from '../../shared/run/parse';
import type { ScenarioDocument } from '../../shared/scenario/document';
import type { Simulate, VerifyCase } from '../case';
import { below, between, knownDifference, near, within } from '../checks';

const K11 = 6.2e-12;
const ALPHA3 = -3.6e-3;
const GAMMA1 = 78.8e-3;
const NOISE = 0.02;
const MICROSCOPE = micrographSchema.parse({ light: '633 nm', polariser: 0, analyser: '90 deg' });

const plate = (direction: readonly number[], pretilt: string) => ({
  kind: 'wall',
  anchoring: { kind: 'planar', direction, pretilt },
});

/** 5 µm of 5CB in so many layers. Without flow, α2 acts only through γ1 = α3 − α2. */
function cell(layers: number, keys: ScenarioDocument): ScenarioDocument {
  const material = {
    ...{ k11: K11, k22: '3.9 pN', k33: '8.9 pN', epsilonPerpendicular: 7, deltaEpsilon: 11.5 },
    ...{ alpha1: -6e-3, alpha2: ALPHA3 - GAMMA1, alpha3: ALPHA3, alpha4: 0.3, alpha5: 64e-3, alpha6: -22e-3 },
    ...{ ordinaryIndex: 1.536, extraordinaryIndex: 1.714 },
  };
  return {
    version: 1,
    model: 'ericksen-leslie',
    grid: { cells: [1, 1, layers], spacing: 5e-6 / layers },
    material,
    flow: false,
    ...keys,
  };
}

/** A twisted cell is switched on, and after 60 ms off. */
const SWITCHING = {
  boundaries: { z: { low: plate([1, 0, 0], '2 deg'), high: plate([0, -1, 0], '2 deg') } },
  drive: { voltage: { value: '2 V' }, waveforms: { voltage: { kind: 'step', end: '60 ms' } } },
  initial: { textures: [{ kind: 'twisted', twist: '90 deg', tilt: '2 deg' }] },
  run: { duration: '150 ms', frames: 100 },
};

/** A small splay decays at the rate π² K11 / (γ1 d²), in which the two enter only as their ratio. */
const DECAY = {
  boundaries: { z: { low: plate([1, 0, 0], '0 deg'), high: plate([1, 0, 0], '0 deg') } },
  initial: { director: [1, 0, '0.05 * sin(pi * z / Lz)'] },
  analysis: { probes: [{ field: 'director', position: [0, 0, '2.5 um'] }] },
  run: { duration: '100 ms', frames: 50 },
};

/** Fits to different noise share their first runs. */
function tracer(simulate: Simulate, output: string): Trace {
  const known = new Map<string, Curve>();
  return async (document) => {
    const name = JSON.stringify(document);
    const curve = known.get(name);
    if (curve) return curve;
    const frames: Frame[] = [];
    const { analyses } = await simulate(document, { compute: { threads: 1 }, onFrame: (frame) => frames.push(frame) });
    const scenario = parseScenario(document);
    const values = frames.map(
      (frame, at) => outputAt(output, scenario, MICROSCOPE, { frame, analysis: analyses[at] }) ?? Number.NaN,
    );
    const traced = { times: frames.map(({ time }) => time), values };
    known.set(name, traced);
    return traced;
  };
}

/** The curve as a file that an instrument saved, with Gaussian noise of 2% of its largest value. */
function measured({ times, values }: Curve, seed: number): FitDefinition['measurements'] {
  const random = seededRandom(seed);
  const noise = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const rows = times.map((time, row) => csvRow([1000 * time, values[row] + NOISE * Math.max(...values) * noise()]));
  const table = readTable(new TextEncoder().encode(`time (ms),signal\n${rows.join('')}`));
  return measurementsIn(table, TRANSMISSION, {}, false).measurements;
}

/** K11 and γ1 start at these multiples of the truth. */
function fitFrom(
  [stiffer, slower]: readonly number[],
  keys: Pick<FitDefinition, 'scenario' | 'output' | 'measurements'>,
): Fit {
  const adjust = [
    { key: 'material.k11', start: stiffer * K11 },
    { key: 'material.alpha2', start: ALPHA3 - slower * GAMMA1 },
  ];
  return planFit({ ...keys, adjust, microscope: MICROSCOPE, freeScale: false, freeOffset: false, gridCheck: true });
}

async function solve(fit: Fit, trace: Trace): Promise<FitReport> {
  const report = reportOf(fit, await searchFit(fit, trace));
  if (!report) throw new Error('The fit made no run.');
  return report;
}

const SEEDS = 20;
const STARTS = [
  [1.5, 0.5],
  [0.5, 1.5],
  [1.5, 1.5],
  [0.5, 0.5],
];

const switching: VerifyCase = {
  name: 'fit/switching',
  quick: false,
  async run(simulate) {
    const trace = tracer(simulate, TRANSMISSION.name);
    const truth = await trace(cell(120, SWITCHING));
    const reports: FitReport[] = [];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const keys = { scenario: cell(40, SWITCHING), output: TRANSMISSION.name, measurements: measured(truth, seed) };
      reports.push(await solve(fitFrom(STARTS[seed % STARTS.length], keys), trace));
    }
    const unknowns = [
      { name: 'K11', expected: K11, of: (k11: number) => k11 },
      { name: 'γ1', expected: GAMMA1, of: (alpha2: number) => ALPHA3 - alpha2 },
    ];
    return unknowns.flatMap(({ name, expected, of }, at) => {
      const found = reports.map(({ estimates }) => ({
        value: of(estimates[at].value),
        reach: estimates[at].error?.halfWidth95 ?? Number.NaN,
      }));
      const widest = Math.max(...found.map(({ value, reach }) => reach / value));
      const covering = found.filter(({ value, reach }) => Math.abs(value - expected) <= reach).length;
      const mean = found.reduce((sum, { value }) => sum + value, 0) / SEEDS;
      return [
        knownDifference(
          within(`${name}: mean of ${SEEDS} fits over the truth`, mean / expected, 1, 0.02, 'independent computation'),
          'The 40 layers of the fit raise K11 by 2%. Its intervals allow for that.',
        ),
        below(`${name}: widest 95% interval, relative`, widest, 0.05, 'independent computation'),
        between(`${name}: intervals of ${SEEDS} that cover the truth`, covering, 17, SEEDS, 'independent computation'),
      ];
    });
  },
};

const ratio: VerifyCase = {
  name: 'fit/ratio',
  quick: false,
  async run(simulate) {
    const output = 'probe1DirectorZ';
    const trace = tracer(simulate, output);
    const measurements = measured(await trace(cell(48, DECAY)), 1);
    const { cautions, estimates } = await solve(
      fitFrom([1.5, 0.5], { scenario: cell(16, DECAY), output, measurements }),
      trace,
    );
    const said = cautions.filter((text) =>
      /cannot tell material.k11 and material.alpha2 apart.*their ratio/.test(text),
    );
    const found = estimates[0].value / (ALPHA3 - estimates[1].value);
    return [
      near('warnings that only the ratio is fixed', said.length, 1, 0, 'closed form'),
      near('values that are given an interval', estimates.filter(({ error }) => error).length, 0, 0, 'closed form'),
      within('K11/γ1 over the truth', found / (K11 / GAMMA1), 1, 0.05, 'closed form'),
    ];
  },
};

export const cases: readonly VerifyCase[] = [switching, ratio];
