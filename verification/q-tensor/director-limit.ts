import type { Frame } from '../../shared/core/frame';
import type { Check, Simulate, VerifyCase } from '../case';
import { below, within } from '../checks';
import { directorAt, F64, finalValues, plates, relativeError, runFor } from '../helpers';
import { angleAt, SPENCER } from './cells';

const CELLS = 32;
const ORDER = 0.59115;

/** The Leslie viscosities that the Beris–Edwards equations come to at a constant order. */
function leslieOf(mobility: number, xi: number, viscosity: number): object {
  const s = ORDER;
  const [aligning, stretching] = [(s * (2 + s) * xi) / 3, (s * (4 - s) * xi ** 2) / 3];
  return {
    alpha1: (-2 * s ** 2 * (3 + 4 * s - 4 * s ** 2) * xi ** 2) / (3 * mobility),
    alpha2: (-aligning - s ** 2) / mobility,
    alpha3: (-aligning + s ** 2) / mobility,
    alpha4: (4 * (1 - s) ** 2 * xi ** 2) / (9 * mobility) + 2 * viscosity,
    alpha5: (stretching + aligning) / mobility,
    alpha6: (stretching - aligning) / mobility,
  };
}

/** A channel between homeotropic plates, driven hard enough to turn the director by some 40°, under both models. */
async function compare(simulate: Simulate, name: string, material: object, own: object): Promise<Check[]> {
  const channel = {
    version: 1,
    grid: { cells: [1, 1, CELLS], spacing: 1e-6 / CELLS },
    material,
    boundaries: { z: plates({ kind: 'homeotropic' }) },
    drive: { bodyForce: [6e8, 0, 0] },
    ...runFor(2.4e-3, 6),
  };
  const [tensor, director]: Frame[][] = [[], []];
  const run = await simulate(
    { ...channel, ...own, model: 'q-tensor' },
    { ...F64, onFrame: (frame) => tensor.push(frame) },
  );
  await simulate({ ...channel, model: 'ericksen-leslie' }, { ...F64, onFrame: (frame) => director.push(frame) });
  const tilts = (read: (cell: number) => number): number[] =>
    Array.from({ length: CELLS }, (_, cell) => [read(cell), 0, 0]).flat();
  const errorsAt = (frame: number, when: string): Check[] => {
    const [ours, theirs] = [tensor[frame], director[frame]];
    const tiltError = relativeError(
      tilts((cell) => angleAt(ours, cell, 2, 0)),
      tilts((cell) => Math.asin(directorAt(theirs, cell)[0])),
    );
    const flowError = relativeError(ours.fields.velocity.data, theirs.fields.velocity.data);
    return [
      below(`relative difference of the velocity, ${when} (${name})`, flowError, 0.02, 'independent computation'),
      below(`relative difference of the tilt, ${when} (${name})`, tiltError, 0.02, 'independent computation'),
    ];
  };
  return [
    ...errorsAt(1, 'starting'),
    ...errorsAt(6, 'late'),
    within(`least order (${name})`, finalValues(run).leastOrder, ORDER, 0.002, 'closed form'),
  ];
}

async function channel(simulate: Simulate): Promise<Check[]> {
  const dynamics = { kind: 'beris-edwards', mobility: 7, flowAlignment: 0.8, viscosity: 0.02 };
  const equivalent = { ...SPENCER, ...leslieOf(dynamics.mobility, dynamics.flowAlignment, dynamics.viscosity) };
  return [
    ...(await compare(simulate, 'Qian–Sheng', SPENCER, {})),
    ...(await compare(simulate, 'Qian–Sheng, lattice-bgk', SPENCER, { scheme: { kind: 'lattice-bgk' } })),
    ...(await compare(simulate, 'Beris–Edwards', equivalent, { dynamics })),
  ];
}

export const directorLimitCases: readonly VerifyCase[] = [
  { name: 'q-tensor/leslie-channel', quick: false, run: channel },
];
