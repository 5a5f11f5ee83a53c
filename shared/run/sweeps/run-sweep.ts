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
): Promise<{ result: PointResult; last?: FrameRecord } | undefined> {
  let run: Run | undefined;
  try {
    run = await Run.open(document, context);
    if (run.device.fallback) task.onNote?.(run.device.fallback);
    let last: FrameRecord | undefined;
    const onFrame = (record: FrameRecord): void => {
      last = record;
    };
    const outcome = await drive(run, { ...task, onFrame });
    return outcome === 'finished' && last ? { result: finishedPoint(document, last), last } : undefined;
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
  /** A finished point comes with its last frame. */
  readonly onResult?: (point: number, result: PointResult, last?: FrameRecord) => void | Promise<void>;
}

/** Runs the missing points in turn, in memory. A point that fails does not stop the rest. */
export async function runSweep(sweep: Sweep, context: SimulationContext, task: SweepTask = {}): Promise<SweepResults> {
  const { signal, known, onProgress, onNote, onResult } = task;
  const results = sweep.points.map((_, point) => known?.[point]);
  for (const [point, { document }] of sweep.points.entries()) {
    if (results[point] || signal?.aborted) continue;
    const pointTask = { signal, onNote, onProgress: (now: RunProgress) => onProgress?.(point, now) };
    const ended = await outlastingLostGpu(context.platform, context.compute, (platform) =>
      runPoint(document, { ...context, platform }, pointTask),
    ).catch((error: unknown) => ({ result: failedPoint(error), last: undefined }));
    results[point] = ended?.result;
    if (ended) await onResult?.(point, ended.result, ended.last);
  }
  return results;
}
