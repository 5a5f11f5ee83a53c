import { viscositiesOf } from '../../scenario/materials/viscosities';
import { fitStep } from '../../solvers/fit-step';
import { partOf } from '../../solvers/lattice/builder';
import { type Descent, minimise } from '../../solvers/lattice/minimise';
import { BEFORE_START, parametersAt } from '../../solvers/lattice/parameters';
import { POTENTIAL_SWEEPS, potentialSequence } from '../../solvers/lattice/potential';
import { SLIVER_STIFFENING } from '../../solvers/lattice/solid-walls';
import type { Task } from '../../solvers/model';
import type { Counters, StartProgress } from '../../solvers/pace';
import { type Preparation, startUp } from '../../solvers/pace';
import { energeticsOf } from './energetics';
import type { Engine } from './engine';
import { DESCENT, MEASURE_TORQUE, STEP_AT_REST } from './program';

/** Factors of e by which a fresh solve cuts the potential's error. */
const POTENTIAL_FOLDS = 20;
const WALL_SETTLING = Array(40).fill(STEP_AT_REST[0]);
/** The step of the descent, over the stiffness. With momentum, 4/3 is the limit of stability. */
const DESCENT_STEP = 1.1;

/** Brings the potential and the soft walls into balance with the director as it stands. */
export async function settle({ scenario, fields, program, pacer }: Engine, task?: Task): Promise<void> {
  program.setParameters(parametersAt(scenario.drive, BEFORE_START, 0));
  if (fields.walls.directors.some(Boolean)) program.dispatch(WALL_SETTLING);
  const pairs = Math.ceil(POTENTIAL_FOLDS * (fields.potential?.pairsPerFold ?? 0));
  await pacer.run(pairs, () => program.dispatch(POTENTIAL_SWEEPS), { signal: task?.signal });
}

/** Sets the starting director, then minimises and relaxes it as the scenario asks, going on from `progress`. */
export async function start(
  engine: Engine,
  progress: StartProgress,
  task?: Task,
  relaxInLongSteps?: Preparation['relax'],
): Promise<void> {
  const { scenario, scene, fields, program } = engine;
  if (progress.stage === 'unset') {
    for (const slot of [fields.director, fields.prediction, ...fields.walls.directors]) {
      if (slot) program.write(slot, scene.director);
    }
    await settle(engine, task);
  }
  const preparation: Preparation = {
    minimise: (goal, counters, part) => minimise(engine, descentOf(engine), goal, counters, part),
    relax: relaxInLongSteps ?? ((duration, counters, part) => relax(engine, duration, counters, part)),
  };
  await startUp(scenario.initial, preparation, progress, task);
}

const withPotential = ({ fields }: Engine, kernels: readonly string[]): string[] => [
  ...kernels,
  ...potentialSequence(fields.potential ? Math.max(1, fields.potential.pairsPerFold / 2) : 0),
];

async function relax(engine: Engine, duration: number, counters: Counters, task: Task): Promise<void> {
  const { scenario, plan, program, pacer } = engine;
  const step = fitStep(plan.relaxationStep, duration);
  const kernels = withPotential(engine, STEP_AT_REST);
  program.setParameters(parametersAt(scenario.drive, BEFORE_START, step / plan.steps.units.time));
  await pacer.runRest(Math.round(duration / step), () => program.dispatch(kernels), counters, task);
}

function descentOf(engine: Engine): Descent {
  const { scenario, plan, fields } = engine;
  const { units } = plan.steps;
  const { stiffness, greatestElastic } = energeticsOf(scenario);
  return {
    step:
      (DESCENT_STEP * viscositiesOf(scenario.material).gamma1) /
      (stiffness * (engine.scene.walls?.distances ? SLIVER_STIFFENING : 1)) /
      units.time,
    kernels: withPotential(engine, DESCENT),
    measuring: MEASURE_TORQUE,
    torques: partOf(fields.measures, 0, 1),
    torqueUnit: greatestElastic / (units.stress * units.length ** 2),
  };
}
