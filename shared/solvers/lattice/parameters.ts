import type { Drive } from '../../scenario/drive';
import { waveformAt } from '../../scenario/waveform';
import { type ProgramBuilder, wgsl } from './builder';

const LEVELS = {
  BODY_FORCE_LEVEL: 'bodyForce',
  WALL_LEVEL: 'walls',
  INLET_LEVEL: 'inlets',
  ALIGNMENT_LEVEL: 'alignment',
  MAGNETIC_LEVEL: 'magneticField',
  ELECTRIC_LEVEL: 'electricField',
  VOLTAGE_LEVEL: 'voltage',
} as const;

/** The values besides the drives' levels that may change from one dispatch to the next. The shaders say what each is for. */
const NAMES = [
  'TIME_STEP',
  'MOMENTUM',
  'EXTRA_SWEEP_STEP',
  'EXTRA_SWEEP_MOMENTUM',
  'IS_FIRST_STAGE',
  'STAGE_MU',
  'STAGE_NU',
  'STAGE_RATE',
  'STAGE_FIRST_RATE',
  'LOOK_AHEAD',
  'RATE_GAIN',
  'FLOW_RATE_GAIN',
  'PRESSURE_RATE_GAIN',
  'FLOW_RATE_KEPT',
  'BLEND',
] as const;

/** In lattice units. One that is left out is zero, or for a level that of its waveform. */
export type Parameters = Readonly<Partial<Record<(typeof NAMES)[number] | keyof typeof LEVELS, number>>>;

/** Names the indices of the parameters. */
export function defineParameters(builder: ProgramBuilder): void {
  const names = [...NAMES, ...Object.keys(LEVELS)];
  builder.define(Object.fromEntries(names.map((name, index) => [name, wgsl.int(index)])));
}

/** `time` is in seconds. Before t = 0, every drive that has a waveform is off. */
export function parametersWith(drive: Drive, time: number, values: Parameters): number[] {
  const levels = Object.entries(LEVELS).map(
    ([level, name]) => values[level as keyof typeof LEVELS] ?? waveformAt(drive.waveforms[name], time),
  );
  return [...NAMES.map((name) => values[name] ?? 0), ...levels];
}

export const parametersAt = (drive: Drive, time: number, timeStep: number, momentum = 0): number[] =>
  parametersWith(drive, time, { TIME_STEP: timeStep, MOMENTUM: momentum });

export const BEFORE_START = -1;
