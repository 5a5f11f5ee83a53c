import type { GridProgram } from '../../compute/program';
import type { Task } from '../model';
import type { Counters } from '../pace';
import { countersFrom, PAUSE_MILLISECONDS, paced, partOfTask } from '../pace';

/** Queues steps on a device in batches that last a moment each, and waits for one batch before it queues the next. */
export class Pacer {
  private batch = 1;

  constructor(private readonly program: GridProgram) {}

  /** `step` only queues work; nothing is read back here. */
  run(steps: number, step: () => void, task?: Task): Promise<void> {
    return paced(this.batches(steps, step), task);
  }

  /** Runs those of the steps that `counters` does not record as done, and records them. */
  runRest(steps: number, step: () => void, counters: Counters, task?: Task): Promise<void> {
    const now = countersFrom(counters, { done: 0 });
    const counted = (): void => {
      step();
      now.done++;
    };
    return this.run(steps - now.done, counted, partOfTask(task, now.done / steps, 1));
  }

  private async *batches(steps: number, step: () => void): AsyncIterator<number> {
    for (let done = 0; done < steps; ) {
      const size = Math.min(this.batch, steps - done);
      const began = performance.now();
      for (let i = 0; i < size; i++) step();
      await this.program.finish();
      done += size;
      const fitting = Math.floor((size * PAUSE_MILLISECONDS) / (performance.now() - began + 0.1));
      this.batch = Math.max(1, Math.min(fitting, 4 * this.batch));
      yield done / steps;
    }
  }
}
