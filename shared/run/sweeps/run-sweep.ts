import { outlastingLostGpu } from '../../compute/lost-gpu';
import type { ScenarioDocument } from '../../scenario/document';
import type { SimulationContext } from '../../solvers/model';
import { drive } from '../drive';
import { type FrameRecord, type FrameTask, Run, type RunProgress } from '../run';
import { failedPoint, finishedPoint, type PointResult, type SweepResults } from './result';
import type { Sweep } from './sweep';

/** Runs one point in memory. Gives undefined if the signal stopped it. */
async function runPoint(
  document: ScenarioDocument,
  context: SimulationContext,
  task: FrameTask & Pick<SweepTask, 'onNote'>,
): Promise<PointResult | undefined> {
  let run: Run | undefined;
  try {
    run = await Run.open(document, context);
    if (run.device.fallback) task.onNote?.(run.device.fallback);
    let last: FrameRecord | undefined;
    const onFrame = (record: FrameRecord): void => {
      last = record;
    };
    const outcome = await drive(run, { ...task, onFrame });
    return outcome === 'finished' && last ? finishedPoint(document, last) : undefined;
  } finally {
    run?.dispose();
  }
}

export interface SweepTask {
  readonly signal?: AbortSignal;
  /** Results from before, by point. Those points are not run again. */
  readonly known?: SweepResults;
  readonly onProgress?: (point: number, progress: RunProgress) => void;
  readonly onNote?: (text: string) => void;
  readonly onResult?: (point: number, result: PointResult) => void | Promise<void>;
}

/** Runs the missing points in turn, in memory. A point that fails does not stop the rest. */
export async function runSweep(sweep: Sweep, context: SimulationContext, task: SweepTask = {}): Promise<SweepResults> {
  const { signal, known, onProgress, onNote, onResult } = task;
  const results = sweep.points.map((_, point) => known?.[point]);
  for (const [point, { document }] of sweep.points.entries()) {
    if (results[point] || signal?.aborted) continue;
    const pointTask = { signal, onNote, onProgress: (now: RunProgress) => onProgress?.(point, now) };
    const result = await outlastingLostGpu(context.platform, context.compute, (platform) =>
      runPoint(document, { ...context, platform }, pointTask),
    ).catch(failedPoint);
    results[point] = result;
    if (result) await onResult?.(point, result);
  }
  return results;
}
