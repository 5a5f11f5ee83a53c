import { checkFitsCpu } from '../../../compute/cpu/program';
import type { ComputeOptions } from '../../../compute/platform';
import { cellCount } from '../../../core/grid';
import { gridOf } from '../../../scenario/boundaries';
import { cellReynoldsWarnings } from '../../../solvers/lattice/cell-reynolds';
import { accuracyWarnings } from '../../../solvers/lattice/choose-steps';
import { hasSolids } from '../../../solvers/lattice/flow-scales';
import { expectedStepCount } from '../../../solvers/lattice/long/step-count';
import { shearLayerWarnings } from '../../../solvers/lattice/shear-layer';
import { STABILITY_MARGIN } from '../../../solvers/lattice/step-bounds';
import type { Steps } from '../../../solvers/lattice/steps';
import type { Plan } from '../../../solvers/model';
import { coreWidening } from '../free-energy';
import type { QTensorScenario } from '../schema';
import { checkScenario } from './checks';
import { type Physics, physicsOf } from './physics';
import { buildProgram } from './program';
import { dynamicsOf, shown, stepsOf } from './steps';

/** Seconds per cell on one thread in f32, by the start of a kernel's name. */
const COSTS: readonly (readonly [RegExp, number])[] = [
  [/^(predict|correct)Populations/, 120e-9],
  [/^(moments|streamOrder)/, 30e-9],
  [
    /^(euler|rungeKutta|stageFrom|storeOrder|descend|storeSources|storeMolecular|crossFlux|renewLoads|collideOrder)/,
    16e-9,
  ],
  [/^(flow|sweep|storePolarisation)/, 8e-9],
  [/./, 3e-9],
];
/** Rows along x are computed in whole vectors. */
const LANES = 4;
/** A minimisation takes about this many iterations for each cell along the box. */
const ITERATIONS_PER_CELL = 30;

export interface TensorPlan extends Plan {
  readonly physics: Physics;
  readonly steps: Steps;
  /** The longest of Euler's steps without flow. */
  readonly relaxationStep: number;
}

const costOf = (kernels: readonly string[]): number =>
  kernels.reduce((sum, kernel) => sum + (COSTS.find(([start]) => start.test(kernel))?.[1] ?? 0), 0);

export function planRun(given: QTensorScenario, compute: ComputeOptions, measuredMode?: number): TensorPlan {
  const stated = physicsOf(given);
  const warnings = checkScenario(stated);
  const { steps, numerics } = stepsOf(stated, measuredMode);
  const physics = { ...stated, scenario: { ...stated.scenario, numerics } };
  const { scenario, energy, transport, stiffness } = physics;
  const grid = gridOf(scenario);
  const { builder, sequences, long } = buildProgram(physics, steps);
  const channels = builder.channelCount + (hasSolids(scenario) ? 1 : 0);
  checkFitsCpu(grid, channels, compute.precision);

  const stepCount = steps.long
    ? expectedStepCount(scenario, steps.long)
    : scenario.run.duration / (steps.interval * steps.units.time);
  const stepCost = long
    ? costOf(long.stages[0]) * (steps.long?.expectedStages ?? 0) +
      costOf(long.parts.sweeps[0]) * long.sweeps.length +
      costOf([...long.parts.begin, ...long.parts.end, ...long.parts.iterate, ...long.parts.track])
    : costOf(sequences.steps[0]);
  const relaxationStep = (STABILITY_MARGIN * 2) / (transport.mobility * stiffness.total);
  const { relaxFor, minimise } = scenario.initial;
  const iterations = minimise ? Math.min(minimise.maxIterations, ITERATIONS_PER_CELL * Math.max(...grid.cells)) : 0;
  const startCost = costOf(sequences.relaxation) * (relaxFor / relaxationStep + iterations);
  const computedCells = (cellCount(grid) / grid.cells[0]) * LANES * Math.ceil(grid.cells[0] / LANES);
  return {
    grid,
    physics,
    steps,
    relaxationStep,
    figures: [
      { name: 'equilibriumOrder', label: 'Equilibrium order', value: energy.order, unit: '' },
      { name: 'coreRadius', label: 'Radius of a defect core', value: stiffness.coreRadius, unit: 'm' },
      ...(scenario.landau.kind === 'grid'
        ? [{ name: 'coreWidening', label: 'Cores wider than life by', value: coreWidening(scenario), unit: '' }]
        : []),
      ...(['l1', 'l2', 'l3', 'l4'] as const)
        .filter((name) => energy[name] !== 0)
        .map((name) => ({ name, label: name.toUpperCase(), value: energy[name], unit: 'N' })),
      { name: 'mobility', label: 'Mobility', value: transport.mobility, unit: '1/Pa/s' },
      ...steps.figures,
    ],
    warnings: [
      ...warnings,
      ...steps.warnings,
      ...accuracyWarnings(scenario, steps),
      ...[shearLayerWarnings, cellReynoldsWarnings].flatMap((check) =>
        check(scenario, dynamicsOf(physics), (length) => shown(physics, length, 'm'), measuredMode),
      ),
    ],
    memoryBytes: cellCount(grid) * channels * (compute.precision === 'f32' ? 4 : 8),
    followsAccuracy: steps.long !== undefined,
    threadSeconds: computedCells * (stepCount * stepCost + startCost),
  };
}
