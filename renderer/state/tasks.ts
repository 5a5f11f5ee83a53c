import type { Task } from '../../shared/solvers/model';
import { host } from './host';

const POLL_MS = 200;

/** Waits for work in the main process. If the signal fires, that work is cancelled and this throws. */
export async function awaitTask(task: string, { signal, onProgress }: Required<Task>): Promise<void> {
  while (!signal.aborted) {
    const { fraction, done } = await host('tasks.status', { task });
    if (done) return;
    onProgress(fraction);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
  await host('tasks.cancel', { task });
  signal.throwIfAborted();
}
