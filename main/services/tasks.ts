import { randomUUID } from 'node:crypto';
import { InputError } from '../../shared/core/errors';
import type { Task } from '../../shared/solvers/model';
import type { HandlersOf } from './dispatch';

interface Going {
  readonly stop: AbortController;
  readonly ended: Promise<void>;
  fraction: number;
  outcome?: { readonly error?: unknown };
}

/** Long work in the main process, whose progress the window asks for and which it can cancel. */
export class Tasks {
  private readonly going = new Map<string, Going>();

  readonly handlers: HandlersOf<'tasks'> = {
    'tasks.status': ({ task }) => {
      const { fraction, outcome } = this.find(task);
      if (outcome) this.going.delete(task);
      if (outcome?.error) throw outcome.error;
      return { fraction, done: outcome !== undefined };
    },
    'tasks.cancel': ({ task }) => this.cancel(task),
  };

  start(work: (task: Required<Task>) => Promise<void>): string {
    const [id, stop] = [randomUUID(), new AbortController()];
    const onProgress = (fraction: number): void => void Object.assign(task, { fraction });
    const ended = Promise.resolve()
      .then(() => work({ signal: stop.signal, onProgress }))
      .then(
        () => void Object.assign(task, { outcome: {} }),
        (error: unknown) => void Object.assign(task, { outcome: { error } }),
      );
    const task: Going = { stop, ended, fraction: 0 };
    this.going.set(id, task);
    return id;
  }

  async cancelAll(): Promise<void> {
    await Promise.all([...this.going.keys()].map((id) => this.cancel(id)));
  }

  private async cancel(id: string): Promise<void> {
    const task = this.going.get(id);
    task?.stop.abort();
    await task?.ended;
    this.going.delete(id);
  }

  private find(id: string): Going {
    const task = this.going.get(id);
    if (!task) throw InputError.at('', 'That work was cancelled. Start it again.');
    return task;
  }
}
