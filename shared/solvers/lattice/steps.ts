import { InputError, type Problem } from '../../core/errors';
import type { Vec3 } from '../../core/vector';
import type { Boundaries } from '../../scenario/boundaries';
import type { Drive } from '../../scenario/drive';
import type { Geometry } from '../../scenario/geometry';
import type { Numerics } from '../../scenario/numerics';
import { waveformTimeScale } from '../../scenario/waveform';
import { fitStep } from '../fit-step';
import type { PlanFigure } from '../model';
import { type FlowScales, flowScales } from './flow-scales';

/** The part of a scenario that the flow solver reads. */
export interface FlowScenario {
  readonly grid: { readonly cells: Vec3; readonly spacing: number };
  readonly boundaries: Boundaries;
  readonly geometry: Geometry;
  readonly flow: boolean;
  readonly drive: Drive;
  readonly numerics: Numerics;
  readonly run: { readonly duration: number; readonly frames: number };
}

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

/** Shares of the fastest time that matters, which momentum, pressure and one director step may take. */
const SHARE = { momentum: 0.04, pressure: 0.1, directorStep: 0.01, directorStepAtRest: 0.02 };
export const STABILITY_MARGIN = 0.8;
const MOST_MACH = 0.1;
const MOST_DENSITY_CHANGE = 0.05;
const MOST_CELLS_CROSSED = 0.25;
const USUAL_VISCOSITY = 0.5;
const LEAST_VISCOSITY = 1 / 6;
/** With fewer flow steps than this, the force that lags behind the director can run away. */
const LEAST_INTERVAL = 4;
/** Below this Reynolds number the terms quadratic in u are left out. */
const LEAST_REYNOLDS = 1e-4;
const MOST_INTERVAL = 10_000;
const MOST_STEPS = 1e12;
const SOUND_SPEED = Math.sqrt(1 / 3);

const shortest = (times: readonly NamedTime[]): NamedTime =>
  times.reduce((best, time) => (time.seconds < best.seconds ? time : best));

function fastestTime(scenario: FlowScenario, dynamics: Dynamics, scales: FlowScales): NamedTime {
  const waveforms = Object.values(scenario.drive.waveforms).map(waveformTimeScale);
  const shearRate = scenario.flow ? scales.speed * Math.sqrt(scales.slowestMode) : 0;
  return shortest([
    ...dynamics.times(scales),
    { name: 'shear', seconds: 1 / shearRate },
    { name: "a drive's waveform", seconds: Math.min(...waveforms) },
    { name: 'the whole run', seconds: scenario.run.duration || Infinity },
  ]);
}

/** Every bound on the flow step, for a lattice viscosity ν. */
function flowStepBounds(spacing: number, dynamics: Dynamics, scales: FlowScales, fastest: NamedTime, nu: number) {
  const mode = scales.slowestMode * spacing ** 2;
  const momentumSteps = 1 / (nu * mode);
  // In a narrow channel pressure diffuses; in a wide one it travels as sound.
  const pressureMode = scales.slowestPressureMode * spacing ** 2;
  const pressureSteps = (nu * mode) / (SOUND_SPEED ** 2 * pressureMode) + 1 / (SOUND_SPEED * Math.sqrt(pressureMode));
  const densityRate = (3 * nu * scales.pressureDifference) / dynamics.viscosity;
  return [
    { name: `momentum, against ${fastest.name}`, seconds: (SHARE.momentum * fastest.seconds) / momentumSteps },
    { name: `pressure, against ${fastest.name}`, seconds: (SHARE.pressure * fastest.seconds) / pressureSteps },
    { name: 'the lattice Mach number', seconds: (MOST_MACH * SOUND_SPEED * spacing) / scales.speed },
    { name: 'the density change along the channel', seconds: MOST_DENSITY_CHANGE / densityRate },
  ];
}

/** The most flow steps to a director step; where the user has fixed the flow step, one that lands on the frames. */
function intervalFor(flowStep: number, directorStep: number, frameInterval: number): number {
  const most = Math.min(MOST_INTERVAL, Math.max(2, Math.floor(directorStep / flowStep)));
  const perFrame = Math.round(frameInterval / flowStep);
  for (let interval = most; interval >= Math.max(2, most / 3); interval--) {
    if (perFrame % interval === 0) return interval;
  }
  return perFrame > 0 ? Math.max(2, Math.min(most, perFrame)) : most;
}

/** Picks the time compression and the step sizes. docs/ericksen-leslie.md gives the reasons. */
export function chooseSteps(scenario: FlowScenario, dynamics: Dynamics): Steps {
  const { numerics, run, flow } = scenario;
  const { spacing } = scenario.grid;
  const scales = flowScales(scenario, dynamics.leastViscosity);
  const fastest = fastestTime(scenario, dynamics, scales);
  const frameInterval = run.duration / run.frames;
  const boundAt = (nu: number): NamedTime => shortest(flowStepBounds(spacing, dynamics, scales, fastest, nu));
  const candidates = numerics.timeCompression ? [USUAL_VISCOSITY] : [USUAL_VISCOSITY, 1 / 3, 0.25, LEAST_VISCOSITY];
  const nu =
    numerics.latticeViscosity ??
    candidates.reduce((best, next) => (boundAt(next).seconds > 1.05 * boundAt(best).seconds ? next : best));
  const trueStep = (nu * spacing ** 2 * dynamics.density) / dynamics.viscosity;
  // Real inertia needs no bound, but the lattice's own limits still apply to it.
  const [momentum, pressure, ...latticeLimits] = flowStepBounds(spacing, dynamics, scales, fastest, nu);
  const inertial = shortest([momentum, pressure]);
  const uncompressed = { name: 'nothing: inertia is real', seconds: trueStep };
  const bound = shortest([inertial.seconds < trueStep ? uncompressed : inertial, ...latticeLimits]);
  const longestDirectorStep = Math.min(
    STABILITY_MARGIN * dynamics.stableStep,
    (flow ? SHARE.directorStep : SHARE.directorStepAtRest) * fastest.seconds,
    flow ? (MOST_CELLS_CROSSED * spacing) / scales.speed : Infinity,
  );

  let interval = 1;
  let flowStep = fitStep(longestDirectorStep, frameInterval);
  if (flow && numerics.timeCompression) {
    flowStep = numerics.timeCompression * trueStep;
    interval = numerics.directorInterval ?? intervalFor(flowStep, longestDirectorStep, frameInterval);
  } else if (flow) {
    const mostInterval = numerics.directorInterval ?? MOST_INTERVAL;
    const directorStep = fitStep(Math.min(longestDirectorStep, mostInterval * bound.seconds), frameInterval);
    interval =
      numerics.directorInterval ?? Math.max(LEAST_INTERVAL, 2 * Math.ceil(directorStep / bound.seconds / 2 - 1e-9));
    flowStep = directorStep / interval;
  }
  flowStep /= numerics.stepRefinement ?? 1;
  if (!(run.duration / flowStep <= MOST_STEPS)) {
    throw InputError.at(
      'run.duration',
      `This would take ${(run.duration / flowStep).toPrecision(2)} steps. Shorten the run, weaken the drive or widen the spacing.`,
    );
  }

  const compression = flowStep / trueStep;
  const reynolds = (dynamics.density * scales.speed * Math.PI) / (Math.sqrt(scales.slowestMode) * dynamics.viscosity);
  const viscosity = dynamics.viscosity / nu;
  const unstable = interval * flowStep > dynamics.stableStep;
  const warnings: Problem[] = [];
  if (flow && flowStep > 3 * bound.seconds) {
    const safe = Number((bound.seconds / trueStep).toPrecision(2));
    const message = `This is past the bound set by ${bound.name}, so results may be wrong. Use about ${safe}, or omit it.`;
    warnings.push({ path: 'numerics.timeCompression', message });
  }
  if (unstable) {
    const message = 'The director step is past its limit of stability. Lower the interval or the time compression.';
    warnings.push({ path: 'numerics', message });
  }
  if (flow && interval === 1 && compression > 1000) {
    const message = 'One flow step to each director step can diverge under time compression. Use 4 or more.';
    warnings.push({ path: 'numerics.directorInterval', message });
  }
  const flowFigures: PlanFigure[] = [
    {
      name: 'timeCompression',
      label: 'Time compression',
      value: compression,
      unit: '',
      note: numerics.timeCompression ? 'as given' : `bounded by ${bound.name}`,
    },
    { name: 'flowStep', label: 'Flow step', value: flowStep, unit: 's' },
    { name: 'directorInterval', label: 'Flow steps per director step', value: interval, unit: '' },
    { name: 'latticeViscosity', label: 'Lattice viscosity', value: nu, unit: '' },
    { name: 'collisionViscosity', label: 'Viscosity of the collision', value: dynamics.viscosity, unit: 'Pa s' },
  ];
  return {
    units: { length: spacing, time: flowStep, speed: spacing / flowStep, viscosity, stress: viscosity / flowStep },
    latticeViscosity: nu,
    interval,
    inertia: reynolds > LEAST_REYNOLDS || numerics.collision === 'bgk' ? 1 / compression : 0,
    ambientPressure: scales.ambientPressure,
    unstable,
    figures: [
      ...(flow ? flowFigures : []),
      { name: 'directorStep', label: 'Director step', value: interval * flowStep, unit: 's' },
    ],
    warnings,
  };
}
