import source from '../../../shaders/electric/potential.wgsl?raw';
import type { FieldSlot } from '../../compute/program';
import { InputError } from '../../core/errors';
import { cellCount, forEachCell, type Grid } from '../../core/grid';
import { AXIS_NAMES, type Axis, axesAlong } from '../../core/vector';
import type { Drive } from '../../scenario/drive';
import { type ProgramBuilder, wgsl } from './builder';
import { cellsOnFace } from './faces';

type Voltage = NonNullable<Drive['voltage']>;

export const POTENTIAL_SWEEPS = ['sweepPotentialOut', 'sweepPotentialBack'];

export interface Potential {
  /** The potential for a unit voltage, and its last iterate. */
  readonly field: FieldSlot;
  /** How many pairs of sweeps cut the error by a factor e. */
  readonly pairsPerFold: number;
  /** Bounds on the eigenvalues of −∇·ε∇, and the coefficients of the sweeps that follow from them. */
  readonly eigenvalues: readonly [number, number];
  readonly heavyBall: { readonly step: number; readonly momentum: number };
}

const axisOf = (voltage: Voltage): Axis => AXIS_NAMES.indexOf(voltage.across) as Axis;

/** The strongest field to expect, in V/m. */
export function fieldOfVoltage(grid: Grid, voltage: Voltage | undefined): number {
  if (!voltage) return 0;
  // Patterned electrodes may lie a few cells apart, and the field peaks at their edges.
  const cells = voltage.electrodes ? 2 : grid.cells[axisOf(voltage)];
  return Math.abs(voltage.value) / (cells * grid.spacing);
}

export function checkVoltage(grid: Grid, voltage: Voltage | undefined): void {
  if (voltage && (grid.periodic[axisOf(voltage)] || grid.cells[axisOf(voltage)] < 2)) {
    throw InputError.at(
      'drive.voltage.across',
      `Electrodes need two faces at least two cells apart. Give ${voltage.across} walls, or choose another axis.`,
    );
  }
}

function electrodeCells(grid: Grid, voltage: Voltage): Float32Array {
  const axis = axisOf(voltage);
  const data = new Float32Array(2 * cellCount(grid));
  const whole = { from: [-Infinity, -Infinity, -Infinity], to: [Infinity, Infinity, Infinity] };
  const electrodes = voltage.electrodes ?? [
    { ...whole, face: 'low', level: 0 },
    { ...whole, face: 'high', level: 1 },
  ];
  if (electrodes.length === 0) throw InputError.at('drive.voltage.electrodes', 'Add an electrode, or omit the list.');
  for (const [index, { face, from, to, level }] of electrodes.entries()) {
    const covered = cellsOnFace(grid, { axis, side: face === 'low' ? -1 : 1 }).filter(({ point }) =>
      axesAlong(axis).every((a) => point[a] >= Math.min(from[a], to[a]) && point[a] <= Math.max(from[a], to[a])),
    );
    if (covered.length === 0) {
      throw InputError.at(
        `drive.voltage.electrodes[${index}]`,
        'It covers no cell. Widen it, or move it on to the face.',
      );
    }
    for (const { cell } of covered) data.set([1, level], 2 * cell);
  }
  return data;
}

function linearPotential(grid: Grid, axis: Axis): Float64Array {
  const data = new Float64Array(2 * cellCount(grid));
  forEachCell(grid, (cell, ...index) => data.fill((index[axis] + 0.5) / grid.cells[axis], 2 * cell, 2 * cell + 2));
  return data;
}

/** Adds the solver for the potential. `permittivities` bounds the eigenvalues of the model's `permittivityAt`. */
export function addPotential(
  builder: ProgramBuilder,
  voltage: Voltage | undefined,
  permittivities: readonly [number, number],
): Potential | undefined {
  const { grid } = builder;
  const axis = voltage ? axisOf(voltage) : 2;
  const field = voltage && builder.allocate(2, () => linearPotential(grid, axis));
  const slowestWave = voltage?.electrodes ? Math.PI / (2 * Math.max(...grid.cells)) : Math.PI / grid.cells[axis];
  const dimensions = Math.max(1, grid.cells.filter((cells) => cells > 1).length);
  const least = Math.sqrt(Math.min(...permittivities)) * 2 * Math.sin(slowestWave / 2);
  const most = Math.sqrt(1.05 * 4 * dimensions * Math.max(...permittivities));
  const contraction = (most - least) / (most + least);
  const heavyBall = { step: 4 / (most + least) ** 2, momentum: contraction ** 2 };
  builder.include(source);
  builder.define({
    POTENTIAL: wgsl.field(field),
    ELECTRODE: wgsl.field(voltage && builder.allocate(2, () => electrodeCells(grid, voltage))),
    ELECTRODE_AXIS: wgsl.int(axis),
    VOLTAGE: wgsl.real(voltage?.value ?? 0),
    POTENTIAL_STEP: wgsl.real(heavyBall.step),
    POTENTIAL_MOMENTUM: wgsl.real(heavyBall.momentum),
  });
  if (!field) return undefined;
  builder.use(POTENTIAL_SWEEPS, 'everywhere');
  return { field, pairsPerFold: -0.5 / Math.log(contraction), eigenvalues: [least ** 2, most ** 2], heavyBall };
}

/** The kernels of this many pairs of sweeps. */
export const potentialSequence = (pairs: number): string[] => Array(Math.ceil(pairs)).fill(POTENTIAL_SWEEPS).flat();
