import type { Analysis, Profile } from '../../shared/core/frame';
import { cellIndex } from '../../shared/core/grid';
import type { Vec3 } from '../../shared/core/vector';
import type { Check, Simulate, VerifyCase } from '../case';
import { below, near, within } from '../checks';
import { F64, finalValues, fittedSlope, runFor } from '../helpers';
import { matrixAt, tensorCell } from './cells';

/** The paper's S is the largest eigenvalue, which is 2/3 of ours. Its tensor and its coefficients are ours. */
const PAPER_ORDER = 2 / 3;
const [B, C] = [0.5, 2.67];
const COEXISTENCE = { a: B ** 2 / (27 * C), order: (2 * B) / (9 * C) };

function relaxing(cells: Vec3, { a, l1, l2 = 0, mobility = 1 / 20 }: Record<string, number>, keys: object): object {
  return tensorCell({
    units: 'reduced',
    grid: { cells, spacing: 1 },
    landau: { kind: 'coefficients', a, b: B, c: C },
    elasticity: { kind: 'tensor', l1, l2 },
    dynamics: { kind: 'relaxation', mobility },
    scheme: { kind: 'finite-difference', integrator: 'runge-kutta' },
    ...keys,
  });
}

async function uniform(simulate: Simulate): Promise<Check[]> {
  const checks: Check[] = [];
  for (const [a, order] of [
    [-0.1, 0.19228],
    [-0.025, 0.11616],
    [0.001, 0.058126],
  ]) {
    const initial = { director: [1, 2, 3], order: 0.6, noise: { amplitude: 0.05 } };
    const run = await simulate(relaxing([4, 4, 1], { a, l1: 0.01, mobility: 1 }, { initial, ...runFor(3000, 30) }));
    const energies = run.analyses.map(({ values }) => values.energy);
    const rise = Math.max(0, ...energies.slice(1).map((energy, at) => energy - energies[at]));
    checks.push(
      near(`order at A = ${a}`, PAPER_ORDER * finalValues(run).meanOrder, order, 1e-4, 'closed form'),
      below(`greatest relative rise of the energy at A = ${a}`, rise / Math.abs(energies[30]), 1e-5, 'closed form'),
    );
  }
  return checks;
}

async function flatInterface(simulate: Simulate): Promise<Check[]> {
  const strip = async (spacing: number, director: Vec3) => {
    const grid = { cells: [512 / spacing, 8, 1] as const, spacing };
    const keys = { grid, initial: { director, order: 'abs(x - 256) < 128' }, ...runFor(2e5) };
    const run = await simulate(relaxing(grid.cells, { a: COEXISTENCE.a, l1: 0.01 }, keys), F64);
    const cells = Array.from({ length: 256 / spacing }, (_, cell) => cell);
    const shares = cells.map((cell) => (PAPER_ORDER * run.last.fields.order.data[cell]) / COEXISTENCE.order);
    const rising = cells.filter((cell) => shares[cell] > 0.1 && shares[cell] < 0.9);
    const stretched = rising.map((cell) => Math.atanh(2 * shares[cell] - 1));
    return {
      width: spacing / fittedSlope(rising, stretched),
      plateau: shares[shares.length - 1],
      tension: finalValues(run).energy / (2 * 8 * spacing ** 2),
      biaxiality: Math.max(
        ...cells.map((cell) => Math.abs(matrixAt(run.last, cell)[1][1] - matrixAt(run.last, cell)[2][2])),
      ),
    };
  };
  const homeotropic = await strip(1, [1, 0, 0]);
  const fine = await strip(0.5, [1, 0, 0]);
  const inPlane = await strip(1, [0, 1, 0]);
  return [
    within('width', homeotropic.width, 3.396, 0.02, 'closed form'),
    within('width at half the spacing', fine.width, 3.396, 0.005, 'closed form'),
    within('plateau over the order at coexistence', homeotropic.plateau, 1, 0.005, 'closed form'),
    within('tension', homeotropic.tension, 2.55e-6, 0.01, 'closed form'),
    below('biaxial order T over S', homeotropic.biaxiality / COEXISTENCE.order, 1e-10, 'paper'),
    within('planar over homeotropic tension', inPlane.tension / homeotropic.tension, 1, 1e-10, 'paper'),
  ];
}

async function droplet(simulate: Simulate): Promise<Check[]> {
  const l1 = 0.0236;
  const grow = async (l2: number) => {
    const order = `${COEXISTENCE.order / 0.058126} * (hypot(x - 64, y - 64) < 20)`;
    const scheme = { kind: 'finite-difference', integrator: 'runge-kutta', timeStep: 1 };
    const keys = { scheme, initial: { director: [1, 1, 0], order }, ...runFor(900, 3) };
    const { analyses, last } = await simulate(relaxing([128, 128, 1], { a: 0.001, l1, l2, mobility: 1 }, keys));
    const reach = (across: (i: number) => number): number =>
      Array.from({ length: 128 }, (_, i) => last.fields.order.data[cellIndex(last.grid, i, across(i), 0)]).reduce(
        (a, b) => a + b,
      );
    return {
      series: analyses.slice(1).map(({ values }) => values),
      lean: Math.sign(reach((i) => i) - reach((i) => 127 - i)),
    };
  };
  const round = await grow(0);
  const along = await grow(10 * l1);
  const across = await grow(-l1);
  const ratios = (name: string, { series }: typeof round, expected: readonly number[]): Check[] =>
    expected.map((ratio, at) =>
      near(
        `aspect ratio, ${name}, t = ${300 * (at + 1)}`,
        series[at].aspectRatio,
        ratio,
        0.05,
        'independent computation',
      ),
    );
  return [
    near('aspect ratio, L2 = 0, t = 900', round.series[2].aspectRatio, 1, 0.01, 'paper'),
    ...[22, 24.8, 27.6].map((radius, at) => {
      const measured = 128 * Math.sqrt(round.series[at].nematicShare / Math.PI);
      return near(`radius, L2 = 0, t = ${300 * (at + 1)}`, measured, radius, 0.5, 'independent computation');
    }),
    ...ratios('L2 = 10 L1', along, [1.21, 1.38, 1.5]),
    ...ratios('L2 = −L1', across, [1.04, 1.08, 1.11]),
    near('long axis along (1) or across (−1) the director, L2 = 10 L1', along.lean, 1, 0, 'paper'),
    near('long axis along (1) or across (−1) the director, L2 = −L1', across.lean, -1, 0, 'paper'),
  ];
}

const QUENCHES = 20;

function interpolate({ distance, values }: Profile, at: number): number {
  const next = distance.findIndex((value) => value >= at);
  return (
    values[next - 1] +
    ((values[next] - values[next - 1]) * (at - distance[next - 1])) / (distance[next] - distance[next - 1])
  );
}

/** The constants of the paper's figure 7, to Γt = 16,000. The exponent is fitted over the last two doublings. */
async function coarsening(simulate: Simulate): Promise<Check[]> {
  const runs: (readonly Analysis[])[] = [];
  for (let seed = 1; seed <= QUENCHES; seed++) {
    const keys = {
      scheme: { kind: 'finite-difference' },
      initial: { order: 0, noise: { amplitude: 0.01, seed } },
      analysis: { correlation: true },
      ...runFor(320_000, 4),
    };
    runs.push((await simulate(relaxing([256, 256, 1], { a: -0.025, l1: 0.1 }, keys))).analyses.slice(1));
  }
  const mean = (frame: number, read: (analysis: Analysis) => number): number =>
    runs.reduce((sum, run) => sum + read(run[frame]), 0) / QUENCHES;
  const frames = [0, 1, 2, 3];
  const lengths = frames.map((frame) => mean(frame, ({ values }) => values.correlationLength));
  const exponent = fittedSlope(
    frames.map((frame) => Math.log(frame + 1)),
    lengths.map(Math.log),
  );
  const spreads = [0.25, 0.5, 1.5, 2].map((scaled) => {
    const values = frames.map((frame) =>
      mean(frame, ({ profiles }) => interpolate(profiles[0], scaled * lengths[frame])),
    );
    return (Math.max(...values) - Math.min(...values)) / 2;
  });
  // Longer waves are those of whole domains, and shorter ones feel the cores, which are some ten cells across.
  const wavelengths = [0.5, 0.7, 1, 1.4, 2].map((share) => share * lengths[3]);
  const powers = wavelengths.map((wavelength) => mean(3, ({ profiles }) => interpolate(profiles[1], wavelength)));
  return [
    near('exponent of the correlation length', exponent, 0.475, 0.075, 'paper'),
    below('spread of the scaled correlations', Math.max(...spreads), 0.03, 'paper'),
    near(
      'slope of the structure factor',
      -fittedSlope(wavelengths.map(Math.log), powers.map(Math.log)),
      -4,
      0.4,
      'paper',
    ),
  ];
}

export const bhattacharjeeCases: readonly VerifyCase[] = [
  { name: 'bhattacharjee/uniform', quick: true, run: uniform },
  { name: 'bhattacharjee/interface', quick: true, run: flatInterface },
  { name: 'bhattacharjee/droplet', quick: false, run: droplet },
  { name: 'bhattacharjee/coarsening', quick: false, run: coarsening },
];
