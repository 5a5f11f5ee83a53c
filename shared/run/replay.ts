import { RunError } from '../core/errors';
import type { ScenarioDocument } from '../scenario/document';
import type { SimulationContext, Task } from '../solvers/model';
import { giveTurn } from '../solvers/pace';
import { type FrameRecord, type ResumePoint, Run, type RunProgress } from './run';
import { frameInterval } from './schedule';

/** The stretch of a stored run that leads to one of its frames. */
export interface Replay {
  readonly document: ScenarioDocument;
  /** The checkpoint before the frame. Without one, the run is replayed from its start. */
  readonly resume?: ResumePoint;
  /** The time of the frame. */
  readonly time: number;
}

/** A frame with all that a run needs to go on from it. */
export interface StateAtFrame {
  readonly record: FrameRecord;
  readonly point: ResumePoint;
}

/** Computes a stored frame again, to get the whole state at it. Gives undefined if the signal fires. */
export async function replay(
  { document, resume, time }: Replay,
  context: SimulationContext,
  { signal, onProgress }: Task = {},
): Promise<StateAtFrame | undefined> {
  const run = await Run.open(document, context, resume);
  const from = run.time;
  const report = (progress: RunProgress): void =>
    onProgress?.(time > from ? (progress.time - from) / (time - from) : 0);
  try {
    while (!run.finished) {
      const record = await run.nextFrame({ signal, onProgress: report });
      await giveTurn();
      if (signal?.aborted) return undefined;
      if (!record || record.frame.time < time - frameInterval(run.scenario.run) / 2) continue;
      const point = await run.save();
      if (point) return { record, point };
    }
    throw new RunError('The replay settled before it reached this frame. Branch from an earlier one.');
  } finally {
    run.dispose();
  }
}
