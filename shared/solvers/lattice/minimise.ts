import type { FieldSlot } from '../../compute/program';
import { type Problem, RunError } from '../../core/errors';
import type { Task } from '../model';
import type { Counters, Goal } from '../pace';
import { countersFrom } from '../pace';
import type { Stepping } from './clock';
import { BEFORE_START, parametersAt } from './parameters';

const ITERATIONS_PER_LOOK = 40;
/** Torques below these may be noise. If one has not fallen for PATIENCE iterations, it is. */
const ROUND_OFF_TORQUE = { f32: 1e-5, f64: 1e-13 };
const PATIENCE = 1000;

/** How a model descends its energy, in lattice units. */
export interface Descent {
  readonly step: number;
  /** One iteration. */
  readonly kernels: readonly string[];
  /** These store the size of each cell's torque in `torques`. */
  readonly measuring: readonly string[];
  readonly torques: FieldSlot;
  /** The torque that a tolerance of 1 stands for. */
  readonly torqueUnit: number;
}

/**
 * Accelerated descent. The momentum grows towards 1, as Nesterov prescribes, and starts again whenever the torque has
 * grown well past its least since the last start: the sign that the director has overshot.
 */
export async function minimise(
  { scenario, program, pacer }: Stepping,
  { step, kernels, measuring, torques, torqueUnit }: Descent,
  { tolerance, maxIterations }: Goal,
  counters: Counters,
  task: Task,
): Promise<Problem[] | undefined> {
  const now = countersFrom(counters, {
    iteration: 0,
    sinceLook: 0,
    run: 0,
    leastSquares: Infinity,
    firstTorque: 0,
    progress: 0,
    bestTorque: Infinity,
    bestIteration: 0,
  });
  const iterate = (): void => {
    program.setParameters(parametersAt(scenario.drive, BEFORE_START, step, now.run / (now.run + 3)));
    program.dispatch(kernels);
    now.run++;
    now.sinceLook++;
  };

  for (; ; now.iteration += ITERATIONS_PER_LOOK) {
    const { iteration } = now;
    await pacer.run(ITERATIONS_PER_LOOK - now.sinceLook, iterate, { signal: task.signal });
    if (now.sinceLook < ITERATIONS_PER_LOOK) return undefined;
    now.sinceLook = 0;
    program.dispatch(measuring);
    let [largest, squares] = [0, 0];
    for (const torque of await program.read(torques)) {
      largest = Math.max(largest, torque / torqueUnit);
      squares += torque * torque;
    }
    if (!Number.isFinite(largest)) {
      throw new RunError('The minimisation diverged. Refine the grid, weaken the field, or use relaxFor instead.');
    }
    if (largest <= tolerance) return [];
    if (largest < now.bestTorque) Object.assign(now, { bestTorque: largest, bestIteration: iteration });
    const { precision } = program.device;
    if (largest < ROUND_OFF_TORQUE[precision] && iteration - now.bestIteration >= PATIENCE) {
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
    now.leastSquares = Math.min(now.leastSquares, squares);
    if (squares > 2 * now.leastSquares) Object.assign(now, { run: 0, leastSquares: Infinity });
    now.firstTorque ||= largest;
    const share = Math.log(now.firstTorque / largest) / Math.log(now.firstTorque / tolerance) || 0;
    now.progress = Math.max(now.progress, share);
    task.onProgress?.(Math.max(now.progress, iteration / maxIterations));
  }
}
