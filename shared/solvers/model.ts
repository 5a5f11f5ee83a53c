import type { z } from 'zod';
import type { ComputeOptions, Device, Platform } from '../compute/platform';
import type { Assets } from '../core/assets';
import type { Problem } from '../core/errors';
import type { Analyser, Frame, Json, Quantity } from '../core/frame';
import type { Grid } from '../core/grid';
import type { BaseScenario } from '../scenario/base';
import type { IdleKeys } from '../scenario/no-effect';

export type StateArray = Float32Array | Float64Array;

/** All that a simulation needs to go on, in a form that does not depend on the backend. */
export interface Checkpoint {
  readonly time: number;
  readonly state: Json;
  readonly arrays: Readonly<Record<string, StateArray>>;
}

/** One figure that the planner derived, for reports and readouts. */
export interface PlanFigure {
  readonly name: string;
  readonly label: string;
  readonly value: number;
  /** An SI unit, or '' for a pure number. */
  readonly unit: string;
  readonly note?: string;
}

/** What a run will be like, worked out quickly and without allocating the grid. */
export interface Plan {
  readonly grid: Grid;
  readonly figures: readonly PlanFigure[];
  readonly warnings: readonly Problem[];
  readonly memoryBytes: number;
  /** A projection of the wall time on one CPU thread in f32, in seconds. */
  readonly threadSeconds: number;
  /** Set where the solver takes one CPU thread and f64 whatever is asked, so that `threadSeconds` is the wall time. */
  readonly serial?: true;
  /** Whether `run.accuracy` decides the steps. */
  readonly followsAccuracy?: boolean;
  /** Set where frames only sample a mesh: the fields that they may have, all in single precision. */
  readonly sampledFields?: readonly string[];
}

export interface SimulationContext {
  readonly platform: Platform;
  readonly compute: ComputeOptions;
  readonly assets: Assets;
}

export interface Task {
  /** When this fires, the call returns early, at a step boundary, in a state that can be saved or advanced further. */
  readonly signal?: AbortSignal;
  /** Called a few times a second with the share of this call's work that is done. */
  readonly onProgress?: (fraction: number) => void;
}

export interface Simulation {
  readonly device: Device;
  /** The plan as carried out, with the warnings that needed the whole geometry. */
  readonly plan: Plan;
  readonly time: number;
  /** Steps taken since t = 0, by kind. */
  readonly steps: Readonly<Record<string, number>>;
  /** Whether going on would change nothing, as when a minimiser has converged. The run then ends at the next frame. */
  readonly settled?: boolean;
  /**
   * Set where `start` was cut at a point that `save` can keep. Calling `start` again, here or after `restore`, then goes
   * on from there bit for bit. This holds from the start's first report of progress on.
   */
  readonly partlyStarted?: boolean;
  /** Sets up the starting state and relaxes it. Call this or `restore` before anything else. */
  start(task?: Task): Promise<void>;
  /**
   * Takes up a checkpoint of the same model and grid. With the same scenario and backend the run goes on bit for bit;
   * other parameters, the backend and the precision may differ.
   */
  restore(checkpoint: Checkpoint): Promise<void>;
  /** Steps to the step boundary nearest `time`, yielding to the event loop often. Frame times are step boundaries. */
  advanceTo(time: number, task?: Task): Promise<void>;
  /** The present fields. Throws a RunError if the run has diverged. */
  readFrame(): Promise<Frame>;
  save(): Promise<Checkpoint>;
  dispose(): void;
}

/** What a flow can be estimated from before it is computed. */
export interface FlowScales {
  /** The Ericksen number is speed × gap over this. */
  readonly directorDiffusivity: number;
  /** The least and the greatest shear viscosity, whichever way the director points. */
  readonly viscosities: readonly [number, number];
}

export interface Model<Scenario extends BaseScenario = BaseScenario> {
  /** The value of the scenario's `model` key. */
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** The papers to cite. */
  readonly papers: readonly string[];
  readonly schema: z.ZodType<Scenario>;
  readonly quantities: readonly Quantity[];
  /** Set where totals count the thickness of a single cell in reduced units too, instead of being per unit length. */
  readonly totalsOverVolume?: true;
  /** Fills in what follows from several keys together. All else sees only its result. */
  complete?(scenario: Scenario): Scenario;
  /** Throws an InputError if the scenario cannot be run. */
  plan(scenario: Scenario, compute: ComputeOptions): Plan;
  /** The keys that a scenario like this one leaves unused. Any of them that a user gives gets a warning. */
  idleKeys?(scenario: Scenario): readonly IdleKeys[];
  /** For a model whose fluid can be pumped. */
  flowScales?(scenario: Scenario): FlowScales | undefined;
  /** The starting fields before any relaxation, without a backend. */
  preview(scenario: Scenario, assets: Assets): { frame: Frame; warnings: readonly Problem[] };
  createSimulation(scenario: Scenario, context: SimulationContext): Promise<Simulation>;
  /** `saved` is what an earlier analyser of the same run gave from `save`. */
  createAnalyser(scenario: Scenario, saved?: Json): Analyser;
}
