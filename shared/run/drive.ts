import { StepFailure } from '../core/errors';
import type { FrameRecord, FrameTask, ResumePoint, Run, RunProgress } from './run';

export const DEFAULT_CHECKPOINT_SECONDS = 30;

export interface DriveOptions extends FrameTask {
  /** Each frame in order. The run waits for it, so a slow disk cannot pile frames up in memory. */
  readonly onFrame?: (record: FrameRecord) => void | Promise<void>;
  /** Called at the first frame, at regular intervals before and after it, and where the run stops or ends. */
  readonly onCheckpoint?: (point: ResumePoint) => void | Promise<void>;
  /** Wall seconds between checkpoints, kept even where a single frame takes longer. */
  readonly checkpointSeconds?: number;
}

/** Takes a run to its end, or until the signal fires; it can then be driven again. The caller disposes of the run. */
export async function drive(run: Run, options: DriveOptions = {}): Promise<'finished' | 'stopped'> {
  const { signal, onProgress, onFrame, onCheckpoint, checkpointSeconds = DEFAULT_CHECKPOINT_SECONDS } = options;
  while (!run.finished && !signal?.aborted) {
    const { begun } = run;
    const leg = new AbortController();
    const endLeg = (): void => leg.abort();
    signal?.addEventListener('abort', endLeg);
    const startTimer = () => onCheckpoint && setTimeout(endLeg, Math.min(checkpointSeconds * 1000, 2 ** 31 - 1));
    let timer = begun ? startTimer() : undefined;
    const report = (progress: RunProgress): void => {
      // A start can be saved only from its first report on.
      timer ??= startTimer();
      onProgress?.(progress);
    };
    try {
      do {
        const record = await run.nextFrame({ signal: leg.signal, onProgress: report });
        if (record) await onFrame?.(record);
        // Lets timers and signals in, however short the frames are.
        await new Promise((resolve) => setTimeout(resolve));
      } while (begun && !run.finished && !leg.signal.aborted);
    } catch (error) {
      const lastGood = error instanceof StepFailure && onCheckpoint && (await run.save());
      if (lastGood) await onCheckpoint(lastGood);
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', endLeg);
    }
    const point = onCheckpoint && (await run.save());
    if (point) await onCheckpoint(point);
  }
  return run.finished ? 'finished' : 'stopped';
}
