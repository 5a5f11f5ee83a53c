import { checkFitsCpu } from '../../compute/cpu/program';
import type { ComputeOptions } from '../../compute/platform';
import { cellCount } from '../../core/grid';
import { formatQuantity } from '../../core/numbers';
import { facesOf, gridOf } from '../../scenario/boundaries';
import { viscositiesOf } from '../../scenario/materials/viscosities';
import { cellReynoldsWarnings } from '../../solvers/lattice/cell-reynolds';
import { accuracyWarnings } from '../../solvers/lattice/choose-steps';
import { chooseFixedSteps } from '../../solvers/lattice/fixed-steps';
import { hasSolids } from '../../solvers/lattice/flow-scales';
import { chooseLongSteps, takesLongSteps } from '../../solvers/lattice/long/plan';
import { expectedStepCount } from '../../solvers/lattice/long/step-count';
import { shearLayerWarnings } from '../../solvers/lattice/shear-layer';
import { BACKFLOW_SHARE, STABILITY_MARGIN } from '../../solvers/lattice/step-bounds';
import type { Dynamics, Steps } from '../../solvers/lattice/steps';
import type { Plan } from '../../solvers/model';
import { checkScenario } from './checks';
import { energeticsOf } from './energetics';
import { buildProgram } from './program';
import type { EricksenLeslieScenario } from './schema';

/** Seconds per cell on one thread in f32, from `mesogen bench`. */
const COST = {
  flowStep: 7e-9,
  directorStep: 45e-9,
  stepAtRest: 20e-9,
  potentialPair: 25e-9,
  longStepWithOpenFaces: 150e-9,
};
/** A minimisation takes about this many iterations for each cell along the box. */
const ITERATIONS_PER_CELL = 30;

export interface DirectorPlan extends Plan {
  readonly steps: Steps;
  /** The longest step of relaxation without flow, in seconds. */
  readonly relaxationStep: number;
  /** The share of its fastest time that the director may move in one step, which the potential must keep up with. */
  readonly fieldMotion: number;
}

function dynamicsOf(scenario: EricksenLeslieScenario): Dynamics {
  const { material, flow, drive } = scenario;
  const { gamma1, leastRotational, least, greatest, greatestHeld, collision } = viscositiesOf(material);
  const { chirality, greatestElastic, fieldEnergy, stiffness, smoothStiffness, screening } = energeticsOf(scenario);
  return {
    density: material.density,
    viscosity: collision,
    leastViscosity: least,
    stableStep: 2 * Math.min(gamma1 / stiffness, flow ? leastRotational / smoothStiffness : Infinity),
    order: {
      rate: stiffness / gamma1,
      diffusivity: Math.min(material.k11, material.k22, material.k33) / gamma1,
      greatestDiffusivity: greatestElastic / gamma1,
      size: 1,
      screeningRate: drive.voltage ? screening / gamma1 : 0,
      greatestViscosity: greatest,
      soundViscosity: (material.alpha4 + Math.max(0, material.alpha1 + material.alpha5 + material.alpha6)) / 2,
      // The flow acts through central differences, which pass a quarter of the elastic stiffness at most.
      holds: [{ viscosity: greatestHeld - greatest, rate: (smoothStiffness / 4 + fieldEnergy) / gamma1 }],
    },
    times({ slowestMode, gripped }) {
      const elastic = gamma1 / (greatestElastic * slowestMode);
      // Walls hold back the flow of the slowest wave alone. The next has its full backflow, at four times the rate.
      const withBackflow = gripped
        ? (elastic * leastRotational * least) / (4 * (gamma1 - leastRotational) * collision)
        : (BACKFLOW_SHARE * elastic * leastRotational) / gamma1;
      return [
        { name: 'elastic relaxation', seconds: elastic },
        { name: 'backflow', seconds: flow ? withBackflow : Infinity, flowAlone: gripped },
        { name: 'chiral twist', seconds: gamma1 / (material.k22 * chirality ** 2), grows: true },
        { name: 'alignment by the field', seconds: gamma1 / fieldEnergy, grows: true },
      ];
    },
  };
}

/** Seconds for each cell over the whole run. */
function runningCost(scenario: EricksenLeslieScenario, { long, interval, units }: Steps, sweeps: number): number {
  const { flow, run, boundaries } = scenario;
  const stepCost = flow ? COST.directorStep : COST.stepAtRest;
  const others = (flow ? interval * COST.flowStep : 0) + (sweeps * COST.potentialPair) / 2;
  if (!long) return (run.duration * (stepCost + others)) / (interval * units.time);
  const open = flow && facesOf(boundaries).some(({ condition: { kind } }) => kind === 'inlet' || kind === 'outlet');
  // A fixed step takes two evaluations of the rate. A long one takes about two besides its stages.
  const longStep = (stepCost * (long.expectedStages + 2)) / 2 + others + (open ? COST.longStepWithOpenFaces : 0);
  return expectedStepCount(scenario, long) * longStep;
}

/** `measuredMode` is the slowest viscous wave among the solids, once they are laid out. */
export function planRun(
  scenario: EricksenLeslieScenario,
  compute: ComputeOptions,
  measuredMode?: number,
): DirectorPlan {
  const warnings = checkScenario(scenario);
  const grid = gridOf(scenario);
  const dynamics = dynamicsOf(scenario);
  const steps = takesLongSteps(scenario, dynamics)
    ? chooseLongSteps(scenario, dynamics, measuredMode)
    : chooseFixedSteps(scenario, dynamics);
  const { builder, potential, long } = buildProgram(scenario, steps);
  const channels = builder.channelCount + (hasSolids(scenario) ? 1 : 0);
  checkFitsCpu(grid, channels, compute.precision);

  const { gamma1 } = viscositiesOf(scenario.material);
  const { stiffness, fieldEnergy } = energeticsOf(scenario);
  const directorStep = steps.interval * steps.units.time;
  const relaxationStep = (STABILITY_MARGIN * 2 * gamma1) / stiffness;
  const { relaxFor, minimise } = scenario.initial;
  const iterations = minimise ? Math.min(minimise.maxIterations, ITERATIONS_PER_CELL * Math.max(...grid.cells)) : 0;
  const sweeps = long?.sweeps.length ?? (potential ? 2 : 0);
  const startCost = COST.stepAtRest * (relaxFor / relaxationStep + iterations / 2);
  return {
    grid,
    steps,
    relaxationStep,
    fieldMotion: (directorStep * fieldEnergy) / gamma1,
    figures: steps.figures,
    warnings: [
      ...warnings,
      ...steps.warnings,
      ...accuracyWarnings(scenario, steps),
      ...[shearLayerWarnings, cellReynoldsWarnings].flatMap((check) =>
        check(scenario, dynamics, (metres) => formatQuantity(metres, 'm', 2), measuredMode),
      ),
    ],
    memoryBytes: cellCount(grid) * channels * (compute.precision === 'f32' ? 4 : 8),
    followsAccuracy: steps.long !== undefined,
    threadSeconds: cellCount(grid) * (runningCost(scenario, steps, sweeps) + startCost),
  };
}
