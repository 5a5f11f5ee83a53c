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

/** Names the indices of the values that may change from step to step. */
export function defineParameters(builder: ProgramBuilder): void {
  const names = ['TIME_STEP', 'MOMENTUM', ...Object.keys(LEVELS)];
  builder.define(Object.fromEntries(names.map((name, index) => [name, wgsl.int(index)])));
}

/** `time` is in seconds and `timeStep` in flow steps. Before t = 0, every drive that has a waveform is off. */
export function parametersAt(drive: Drive, time: number, timeStep: number, momentum = 0): number[] {
  return [timeStep, momentum, ...Object.values(LEVELS).map((name) => waveformAt(drive.waveforms[name], time))];
}

export const BEFORE_START = -1;
