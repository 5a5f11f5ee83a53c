import type { Problem } from '../../errors';
import { RunError } from '../../errors';
import { partOf } from '../../lattice/builder';
import { partOfTask } from '../../lattice/pace';
import { BEFORE_START, parametersAt } from '../../lattice/parameters';
import { POTENTIAL_SWEEPS, potentialSequence } from '../../lattice/potential';
import { fitStep } from '../../lattice/steps';
import type { Task } from '../model';
import { energeticsOf } from './energetics';
import type { Engine } from './engine';
import { DESCENT, MEASURE_TORQUE, STEP_AT_REST } from './program';
import { viscositiesOf } from './viscosities';

/** Factors of e by which a fresh solve cuts the potential's error. */
const POTENTIAL_FOLDS = 20;
const WALL_SETTLING = Array(40).fill(STEP_AT_REST[0]);
const ITERATIONS_PER_LOOK = 40;
/** Torques below these may be noise. If one has not fallen for PATIENCE iterations, it is. */
const ROUND_OFF_TORQUE = { f32: 1e-5, f64: 1e-13 };
const PATIENCE = 1000;
/** The step of the descent, over the stiffness. With momentum, 4/3 is the limit of stability. */
const DESCENT_STEP = 1.1;

/** Brings the potential and the soft walls into balance with the director as it stands. */
export async function settle({ fields, program, pacer }: Engine, task?: Task): Promise<void> {
  if (fields.walls.directors.some(Boolean)) program.dispatch(WALL_SETTLING);
  const pairs = Math.ceil(POTENTIAL_FOLDS * (fields.potential?.pairsPerFold ?? 0));
  await pacer.run(pairs, () => program.dispatch(POTENTIAL_SWEEPS), { signal: task?.signal });
}

/** Sets the starting director, then minimises and relaxes it as the scenario asks. Gives warnings. */
export async function start(engine: Engine, task?: Task): Promise<Problem[]> {
  const { scenario, scene, fields, program } = engine;
  for (const slot of [fields.director, fields.prediction, ...fields.walls.directors]) {
    if (slot) program.write(slot, scene.director);
  }
  await settle(engine, task);
  const { minimise: goal, relaxFor } = scenario.initial;
  const split = !goal ? 0 : relaxFor > 0 ? 0.5 : 1;
  const warnings = goal ? await minimise(engine, goal, partOfTask(task, 0, split)) : [];
  if (relaxFor > 0) await relax(engine, relaxFor, partOfTask(task, split, 1));
  return warnings;
}

const withPotential = ({ fields }: Engine, kernels: readonly string[]): string[] => [
  ...kernels,
  ...potentialSequence(fields.potential ? Math.max(1, fields.potential.pairsPerFold / 2) : 0),
];

async function relax(engine: Engine, duration: number, task: Task): Promise<void> {
  const { scenario, plan, program, pacer } = engine;
  const step = fitStep(plan.relaxationStep, duration);
  const kernels = withPotential(engine, STEP_AT_REST);
  program.setParameters(parametersAt(scenario.drive, BEFORE_START, step / plan.steps.units.time));
  await pacer.run(Math.round(duration / step), () => program.dispatch(kernels), task);
}

/**
 * Accelerated descent. The momentum grows towards 1, as Nesterov prescribes, and starts again whenever the torque has
 * grown well past its least since the last start: the sign that the director has overshot.
 */
async function minimise(
  engine: Engine,
  { tolerance, maxIterations }: { tolerance: number; maxIterations: number },
  task: Task,
): Promise<Problem[]> {
  const { scenario, plan, fields, program, pacer } = engine;
  const { units } = plan.steps;
  const { stiffness, greatestElastic } = energeticsOf(scenario);
  const step = (DESCENT_STEP * viscositiesOf(scenario.material).gamma1) / stiffness / units.time;
  const torqueUnit = greatestElastic / (units.stress * units.length ** 2);
  const kernels = withPotential(engine, DESCENT);
  let run = 0;
  let leastSquares = Infinity;
  let firstTorque: number | undefined;
  let progress = 0;
  let best = { torque: Infinity, iteration: 0 };
  const iterate = (): void => {
    program.setParameters(parametersAt(scenario.drive, BEFORE_START, step, run / (run + 3)));
    program.dispatch(kernels);
    run++;
  };

  for (let iteration = 0; !task.signal?.aborted; iteration += ITERATIONS_PER_LOOK) {
    await pacer.run(ITERATIONS_PER_LOOK, iterate, { signal: task.signal });
    program.dispatch(MEASURE_TORQUE);
    let [largest, squares] = [0, 0];
    for (const torque of await program.read(partOf(fields.measures, 0, 1))) {
      largest = Math.max(largest, torque / torqueUnit);
      squares += torque * torque;
    }
    if (!Number.isFinite(largest)) {
      throw new RunError('The minimisation diverged. Refine the grid, weaken the field, or use relaxFor instead.');
    }
    if (largest <= tolerance) break;
    if (largest < best.torque) best = { torque: largest, iteration };
    const { precision } = program.device;
    if (largest < ROUND_OFF_TORQUE[precision] && iteration - best.iteration >= PATIENCE) {
      const remedy = precision === 'f32' ? 'Use f64, or accept a wider tolerance.' : 'Accept a wider tolerance.';
      return [
        {
          path: 'initial.minimise',
          message: `Round-off keeps the largest torque at ${largest.toPrecision(2)}. ${remedy}`,
        },
      ];
    }
    if (iteration + ITERATIONS_PER_LOOK >= maxIterations) {
      const message = `The largest torque was still ${largest.toPrecision(2)} after ${maxIterations} iterations. Allow more, or accept a wider tolerance.`;
      return [{ path: 'initial.minimise', message }];
    }
    leastSquares = Math.min(leastSquares, squares);
    if (squares > 2 * leastSquares) [run, leastSquares] = [0, Infinity];
    firstTorque ??= largest;
    progress = Math.max(progress, Math.log(firstTorque / largest) / Math.log(firstTorque / tolerance) || 0);
    task.onProgress?.(Math.max(progress, iteration / maxIterations));
  }
  return [];
}
