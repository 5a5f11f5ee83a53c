import { InputError, type Problem } from '../../core/errors';
import { facesOf } from '../../scenario/boundaries';
import { fitStep } from '../fit-step';
import type { PlanFigure } from '../model';
import { cellReynolds, STEADY_CELL_REYNOLDS } from './cell-reynolds';
import type { FlowScenario } from './flow-scales';
import { hasSolids } from './flow-scales';
import { soundPeriod } from './inlet-ramp';
import { StepBounds } from './step-bounds';
import type { Dynamics, Steps } from './steps';

/** In order of preference. A thinner lattice fluid is taken only if it allows a step that is 5% longer. */
const LATTICE_VISCOSITIES = [1 / 2, 1 / 3, 1 / 4, 1 / 6];
const WORTHWHILE_GAIN = 1.05;
/** With fewer flow steps than this, the force that lags behind the director can run away. */
const LEAST_INTERVAL = 4;
const MOST_INTERVAL = 10_000;
/** In cells for each flow step. */
const MOST_CONVECTION = 0.1;
const MOST_STEPS = 1e12;
/** Below this Reynolds number the terms quadratic in u are left out. */
const LEAST_REYNOLDS = 1e-4;

/** What the planner settles. All else follows from it. */
interface Choice {
  readonly latticeViscosity: number;
  /** In seconds. */
  readonly flowStep: number;
  /** Flow steps to a director step. */
  readonly interval: number;
}

function chooseViscosity({ numerics, grid }: FlowScenario, bounds: StepBounds): number {
  if (numerics.latticeViscosity) return numerics.latticeViscosity;
  // Below a compression of 1 the terms quadratic in u are weighed up, and move at ν times the cell's Reynolds number.
  const thickest = (MOST_CONVECTION * grid.spacing) / (bounds.scales.speed * bounds.trueFlowStep(1));
  if (numerics.timeCompression)
    return Math.min(LATTICE_VISCOSITIES[0], numerics.timeCompression < 1 ? thickest : Infinity);
  const stepAt = (nu: number): number => bounds.compressedFlowStep(nu).seconds;
  return LATTICE_VISCOSITIES.reduce((best, next) => (stepAt(next) > WORTHWHILE_GAIN * stepAt(best) ? next : best));
}

/** The most flow steps of a given length to a director step, or somewhat fewer if they then land on the frames. */
function intervalFor(flowStep: number, directorStep: number, frameInterval: number): number {
  const most = Math.min(MOST_INTERVAL, Math.max(2, Math.floor(directorStep / flowStep)));
  const perFrame = Math.round(frameInterval / flowStep);
  for (let interval = most; interval >= Math.max(2, most / 3); interval--) {
    if (perFrame % interval === 0) return interval;
  }
  return perFrame > 0 ? Math.max(2, Math.min(most, perFrame)) : most;
}

/** The longest steps within the bounds and the user's overrides, before any refinement. */
function choose(scenario: FlowScenario, bounds: StepBounds): Choice {
  const { timeCompression, directorInterval } = scenario.numerics;
  const frameInterval = scenario.run.duration / scenario.run.frames;
  const latticeViscosity = chooseViscosity(scenario, bounds);
  if (!scenario.flow) return { latticeViscosity, flowStep: fitStep(bounds.directorStep, frameInterval), interval: 1 };
  if (timeCompression) {
    const flowStep = timeCompression * bounds.trueFlowStep(latticeViscosity);
    const interval = directorInterval ?? intervalFor(flowStep, bounds.directorStep, frameInterval);
    return { latticeViscosity, flowStep, interval };
  }
  const longestFlowStep = bounds.flowStep(latticeViscosity).seconds;
  const longest = Math.min(bounds.directorStep, (directorInterval ?? MOST_INTERVAL) * longestFlowStep);
  const directorStep = fitStep(longest, frameInterval);
  const evenCount = 2 * Math.ceil(directorStep / longestFlowStep / 2 - 1e-9);
  const interval = directorInterval ?? Math.max(LEAST_INTERVAL, evenCount);
  return { latticeViscosity, flowStep: directorStep / interval, interval };
}

function withTrueInertia({ flow, numerics }: FlowScenario, choice: Choice, bounds: StepBounds): Choice {
  const compression = choice.flowStep / bounds.trueFlowStep(choice.latticeViscosity);
  if (!flow || compression >= 1 || numerics.timeCompression || numerics.latticeViscosity) return choice;
  // The order's step is shorter than the flow needs. A thinner lattice fluid then keeps the inertia true.
  return { ...choice, latticeViscosity: choice.latticeViscosity * compression };
}

export function checkStepCount(duration: number, flowStep: number): void {
  if (duration / flowStep <= MOST_STEPS) return;
  const remedy = 'Shorten the run, weaken the drive or widen the spacing.';
  throw InputError.at('run.duration', `This would take ${(duration / flowStep).toPrecision(2)} steps. ${remedy}`);
}

/** Only the user's overrides can lead to these. */
function flowWarnings({ latticeViscosity, flowStep, interval }: Choice, bounds: StepBounds): Problem[] {
  const bound = bounds.flowStep(latticeViscosity);
  const trueStep = bounds.trueFlowStep(latticeViscosity);
  const warnings: Problem[] = [];
  if (flowStep > 3 * bound.seconds) {
    const safe = Number((bound.seconds / trueStep).toPrecision(2));
    const message = `This is past the bound set by ${bound.name}, so results may be wrong. Use about ${safe}, or omit it.`;
    warnings.push({ path: 'numerics.timeCompression', message });
  }
  if (interval === 1 && flowStep > 1000 * trueStep) {
    const message = 'One flow step to each director step can diverge under time compression. Use 4 or more.';
    warnings.push({ path: 'numerics.directorInterval', message });
  }
  return warnings;
}

const UNSTABLE: Problem = {
  path: 'numerics',
  message: 'The director step is past its limit of stability. Lower the interval or the time compression.',
};

function flowFigures({ numerics }: FlowScenario, choice: Choice, bounds: StepBounds, viscosity: number): PlanFigure[] {
  const { latticeViscosity, flowStep, interval } = choice;
  const compression = flowStep / bounds.trueFlowStep(latticeViscosity);
  const note = numerics.timeCompression
    ? 'as given'
    : compression < 1 + 1e-9 && !numerics.latticeViscosity
      ? 'inertia is real'
      : `bounded by ${bounds.flowStep(latticeViscosity).name}`;
  return [
    { name: 'timeCompression', label: 'Time compression', value: compression, unit: '', note },
    { name: 'flowStep', label: 'Flow step', value: flowStep, unit: 's' },
    { name: 'directorInterval', label: 'Flow steps per director step', value: interval, unit: '' },
    { name: 'latticeViscosity', label: 'Lattice viscosity', value: latticeViscosity, unit: '' },
    { name: 'collisionViscosity', label: 'Viscosity of the collision', value: viscosity, unit: 'Pa s' },
  ];
}

/** Picks the time compression and the step sizes. docs/ericksen-leslie.md gives the reasons. */
export function chooseFixedSteps(scenario: FlowScenario, dynamics: Dynamics): Steps {
  const { numerics, flow, grid } = scenario;
  const bounds = new StepBounds(scenario, dynamics);
  const longest = choose(scenario, bounds);
  const choice = withTrueInertia(
    scenario,
    { ...longest, flowStep: longest.flowStep / (numerics.stepRefinement ?? 1) },
    bounds,
  );
  const { latticeViscosity, flowStep, interval } = choice;
  checkStepCount(scenario.run.duration, flowStep);

  const { speed, slowestMode, ambientPressure } = bounds.scales;
  const compression = flowStep / bounds.trueFlowStep(latticeViscosity);
  const reynolds = (dynamics.density * speed * Math.PI) / (Math.sqrt(slowestMode) * dynamics.viscosity);
  const viscosity = dynamics.viscosity / latticeViscosity;
  const hasOddGap = facesOf(scenario.boundaries).some(({ axis }) => grid.cells[axis] % 2 === 1);
  const unstable = interval * flowStep > dynamics.stableStep;
  return {
    units: {
      length: grid.spacing,
      time: flowStep,
      speed: grid.spacing / flowStep,
      viscosity,
      stress: viscosity / flowStep,
    },
    latticeViscosity,
    interval,
    averaged: interval % 2 === 1 || (numerics.collision !== 'bgk' && (hasSolids(scenario) || hasOddGap)),
    inletRamp: compression < 1 + 1e-9 ? soundPeriod(scenario) * flowStep : 0,
    magicShare: Math.min(1, (STEADY_CELL_REYNOLDS / cellReynolds(scenario, dynamics)) ** 2),
    inertia: reynolds > LEAST_REYNOLDS || numerics.collision === 'bgk' ? 1 / compression : 0,
    ambientPressure,
    unstable,
    figures: [
      ...(flow ? flowFigures(scenario, choice, bounds, dynamics.viscosity) : []),
      { name: 'directorStep', label: 'Director step', value: interval * flowStep, unit: 's' },
    ],
    warnings: [...(flow ? flowWarnings(choice, bounds) : []), ...(unstable ? [UNSTABLE] : [])],
  };
}
