import type { GridProgram } from '../../../compute/program';
import { mobilityAmong } from '../../../solvers/lattice/choose-steps';
import { slowestModeOf } from '../../../solvers/lattice/long/mobility';
import { Pacer } from '../../../solvers/lattice/pace';
import type { SimulationContext } from '../../../solvers/model';
import { withFileWarnings } from '../scene';
import type { QTensorScenario } from '../schema';
import type { GridScenario } from './physics';
import { planRun, type TensorPlan } from './plan';
import { buildProgram, type TensorProgram } from './program';
import { buildGridScene, type GridScene } from './scene';

/** A compiled program with all that it was made from: what starting, stepping, measuring and saving share. */
export interface Engine {
  readonly scenario: GridScenario;
  readonly plan: TensorPlan;
  readonly scene: GridScene;
  readonly fields: TensorProgram;
  readonly program: GridProgram;
  readonly pacer: Pacer;
}

export async function openEngine(given: QTensorScenario, context: SimulationContext): Promise<Engine> {
  const estimate = planRun(given, context.compute);
  const { scenario } = estimate.physics;
  const scene = buildGridScene(scenario, context.assets);
  const mobility = mobilityAmong(scenario, estimate.steps, scene.solids?.owner);
  const plan = mobility ? planRun(given, context.compute, slowestModeOf(mobility)) : estimate;
  const fields = buildProgram(plan.physics, plan.steps, scene, mobility);
  const program = await fields.builder.open(context, scene.solids?.owner);
  return { scenario, plan: withFileWarnings(plan, scene), scene, fields, program, pacer: new Pacer(program) };
}
