import { InputError, type Problem } from '../../../core/errors';
import { formatQuantity } from '../../../core/numbers';
import type { Numerics } from '../../../scenario/numerics';
import { chooseFixedSteps } from '../../../solvers/lattice/fixed-steps';
import { flowScales } from '../../../solvers/lattice/flow-scales';
import { chooseLongSteps, takesLongSteps } from '../../../solvers/lattice/long/plan';
import { BACKFLOW_SHARE, STABILITY_MARGIN } from '../../../solvers/lattice/step-bounds';
import type { Dynamics, OrderDynamics, Steps } from '../../../solvers/lattice/steps';
import type { Physics } from './physics';

/** The largest step times the largest rate of decay that each integrator bears. */
const STABLE_RANGE = { euler: 2, 'runge-kutta': 2.78 };
/** The viscous stress that lags as a force converges while it is no more than these multiples of the collision's. */
const GREATEST_OVER_COLLISION = { renewedEachOrderStep: 1.3, renewedEachFlowPair: 3 };
/** Denniston's τ of 0.56. The predictor–corrector needs more than ½. */
const PREDICTOR_VISCOSITY = 0.56 / 3;

/** A time or a length as the scenario's author would write it. */
export const shown = ({ scenario }: Physics, value: number, unit: string): string =>
  formatQuantity(value, scenario.units === 'reduced' ? '' : unit, 2);

/** The longest step with which Q alone is stable. */
export function stepLimitOf({ scenario: { scheme }, transport, stiffness }: Physics): number {
  return (
    STABLE_RANGE[scheme.kind === 'finite-difference' ? (scheme.integrator ?? 'euler') : 'euler'] /
    (transport.mobility * stiffness.total)
  );
}

/** The step over which the order lattice diffuses just as L1 does. */
const naturalStepOf = ({ scenario, transport, energy }: Physics): number =>
  scenario.grid.spacing ** 2 / (6 * transport.mobility * energy.l1);

/** The longest step that the planner would take, with the flow's response and advection allowed for. */
function safeStepOf(physics: Physics): number {
  const { scenario, transport, stiffness, energy } = physics;
  const { mobility, backflow, leastViscosity } = transport;
  const { kind } = scenario.scheme;
  // Backflow acts through central differences, which pass a quarter of the elastic stiffness at most.
  const backflowRate = (backflow.director * stiffness.elastic) / 4 + backflow.order * stiffness.bulk;
  // An active stress acts over a few of the lengths at which elasticity matches it.
  const activeSpeed = (4 * Math.sqrt(Math.abs(transport.activity) * energy.l1 * energy.order ** 3)) / leastViscosity;
  const speed = scenario.flow ? flowScales(scenario, leastViscosity).speed + activeSpeed : 0;
  const limit = Math.min(
    stepLimitOf(physics),
    kind === 'lattice-predictor-corrector' ? 2 / (backflowRate + mobility * stiffness.bulk) : 1 / backflowRate,
    (mobility * energy.l1) / speed ** 2,
    // Streaming reverses the shortest waves, so they bear only half the usual range.
    kind === 'lattice-bgk' ? 1 / (mobility * stiffness.bulk) : Infinity,
  );
  return Math.min(STABILITY_MARGIN * limit, kind === 'lattice-bgk' ? naturalStepOf(physics) : Infinity);
}

/** What long steps must know of Q's equation. */
function orderDynamicsOf({ scenario, transport, stiffness, energy }: Physics): OrderDynamics {
  const { mobility, backflow, leastViscosity, greatestViscosity } = transport;
  const [least, most] = stiffness.permittivities;
  const fieldRate = (mobility * stiffness.fieldEnergy) / (2 * energy.order ** 2);
  return {
    rate: mobility * stiffness.total,
    diffusivity: mobility * energy.l1,
    greatestDiffusivity: mobility * stiffness.greatestElastic,
    size: energy.order,
    screeningRate: scenario.drive.voltage ? (most / least - 1) * fieldRate + 2 * mobility * stiffness.polarisation : 0,
    greatestViscosity,
    // The stress takes the traceless part of the strain.
    soundViscosity: greatestViscosity,
    holds: [
      {
        viscosity: (leastViscosity * backflow.director) / mobility,
        rate: (mobility * stiffness.elastic) / 4 + fieldRate,
      },
      { viscosity: (leastViscosity * backflow.order) / mobility, rate: mobility * stiffness.bulk },
    ],
  };
}

export function dynamicsOf(physics: Physics): Dynamics {
  const { scenario, transport, stiffness, energy } = physics;
  const { mobility, density, isotropicViscosity, leastViscosity, greatestViscosity, activity, qianSheng, backflow } =
    transport;
  const { kind, timeStep = safeStepOf(physics) } = scenario.scheme;
  const lagging = GREATEST_OVER_COLLISION[kind === 'lattice-bgk' ? 'renewedEachFlowPair' : 'renewedEachOrderStep'];
  const gamma1 = (2 * energy.order ** 2) / mobility;
  return {
    density,
    viscosity: qianSheng ? Math.max(isotropicViscosity, greatestViscosity / lagging) : isotropicViscosity,
    leastViscosity,
    stableStep: timeStep / STABILITY_MARGIN,
    order: orderDynamicsOf(physics),
    times: ({ slowestMode }) => [
      {
        name: 'backflow',
        seconds: BACKFLOW_SHARE / (backflow.director * stiffness.greatestElastic * slowestMode),
        flowAlone: true,
      },
      { name: 'elastic relaxation', seconds: 1 / (mobility * stiffness.greatestElastic * slowestMode) },
      { name: 'chiral twist', seconds: 1 / (mobility * energy.l1 * energy.chirality ** 2), grows: true },
      { name: 'alignment by the field', seconds: gamma1 / stiffness.fieldEnergy, grows: true },
      { name: 'the active stress', seconds: leastViscosity / Math.abs(activity * energy.order), grows: true },
    ],
  };
}

/** The user's numerics over those that the scheme's paper fixes. */
function numericsOf({ scenario: { scheme, numerics } }: Physics): Numerics {
  if (scheme.kind === 'lattice-bgk') return { latticeViscosity: 1 / 6, ...numerics, collision: 'bgk' };
  if (scheme.kind === 'finite-difference') return numerics;
  return { latticeViscosity: PREDICTOR_VISCOSITY, ...numerics, collision: 'bgk', directorInterval: 1 };
}

/** The steps, and the numerics that they were chosen with. Throws an InputError for a step that cannot be stable. */
export function stepsOf(physics: Physics, measuredMode?: number): { steps: Steps; numerics: Numerics } {
  const { scenario } = physics;
  const { scheme } = scenario;
  const dynamics = dynamicsOf(physics);
  const free = scheme.kind === 'finite-difference' && !scheme.integrator && !scheme.timeStep;
  if (free && takesLongSteps(scenario, dynamics)) {
    return { steps: chooseLongSteps(scenario, dynamics, measuredMode), numerics: scenario.numerics };
  }
  const limit = stepLimitOf(physics);
  const safe = safeStepOf(physics);
  const refuse = (path: string, step: number, remedy: string): never => {
    throw InputError.at(
      path,
      `A step of ${shown(physics, step, 's')} is too large: on this grid Q is unstable beyond ${shown(physics, limit, 's')}. ${remedy}`,
    );
  };
  const { timeStep = 0 } = scenario.scheme;
  if (timeStep > limit) refuse('scheme.timeStep', timeStep, `Use ${shown(physics, safe, 's')} or less, or omit it.`);

  const numerics = numericsOf(physics);
  const steps = chooseFixedSteps({ ...scenario, numerics }, dynamics);
  const step = steps.interval * steps.units.time;
  if (step > limit) refuse('numerics', step, 'Lower the interval or the time compression, or omit them.');
  // The predictor–corrector's force does not lag, so it needs no flow steps in between.
  const moot = [
    'numerics',
    ...(scenario.scheme.kind === 'lattice-predictor-corrector' ? ['numerics.directorInterval'] : []),
  ];
  const warnings: Problem[] = steps.warnings.filter(({ path }) => !moot.includes(path));
  if (scenario.flow && step > safe / STABILITY_MARGIN) {
    const message = `With flow, a step of more than ${shown(physics, safe / STABILITY_MARGIN, 's')} may diverge. Omit this to let the planner choose.`;
    warnings.push({ path: timeStep ? 'scheme.timeStep' : 'numerics', message });
  }
  return { steps: { ...steps, warnings }, numerics };
}
