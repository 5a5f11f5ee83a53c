import type { FieldSlot } from '../../compute/program';
import type { Problem } from '../../core/errors';
import type { Frame } from '../../core/frame';
import { formatQuantity } from '../../core/numbers';
import { mobilityAmong } from '../../solvers/lattice/choose-steps';
import { flowSequence } from '../../solvers/lattice/flow';
import { slowestModeOf } from '../../solvers/lattice/long/mobility';
import { Pacer } from '../../solvers/lattice/pace';
import { potentialSequence } from '../../solvers/lattice/potential';
import { LatticeSimulation } from '../../solvers/lattice/simulation';
import type { Simulation, SimulationContext } from '../../solvers/model';
import { restore, save } from './checkpoint';
import { checkForDivergence } from './divergence';
import type { Engine } from './engine';
import { measure } from './measure';
import { planRun } from './plan';
import { buildProgram, STEP_AT_REST, STEP_IN_FLOW } from './program';
import { buildScene } from './scene';
import type { EricksenLeslieScenario } from './schema';
import { halfDefectWarning, reversedCell } from './signs/defects';
import { start } from './start';

/** The potential is to settle this many times faster than the field can turn the director. */
const POTENTIAL_LEAD = 50;

export async function openEngine(scenario: EricksenLeslieScenario, context: SimulationContext): Promise<Engine> {
  const estimate = planRun(scenario, context.compute);
  const scene = buildScene(scenario, context.assets);
  const mobility = mobilityAmong(scenario, estimate.steps, scene.solids?.owner);
  const plan = mobility ? planRun(scenario, context.compute, slowestModeOf(mobility)) : estimate;
  const fields = buildProgram(scenario, plan.steps, scene, mobility);
  const program = await fields.builder.open(context, scene.solids?.owner);
  return { scenario, plan, scene, fields, program, pacer: new Pacer(program) };
}

/** The kernels of one director step and its flow steps, after an even or an odd number of flow steps. */
export function coupledStep({ fields, plan }: Pick<Engine, 'fields' | 'plan'>, parity: number): string[] {
  const pairs = POTENTIAL_LEAD * plan.fieldMotion * (fields.potential?.pairsPerFold ?? 0);
  const potential = potentialSequence(fields.potential ? Math.max(1, pairs) : 0);
  if (!fields.flow) return [...STEP_AT_REST, ...potential];
  return [...STEP_IN_FLOW, ...flowSequence(parity, plan.steps.interval, plan.steps.averaged), ...potential];
}

/** Looks for half-integer defects that have appeared, unless the start already had them. */
function warningsIn({ scene }: Engine, { fields, grid, time }: Frame): Problem[] {
  const cell =
    scene.signs.warnings.length > 0 || time === 0
      ? undefined
      : reversedCell(fields.director.data, grid, scene.signs.seams);
  if (cell === undefined) return [];
  return [
    halfDefectWarning(
      `By t = ${formatQuantity(time, 's')} the director reverses from one cell to the next`,
      grid,
      cell,
    ),
  ];
}

export async function createSimulation(
  scenario: EricksenLeslieScenario,
  context: SimulationContext,
): Promise<Simulation> {
  const sequences = (engine: Engine): string[][] => [0, 1].map((parity) => coupledStep(engine, parity));
  const momentum = ({ fields }: Engine): FieldSlot => fields.prediction;
  const shownTime = (_: Engine, time: number): string => formatQuantity(time, 's', 4);
  const procedures = {
    sequences,
    start,
    momentum,
    measure,
    warningsIn,
    checkForDivergence,
    save,
    restore,
    orderName: 'director',
    shownTime,
  };
  return new LatticeSimulation(await openEngine(scenario, context), procedures);
}
