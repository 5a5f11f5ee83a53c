import { VACUUM_PERMITTIVITY } from '../../shared/core/constants';
import type { Frame } from '../../shared/core/frame';
import type { Check, Simulate, VerifyCase } from '../case';
import { near, within } from '../checks';
import { DEGREE, directorAt, F64, plates, runFor } from '../helpers';
import { angleAt, column, FREE, planar, SPENCER, tensorCell } from './cells';

const GAP = 1e-6;
const CELLS = 64;
const HOMEOTROPIC = { kind: 'homeotropic' };

/** The least energy that a column can reach from its starting director. */
async function minimum(simulate: Simulate, keys: object, start: object, cells = CELLS): Promise<Frame> {
  const initial = { ...start, minimise: { tolerance: 1e-8, maxIterations: 200_000 } };
  return (await simulate(column(cells, GAP, { flow: false, initial, ...runFor(0), ...keys }), F64)).last;
}

/** The turn from one cell to the next in the middle of the column, per metre. */
const slopeOf = (frame: Frame, from: number, to: number): number =>
  ((angleAt(frame, CELLS / 2, from, to) - angleAt(frame, CELLS / 2 - 1, from, to)) * CELLS) / GAP;

/** Three unequal constants and a field that follows the director: the splay cell of Yakutovich and others. */
async function freedericksz(simulate: Simulate): Promise<Check[]> {
  const keys = {
    material: { ...SPENCER, k11: 17e-12, k22: 13e-12, k33: 30e-12, k24: 13e-12, epsilonPerpendicular: 2.57 },
    boundaries: { z: plates(planar([1, 0, 0])) },
    drive: { voltage: { value: 3 } },
  };
  const frame = await minimum(simulate, keys, { director: [1, 0, 'sin(pi * z / Lz)'] }, 101);
  return [within('tilt in the middle at 3 V, degrees', angleAt(frame, 50, 0, 2) / DEGREE, 65.66, 0.005, 'paper')];
}

async function chirality(simulate: Simulate): Promise<Check[]> {
  const keys = { material: { ...SPENCER, pitch: 4e-6 }, boundaries: { z: plates({ kind: 'degenerate-planar' }) } };
  const frame = await minimum(simulate, keys, { director: [1, 0, 0] });
  return [within('pitch, µm', (2e6 * Math.PI) / slopeOf(frame, 0, 1), 4, 0.005, 'closed form')];
}

async function anchoring(simulate: Simulate): Promise<Check[]> {
  const [strength, turn] = [2e-5, 0.05];
  const weak = (side: number): object => planar([1, side * Math.tan(turn / 2), 0], { strength });
  const twisted = await minimum(simulate, { boundaries: { z: plates(weak(-1), weak(1)) } }, { director: [1, 0, 0] });
  const cone = { boundaries: { z: plates({ kind: 'conical', angle: '35 deg', strength }) } };
  const tilted = await minimum(simulate, cone, { director: [1, 0, 3] });
  return [
    within(
      'extrapolation length, µm',
      1e6 * ((turn / slopeOf(twisted, 0, 1) - GAP) / 2),
      (1e6 * SPENCER.k22) / strength,
      0.005,
      'closed form',
    ),
    near('angle on a cone, degrees', angleAt(tilted, 0, 2, 0) / DEGREE, 35, 0.01, 'closed form'),
  ];
}

async function flexoelectricity(simulate: Simulate): Promise<Check[]> {
  const e11 = 8e-12;
  const e33 = 20e-12;
  const field = 2e4;
  const permittivity = 6;
  const material = { ...SPENCER, e11, e33, deltaEpsilon: 0, epsilonPerpendicular: permittivity };
  const free = { material, boundaries: { z: plates(FREE) } };
  const bent = await minimum(simulate, { ...free, drive: { electricField: [field, 0, 0] } }, { director: [0, 0, 1] });
  const splayed = await minimum(
    simulate,
    { ...free, drive: { electricField: [field, 0, 0] } },
    { director: [1, 0, 0] },
  );
  const hybrid = {
    material,
    boundaries: { z: plates(planar([1, 0, 0]), HOMEOTROPIC) },
    drive: { voltage: { value: 0 } },
  };
  const shorted = await minimum(simulate, hybrid, { director: ['1 - z / Lz', 0, 'z / Lz'] });
  // The polarisation along z is the derivative of (e11 + e33) nz²/2, and the displacement is uniform.
  const share = directorAt(shorted, 16)[2] ** 2 - 16.5 / CELLS;
  const potential = ((e11 + e33) * share) / (2 * VACUUM_PERMITTIVITY * permittivity);
  return [
    within('bend in a field, 1/m', slopeOf(bent, 2, 0), (e33 * field) / SPENCER.k33, 0.005, 'closed form'),
    within('splay in a field, 1/m', slopeOf(splayed, 0, 2), (e11 * field) / SPENCER.k11, 0.005, 'closed form'),
    within('potential in a shorted hybrid cell, V', shorted.fields.potential.data[16], potential, 0.01, 'closed form'),
  ];
}

/** A bend wave in a periodic box with little inertia grows under an extensile stress, and decays under a contractile one. */
async function activity(simulate: Simulate): Promise<Check[]> {
  const cells = 64;
  const l1 = 0.02;
  const mobility = 0.5;
  const xi = 0.7;
  const viscosity = 1;
  const order = 0.5;
  const turning = (1 + (xi * (2 + order)) / (3 * order)) / 2;
  const elastic = l1 * ((2 * Math.PI) / cells) ** 2 * (mobility + (2 * (order * turning) ** 2) / viscosity);
  const checks: Check[] = [];
  for (const zeta of [1e-3, -2e-4]) {
    const frames: Frame[] = [];
    const scenario = tensorCell({
      units: 'reduced',
      grid: { cells: [cells, 1, 1], spacing: 1 },
      material: { density: 0.02 },
      landau: { kind: 'doi', a0: 1, gamma: 3 },
      elasticity: { kind: 'tensor', l1 },
      dynamics: { kind: 'beris-edwards', mobility, flowAlignment: xi, viscosity, activity: zeta },
      numerics: { timeCompression: 1, latticeViscosity: 1 },
      initial: { director: [1, '0.001 * cos(2 * pi * x / Lx)', 0] },
      ...runFor(1000, 2),
    });
    await simulate(scenario, { ...F64, onFrame: (frame) => frames.push(frame) });
    const rate = Math.log(angleAt(frames[2], 0, 0, 1) / angleAt(frames[1], 0, 0, 1)) / 500;
    checks.push(
      within(`growth rate at ζ = ${zeta}`, rate, (turning * zeta * order) / viscosity - elastic, 0.01, 'closed form'),
    );
  }
  return checks;
}

export const termCases: readonly VerifyCase[] = [
  { name: 'q-tensor/freedericksz', quick: true, run: freedericksz },
  { name: 'q-tensor/chirality', quick: true, run: chirality },
  { name: 'q-tensor/anchoring', quick: true, run: anchoring },
  { name: 'q-tensor/flexoelectricity', quick: true, run: flexoelectricity },
  { name: 'q-tensor/activity', quick: true, run: activity },
];
