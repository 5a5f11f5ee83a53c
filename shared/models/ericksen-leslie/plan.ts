import { checkFitsCpu } from '../../compute/cpu/program';
import type { ComputeOptions } from '../../compute/platform';
import { cellCount } from '../../core/grid';
import { gridOf } from '../../scenario/boundaries';
import { viscositiesOf } from '../../scenario/materials/viscosities';
import { chooseFixedSteps } from '../../solvers/lattice/fixed-steps';
import { hasSolids } from '../../solvers/lattice/flow-scales';
import { STABILITY_MARGIN } from '../../solvers/lattice/step-bounds';
import type { Dynamics, Steps } from '../../solvers/lattice/steps';
import type { Plan } from '../../solvers/model';
import { checkScenario } from './checks';
import { energeticsOf } from './energetics';
import { buildProgram } from './program';
import type { EricksenLeslieScenario } from './schema';

/** Seconds per cell on one thread in f32, from `mesogen bench`. */
const COST = { flowStep: 7e-9, directorStep: 45e-9, stepAtRest: 20e-9, potentialPair: 25e-9 };
/** Keeps the error that inertia puts in the decay of a bend near 1%. */
const BACKFLOW_SHARE = 1 / 3;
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
  const { gamma1, leastRotational, least, collision } = viscositiesOf(scenario.material);
  const { chirality, greatestElastic, fieldEnergy, stiffness, smoothStiffness } = energeticsOf(scenario);
  return {
    density: scenario.material.density,
    viscosity: collision,
    leastViscosity: least,
    stableStep: 2 * Math.min(gamma1 / stiffness, scenario.flow ? leastRotational / smoothStiffness : Infinity),
    times({ slowestMode, gripped }) {
      const elastic = gamma1 / (greatestElastic * slowestMode);
      // With no wall to hold it, backflow has its full strength, and its lag shows in the rates of relaxation.
      const backflowRules = scenario.flow && !gripped;
      return [
        { name: 'elastic relaxation', seconds: elastic },
        { name: 'backflow', seconds: backflowRules ? (BACKFLOW_SHARE * elastic * leastRotational) / gamma1 : Infinity },
        { name: 'chiral twist', seconds: gamma1 / (scenario.material.k22 * chirality ** 2) },
        { name: 'alignment by the field', seconds: gamma1 / fieldEnergy },
      ];
    },
  };
}

export function planRun(scenario: EricksenLeslieScenario, compute: ComputeOptions): DirectorPlan {
  const warnings = checkScenario(scenario);
  const grid = gridOf(scenario);
  const steps = chooseFixedSteps(scenario, dynamicsOf(scenario));
  const { builder, potential } = buildProgram(scenario, steps);
  const channels = builder.channelCount + (hasSolids(scenario) ? 1 : 0);
  checkFitsCpu(grid, channels, compute.precision);

  const { gamma1 } = viscositiesOf(scenario.material);
  const { stiffness, fieldEnergy } = energeticsOf(scenario);
  const directorStep = steps.interval * steps.units.time;
  const relaxationStep = (STABILITY_MARGIN * 2 * gamma1) / stiffness;
  const { relaxFor, minimise } = scenario.initial;
  const iterations = minimise ? Math.min(minimise.maxIterations, ITERATIONS_PER_CELL * Math.max(...grid.cells)) : 0;
  const stepCost =
    (scenario.flow ? COST.directorStep + steps.interval * COST.flowStep : COST.stepAtRest) +
    (potential ? COST.potentialPair : 0);
  const startCost = COST.stepAtRest * (relaxFor / relaxationStep + iterations / 2);
  return {
    grid,
    steps,
    relaxationStep,
    fieldMotion: (directorStep * fieldEnergy) / gamma1,
    figures: steps.figures,
    warnings: [...warnings, ...steps.warnings],
    memoryBytes: cellCount(grid) * channels * (compute.precision === 'f32' ? 4 : 8),
    threadSeconds: cellCount(grid) * ((scenario.run.duration / directorStep) * stepCost + startCost),
  };
}
