import type { Problem } from '../../core/errors';
import type { PlanFigure } from '../model';
import type { FlowScales } from './flow-scales';

/** A time in seconds, with what it is the time of. */
export interface NamedTime {
  readonly name: string;
  readonly seconds: number;
}

/** What the planner must know of a model's physics, in SI. */
export interface Dynamics {
  readonly density: number;
  /** The viscosity that the collision carries. */
  readonly viscosity: number;
  readonly leastViscosity: number;
  /** The times of the order's motions that matter. */
  times(scales: FlowScales): readonly NamedTime[];
  /** The longest step of the order field that is stable. */
  readonly stableStep: number;
}

/** The SI value of one lattice unit. */
export interface LatticeUnits {
  readonly length: number;
  /** One flow step. */
  readonly time: number;
  readonly speed: number;
  readonly viscosity: number;
  readonly stress: number;
}

export interface Steps {
  readonly units: LatticeUnits;
  readonly latticeViscosity: number;
  /** Flow steps per director step; 1 with the flow off. */
  readonly interval: number;
  /** The weight of the equilibrium's terms quadratic in u. */
  readonly inertia: number;
  readonly ambientPressure: number;
  /** Whether the user's numerics put the director step past its limit of stability. */
  readonly unstable: boolean;
  readonly figures: readonly PlanFigure[];
  readonly warnings: readonly Problem[];
}
