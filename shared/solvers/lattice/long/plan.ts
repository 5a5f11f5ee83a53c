import { gridOf } from '../../../scenario/boundaries';
import { waveformTimeScale } from '../../../scenario/waveform';
import type { PlanFigure } from '../../model';
import { checkStepCount } from '../fixed-steps';
import type { FlowScenario } from '../flow-scales';
import { hasSolids } from '../flow-scales';
import { SLIVER_STIFFENING } from '../solid-walls';
import { StepBounds } from '../step-bounds';
import type { Dynamics, Steps } from '../steps';
import { MOST_STAGES, stableRange, stagesFor } from './chebyshev';
import { type Correction, correctionOf } from './correction';
import { type Coupling, couplingOf } from './coupling';

/** The share by which the motion may change in one step, for each `run.accuracy`. */
const TURNS = { draft: 0.5, standard: 0.14, fine: 0.05 };
/** The lattice's viscosity and iterations, times the slowest wave number in cells. Fewer iterations leave its sound to ring. */
const LATTICE = { viscosity: 0.24, iterations: 4.3 };
/** The velocity's error may be this times the square of the turn, up to a limit. */
const VELOCITY_TOLERANCE = { perSquare: 0.15, most: 0.018 };
const LEAST_VISCOSITY = 0.25;
const FEWEST_ITERATIONS = 8;
/** Inertia is left out while momentum spreads in less than this share of the fastest time. */
const NEGLIGIBLE_INERTIA = 0.003;
/** The bound on the order's rate is an estimate, so the stages are made for this much more. */
const RATE_MARGIN = 1.05;

/** All that the long steps take from the scenario. Times are in seconds. */
export interface LongPlan {
  /** The share by which the motion may change in one step. The error goes as its square. */
  readonly turn: number;
  readonly velocityTolerance: number;
  /** Lattice iterations to a step, and the share of the slowest wave's error that they remove. */
  readonly iterations: number;
  readonly latticeGain: number;
  readonly coupling: Coupling;
  readonly correction: Correction;
  /** The eigenvalue of −∇² for the slowest viscous wave, in cells. */
  readonly slowestMode: number;
  /** A bound on the rates at which the order decays, without backflow. */
  readonly rate: number;
  readonly diffusivity: number;
  readonly orderSize: number;
  /** Whether every drive is constant between its corners. */
  readonly steadyDrive: boolean;
  readonly shortestStep: number;
  readonly firstStep: number;
  readonly longestStep: number;
  readonly longestStepAtRest: number;
  /** For a motion that is lost in round-off, and might be an instability that is still to grow. */
  readonly blindStep: number;
  /** A guess at the usual step and its stages, for projections alone. */
  readonly expectedStep: number;
  readonly expectedStages: number;
}

/** Whether nothing asks for fixed steps: neither the user's numerics, nor real inertia. */
export function takesLongSteps(scenario: FlowScenario, dynamics: Dynamics): boolean {
  const { timeCompression, directorInterval, latticeViscosity, collision } = scenario.numerics;
  if (timeCompression || directorInterval || latticeViscosity || collision === 'bgk') return false;
  if (!scenario.flow) return true;
  const { scales, motions } = new StepBounds(scenario, dynamics);
  const momentumTime = dynamics.density / (dynamics.leastViscosity * scales.slowestMode);
  const frameInterval = scenario.run.duration / scenario.run.frames || Infinity;
  return momentumTime < NEGLIGIBLE_INERTIA * Math.min(...motions.map(({ seconds }) => seconds), 10 * frameInterval);
}

/** The longest step over which a flow of this speed cannot make waves of the order grow faster than they diffuse. */
export function advectionStep(speed: number, spacing: number, diffusivity: number): number {
  const cellsCrossed = Math.min(1, Math.cbrt((2 * diffusivity) / (speed * spacing)));
  return (cellsCrossed * spacing) / speed;
}

/**
 * The nearest viscosity whose rate of relaxation, times each weight, is exact in f32. Otherwise every collision adds a
 * little mass in proportion to the pressure, which comes to percents of the flow along a channel of a thousand cells.
 */
function exactViscosity(nu: number): number {
  const quantum = 36 / 2 ** 24;
  const rate = quantum * Math.max(1, Math.round(1 / (3 * nu + 0.5) / quantum));
  return (1 / rate - 0.5) / 3;
}

function figuresOf(
  scenario: FlowScenario,
  dynamics: Dynamics,
  long: LongPlan,
  nu: number,
  trueStep: number,
): PlanFigure[] {
  const { expectedStep, iterations, coupling } = long;
  const note =
    coupling.longestStep < long.longestStepAtRest && coupling.longestStep <= expectedStep
      ? 'kept short, since the viscosities differ so widely'
      : 'expected; each is chosen from the measured error';
  const step = { name: 'directorStep', label: 'Step', value: expectedStep, unit: 's', note };
  if (!scenario.flow) return [step];
  const flowStep = expectedStep / iterations;
  return [
    step,
    { name: 'directorInterval', label: 'Lattice iterations per step', value: iterations, unit: '' },
    { name: 'flowStep', label: 'Step per iteration', value: flowStep, unit: 's' },
    {
      name: 'timeCompression',
      label: 'Time compression',
      value: flowStep / trueStep,
      unit: '',
      note: 'as fixed steps would need; there is no inertia',
    },
    { name: 'latticeViscosity', label: 'Lattice viscosity', value: nu, unit: '' },
    { name: 'collisionViscosity', label: 'Viscosity of the collision', value: dynamics.viscosity, unit: 'Pa s' },
  ];
}

/**
 * Fixes the lattice's units and the limits within which the controller picks each step. `measuredMode` is the slowest
 * viscous wave among the solids, where they have been laid out. docs/long-steps.md gives the reasons.
 */
export function chooseLongSteps(scenario: FlowScenario, dynamics: Dynamics, measuredMode?: number): Steps {
  const { grid, run, flow, numerics, drive } = scenario;
  const { order } = dynamics;
  const bounds = new StepBounds(scenario, dynamics);
  const { scales } = bounds;
  const refinement = numerics.stepRefinement ?? 1;
  const turn = TURNS[run.accuracy] / refinement;

  const openEnded = !scales.gripped && scales.slowestPressureMode < Infinity;
  const slowestMode = measuredMode ?? (scales.slowestMode * grid.spacing ** 2) / (openEnded ? 4 : 1);
  const wave = Math.sqrt(slowestMode);
  const latticeViscosity = exactViscosity(Math.max(LEAST_VISCOSITY, LATTICE.viscosity / wave));
  // In a thick lattice fluid a short wave first overshoots by about ν, and needs the logarithm of that in extra time.
  const lengthening = 1 + 0.3 * Math.log(Math.max(1, latticeViscosity / 1.25));
  const iterations = Math.max(FEWEST_ITERATIONS, 2 * Math.ceil((LATTICE.iterations * lengthening) / wave / 2));
  const latticeGain = 1 - Math.exp(-iterations * latticeViscosity * slowestMode);
  const coupling = couplingOf(dynamics, flow, latticeGain);

  const rate = RATE_MARGIN * order.rate * (hasSolids(scenario) ? SLIVER_STIFFENING : 1);
  const sines = Object.values(drive.waveforms).filter((wave) => wave?.kind === 'sine');
  const longestStepAtRest = Math.min(stableRange(MOST_STAGES) / rate, 1 / order.screeningRate) / refinement;
  const longestStep = Math.min(
    longestStepAtRest,
    coupling.longestStep / refinement,
    // Rounded, so that a longer run with the same interval takes the same steps.
    (Number((run.duration / run.frames).toPrecision(12)) || Infinity) / refinement,
    ...sines.map((wave) => (turn * waveformTimeScale(wave)) / 2),
  );
  const driven = bounds.motions.filter(({ grows }) => grows);
  const blindStep = 3 * turn * Math.min(...driven.map(({ seconds }) => seconds));
  const firstStep = Math.min(
    longestStep / 10,
    (turn ** 2 * Math.min(...bounds.motions.map(({ seconds }) => seconds))) / 4,
    (2 * turn) / rate,
  );
  const expectedStep = Math.min(
    longestStep,
    blindStep / 3,
    flow ? advectionStep(scales.speed, grid.spacing, order.diffusivity) : Infinity,
    Math.max(firstStep, (turn * Math.sqrt(coupling.leastShare)) / (order.diffusivity * scales.slowestMode)),
  );
  checkStepCount(run.duration, expectedStep / iterations);

  const long: LongPlan = {
    turn,
    velocityTolerance: Math.min(VELOCITY_TOLERANCE.perSquare * turn ** 2, VELOCITY_TOLERANCE.most),
    iterations,
    latticeGain,
    coupling,
    correction: correctionOf(scenario, gridOf(scenario), scales.gripped, slowestMode),
    slowestMode,
    rate,
    diffusivity: order.diffusivity,
    orderSize: order.size,
    steadyDrive: Object.values(drive.waveforms).every((wave) => wave?.kind !== 'sine' && wave?.kind !== 'ramp'),
    shortestStep: Math.min(firstStep, turn * dynamics.stableStep) / 4,
    firstStep,
    longestStep,
    longestStepAtRest,
    blindStep,
    expectedStep,
    expectedStages: stagesFor(expectedStep * rate),
  };
  // An iteration stands for no time. This unit only keeps the lattice's density near one.
  const time = Math.min(1 / (rate * iterations), flow ? bounds.latticeBound(latticeViscosity).seconds : Infinity);
  const viscosity = dynamics.viscosity / latticeViscosity;
  return {
    units: { length: grid.spacing, time, speed: grid.spacing / time, viscosity, stress: viscosity / time },
    latticeViscosity,
    interval: iterations,
    inertia: 0,
    ambientPressure: scales.ambientPressure,
    unstable: false,
    long,
    figures: figuresOf(scenario, dynamics, long, latticeViscosity, bounds.trueFlowStep(latticeViscosity)),
    warnings: [],
  };
}
