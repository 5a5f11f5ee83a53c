import type { GridProgram } from '../../compute/program';
import type { Task } from '../model';

const BATCH_MILLISECONDS = 80;

/** Takes steps in batches that last a moment each, and lets the event loop run between them. */
export class Pacer {
  private batch = 1;
  private lastPause = performance.now();

  constructor(private readonly program: GridProgram) {}

  /** `step` only queues work; nothing is read back here. */
  async run(steps: number, step: () => void, { signal, onProgress }: Task = {}): Promise<void> {
    for (let done = 0; done < steps && !signal?.aborted; ) {
      const size = Math.min(this.batch, steps - done);
      const began = performance.now();
      for (let i = 0; i < size; i++) step();
      await this.program.finish();
      done += size;
      const fitting = Math.floor((size * BATCH_MILLISECONDS) / (performance.now() - began + 0.1));
      this.batch = Math.max(1, Math.min(fitting, 4 * this.batch));
      if (performance.now() - this.lastPause < BATCH_MILLISECONDS / 2) continue;
      onProgress?.(done / steps);
      await new Promise((resolve) => setTimeout(resolve, 0));
      this.lastPause = performance.now();
    }
  }
}

/** The task for the part of a job that runs from the share `from` of it to `to`. */
export function partOfTask(task: Task | undefined, from: number, to: number): Task {
  return { signal: task?.signal, onProgress: (fraction) => task?.onProgress?.(from + fraction * (to - from)) };
}
