import { StepFailure } from '../core/errors';
import { nextTurn } from '../core/next-turn';
import { giveTurn } from '../solvers/pace';
import type { FrameRecord, FrameTask, ReachedFrame, ResumePoint, Run, RunProgress } from './run';
import { DEFAULT_CHECKPOINT_SECONDS } from './schedule';
import { storedPart } from './stored-fields';

export interface DriveOptions extends FrameTask {
  /** Each frame in order, whole. The run waits for it. */
  readonly onFrame?: (record: FrameRecord) => void | Promise<void>;
  /** Called while the run rests at a frame that is not yet stored, which is the moment to change or to stop it. */
  readonly atFrame?: (index: number) => void | Promise<void>;
  /**
   * Each frame in order, with the fields that the scenario asks to keep. The run goes on meanwhile, but no further than
   * the next frame or checkpoint, so a slow disk cannot pile frames up in memory.
   */
  readonly store?: (record: FrameRecord) => void | Promise<void>;
  /** Called at the first frame, at regular intervals before and after it, and where the run stops or ends. */
  readonly onCheckpoint?: (point: ResumePoint) => void | Promise<void>;
  /** Wall seconds between checkpoints, kept even where a single frame takes longer. */
  readonly checkpointSeconds?: number;
}

/** Waits a turn, in which the next steps are queued, so that a GPU computes while the frame is analysed. */
async function storeMeanwhile(
  run: Run,
  reached: ReachedFrame,
  store: NonNullable<DriveOptions['store']>,
): Promise<void> {
  const { finished, scenario } = run;
  await nextTurn();
  await store(storedPart(reached.record(), scenario.run, finished));
}

/** Takes a run to its end, or until the signal fires; it can then be driven again. The caller disposes of the run. */
export async function drive(run: Run, options: DriveOptions = {}): Promise<'finished' | 'stopped'> {
  const { signal, onProgress, onFrame, atFrame, store, onCheckpoint } = options;
  const { checkpointSeconds = DEFAULT_CHECKPOINT_SECONDS } = options;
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
    let storing: Promise<void> | undefined;
    try {
      do {
        const reached = await run.reachFrame({ signal: leg.signal, onProgress: report });
        await storing;
        if (reached) await onFrame?.(reached.record());
        if (reached) await atFrame?.(reached.index);
        // Lets timers and signals in, however short the frames are.
        await giveTurn();
        storing = reached && store && storeMeanwhile(run, reached, store);
        storing?.catch(endLeg);
      } while (begun && !run.finished && !leg.signal.aborted);
      await storing;
    } catch (error) {
      // The last good frame is kept. If that fails too, it is the earlier failure.
      await storing;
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
