import { fitStep } from '../../../solvers/fit-step';
import { partOf } from '../../../solvers/lattice/builder';
import { type Descent, minimise } from '../../../solvers/lattice/minimise';
import { BEFORE_START, parametersAt } from '../../../solvers/lattice/parameters';
import { SLIVER_STIFFENING } from '../../../solvers/lattice/solid-walls';
import type { Task } from '../../../solvers/model';
import type { Counters, StartProgress } from '../../../solvers/pace';
import { type Preparation, startUp } from '../../../solvers/pace';
import type { Engine } from './engine';
import { entriesOf } from './entries';

const WALL_ITERATIONS = 20;
/** In flow steps: so long that no surface viscosity holds a wall back. */
const FOR_EVER = 1e30;
/** The step of the descent, over the stiffness. With momentum, 4/3 is the limit of stability. */
const DESCENT_STEP = 1;

/** Brings the potential, and the walls if asked, into balance with Q as it stands. */
export async function settle(engine: Engine, time: number, withWalls: boolean, task?: Task): Promise<void> {
  const { scenario, fields, program, pacer } = engine;
  const { kernels, times } = fields.electric.fresh;
  const relaxWalls = (): void => {
    for (let iteration = 0; withWalls && iteration < WALL_ITERATIONS; iteration++)
      program.dispatch(fields.sequences.walls);
  };
  program.setParameters(parametersAt(scenario.drive, time, FOR_EVER));
  relaxWalls();
  await pacer.run(times, () => program.dispatch(kernels), { signal: task?.signal });
}

function descentOf({ plan, fields, scene }: Engine): Descent {
  const { units } = plan.steps;
  const { transport, stiffness, energy } = plan.physics;
  return {
    step:
      DESCENT_STEP /
      (transport.mobility * stiffness.total * units.time * (scene.walls?.distances ? SLIVER_STIFFENING : 1)),
    kernels: fields.sequences.descent,
    measuring: fields.sequences.residual,
    torques: partOf(fields.measures, 0, 1),
    torqueUnit: (Math.SQRT2 * energy.order * stiffness.greatestElastic) / (units.stress * units.length ** 2),
  };
}

async function relax(
  { scenario, plan, fields, program, pacer }: Engine,
  duration: number,
  counters: Counters,
  task: Task,
): Promise<void> {
  const step = fitStep(plan.relaxationStep, duration);
  program.setParameters(parametersAt(scenario.drive, BEFORE_START, step / plan.steps.units.time));
  await pacer.runRest(Math.round(duration / step), () => program.dispatch(fields.sequences.relaxation), counters, task);
}

/** Sets the starting Q, then minimises and relaxes it as the scenario asks, going on from `progress`. */
export async function start(
  engine: Engine,
  progress: StartProgress,
  task?: Task,
  relaxInLongSteps?: Preparation['relax'],
): Promise<void> {
  const { scenario, scene, fields, program } = engine;
  if (progress.stage === 'unset') {
    const entries = entriesOf(scene.q);
    for (const slot of [fields.order, fields.iterate, ...fields.walls]) if (slot) program.write(slot, entries);
    await settle(engine, BEFORE_START, true, task);
  }
  const preparation: Preparation = {
    minimise: (goal, counters, part) => minimise(engine, descentOf(engine), goal, counters, part),
    relax: relaxInLongSteps ?? ((duration, counters, part) => relax(engine, duration, counters, part)),
  };
  await startUp(scenario.initial, preparation, progress, task);
  program.dispatch(fields.sequences.preparation);
}
