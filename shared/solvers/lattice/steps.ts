import type { Problem } from '../../core/errors';
import type { PlanFigure } from '../model';
import type { FlowScales } from './flow-scales';
import type { LongPlan } from './long/plan';

/** A time in seconds, with what it is the time of. */
export interface NamedTime {
  readonly name: string;
  readonly seconds: number;
  /** Set where the motion may be an instability, which grows from nothing. */
  readonly grows?: true;
  /** Set where only the flow must keep up with it, and the order's step need not. */
  readonly flowAlone?: boolean;
}

/** What long steps must know of the order's equation, in SI. */
export interface OrderDynamics {
  /** A bound on the rates at which it decays, without backflow. */
  readonly rate: number;
  /** The least and the greatest, of its elasticity. */
  readonly diffusivity: number;
  readonly greatestDiffusivity: number;
  /** The size of its components: 1 for a director. */
  readonly size: number;
  /** How fast it answers the change that it makes in the electric potential. */
  readonly screeningRate: number;
  /** The greatest viscosity that the flow meets while the order is free to change. */
  readonly greatestViscosity: number;
  /** The greatest that the lattice's sound meets, which can be more, since it compresses the fluid. */
  readonly soundViscosity: number;
  /** What a part of the order adds to that once it cannot give way, and how fast the flow's waves bring it to that. */
  readonly holds: readonly { readonly viscosity: number; readonly rate: number }[];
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
  readonly order: OrderDynamics;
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
  /** Whether fixed steps record the velocity as the mean over two flow steps, to hide the lattice's checkerboard. */
  readonly averaged?: boolean;
  /** In seconds, where a pump's jumps must be spread out. */
  readonly inletRamp?: number;
  /** Below 1 where the odd populations must relax faster than puts the walls exactly in place. */
  readonly magicShare?: number;
  /** The weight of the equilibrium's terms quadratic in u. */
  readonly inertia: number;
  readonly ambientPressure: number;
  /** Whether the user's numerics put the director step past its limit of stability. */
  readonly unstable: boolean;
  /** Set where the steps are long. `interval` then counts the lattice's iterations, which stand for no time. */
  readonly long?: LongPlan;
  readonly figures: readonly PlanFigure[];
  readonly warnings: readonly Problem[];
}
