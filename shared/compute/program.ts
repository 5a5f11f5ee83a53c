import type { Grid } from '../core/grid';
import type { CoarseSolve } from './coarse';
import type { Device } from './platform';

export type RealArray = Float32Array | Float64Array;

/** Consecutive channels. A channel holds one real number per cell. */
export interface FieldSlot {
  readonly channel: number;
  readonly components: number;
}

/**
 * Kernels on a grid. A kernel is a WGSL function without arguments, run once for each cell, that reaches data through
 * the accessors which the backend supplies:
 *
 *     fn load(channel: i32, offset: vec3i) -> f32           offsets wrap round the box, and reach two cells at most
 *     fn store(channel: i32, offset: vec3i, value: f32)
 *     fn outside(offset: vec3i) -> bool                     beyond a face that is not periodic
 *     fn isSolid(offset: vec3i) -> bool
 *     fn parameter(index: i32) -> f32                       see `setParameters`
 *
 * Cells run in any order, so no cell may read what another stores in the same kernel.
 */
export interface ProgramSpec {
  readonly grid: Grid;
  readonly channels: number;
  readonly source: string;
  /** Kernels that run on the fluid's cells. */
  readonly kernels: readonly string[];
  /** Kernels that run on solid cells as well. */
  readonly kernelsEverywhere?: readonly string[];
  /** Non-zero for a solid cell. */
  readonly solid?: ArrayLike<number>;
  /** Channels that change sign when they are loaded across the periodic faces of these axes. */
  readonly reversed?: { readonly axes: readonly number[]; readonly channels: readonly number[] };
}

export const MAX_PARAMETERS = 48;

/** Of a channel over all cells. `greatest` is at least zero. */
export interface Total {
  readonly sum: number;
  readonly greatest: number;
}

export interface GridProgram {
  readonly device: Device;
  /** Channels start at zero. `data` has x fastest and components interleaved. */
  write(field: FieldSlot, data: ArrayLike<number>): void;
  read(field: FieldSlot): Promise<RealArray>;
  /** Reads several fields, in their order, with one wait for the device. */
  readAll(fields: readonly FieldSlot[]): Promise<RealArray[]>;
  /** The values that `parameter` gives in the dispatches that follow. */
  setParameters(values: readonly number[]): void;
  /** Queues the kernels in order. Pass the same array each time: its schedule is cached. */
  dispatch(kernels: readonly string[]): void;
  /** Queues the totals of some channels. Work queued afterwards does not wait for them. Pass the same array each time. */
  totals(channels: readonly number[]): Promise<Total[]>;
  /** Queues a solve on a coarse grid. Pass the same object each time. */
  solveCoarse(solve: CoarseSolve): void;
  /** Resolves when all that was queued is done. */
  finish(): Promise<void>;
  dispose(): void;
}
