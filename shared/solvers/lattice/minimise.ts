import type { FieldSlot } from '../../compute/program';
import { type Problem, RunError } from '../../core/errors';
import type { Task } from '../model';
import type { Goal } from '../pace';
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
  task: Task,
): Promise<Problem[]> {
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
    program.dispatch(measuring);
    let [largest, squares] = [0, 0];
    for (const torque of await program.read(torques)) {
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
