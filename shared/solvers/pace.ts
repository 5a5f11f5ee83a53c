import type { Problem } from '../core/errors';
import type { Task } from './model';

/** Work goes on for about this long before the event loop has a turn. */
export const PAUSE_MILLISECONDS = 80;

/** It outlasts a job, so that many short jobs in a row do not starve the event loop either. */
let lastPause = performance.now();

/** Does one piece of a job each time that it is asked, and yields the share of the job that is then done. */
export type Work = Iterator<number> | AsyncIterator<number>;

/** The one stepping loop: it reports progress, lets the event loop run, and stops between two pieces when cancelled. */
export async function paced(work: Work, { signal, onProgress }: Task = {}): Promise<void> {
  while (!signal?.aborted) {
    const piece = await work.next();
    if (piece.done) return;
    if (performance.now() - lastPause < PAUSE_MILLISECONDS / 2) continue;
    onProgress?.(piece.value);
    await new Promise((resolve) => setTimeout(resolve));
    lastPause = performance.now();
  }
}

/** The task for the part of a job that runs from the share `from` of it to `to`. */
export function partOfTask(task: Task | undefined, from: number, to: number): Task {
  return { signal: task?.signal, onProgress: (fraction) => task?.onProgress?.(from + fraction * (to - from)) };
}

export interface Goal {
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** How a solver carries out `initial.minimise`, which gives warnings, and `initial.relaxFor`. */
export interface Preparation {
  minimise(goal: Goal, task: Task): Promise<readonly Problem[]>;
  relax(duration: number, task: Task): Promise<void>;
}

/** Minimises and then relaxes a starting state, as far as the scenario asks for each. Gives warnings. */
export async function startUp(
  { minimise: goal, relaxFor }: { readonly minimise?: Goal; readonly relaxFor: number },
  preparation: Preparation,
  task?: Task,
): Promise<readonly Problem[]> {
  const minimiserShare = goal ? (relaxFor > 0 ? 0.5 : 1) : 0;
  const warnings = goal ? await preparation.minimise(goal, partOfTask(task, 0, minimiserShare)) : [];
  if (relaxFor > 0) await preparation.relax(relaxFor, partOfTask(task, minimiserShare, 1));
  return warnings;
}
