import type { Problem } from '../core/errors';
import type { Json } from '../core/frame';
import { nextTurn } from '../core/next-turn';
import type { Checkpoint, Task } from './model';

/** A piece of work lasts about this long at most. */
export const PAUSE_MILLISECONDS = 80;

/** Between two reports the event loop has more turns, so that a frame's files are written while the next is computed. */
const TURN_MILLISECONDS = 5;

/** These outlast a job, so that many short jobs in a row do not starve the event loop either. */
let lastReport = performance.now();
let lastTurn = lastReport;

/** Lets timers, signals and files in. */
export async function giveTurn(): Promise<void> {
  await nextTurn();
  lastTurn = performance.now();
}

/** Does one piece of a job each time that it is asked, and yields the share of the job that is then done. */
export type Work = Iterator<number> | AsyncIterator<number>;

/** The one stepping loop: it reports progress, lets the event loop run, and stops between two pieces when cancelled. */
export async function paced(work: Work, { signal, onProgress }: Task = {}): Promise<void> {
  while (!signal?.aborted) {
    const piece = await work.next();
    if (piece.done) return;
    const now = performance.now();
    const reports = now - lastReport >= PAUSE_MILLISECONDS / 2;
    if (reports) onProgress?.(piece.value);
    if (reports || now - lastTurn >= TURN_MILLISECONDS) await giveTurn();
    if (reports) lastReport = lastTurn;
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

/** The numbers by which one stage of a start goes on where it was cut. The stage updates them as it works. */
export type Counters = Record<string, number>;

/** How far a start has come. It is plain data, which a checkpoint keeps. */
export type StartProgress = {
  /** Until the stage is past `unset`, the fields do not hold the starting state. */
  stage: 'unset' | 'minimising' | 'relaxing' | 'done';
  counters: Counters;
  warnings: { path: string; message: string }[];
};

export const freshStart = (): StartProgress => ({ stage: 'unset', counters: {}, warnings: [] });

export const isPartlyStarted = ({ stage }: StartProgress): boolean => stage === 'minimising' || stage === 'relaxing';

/** Fills in the counters that a stage has not set yet, and gives the same object under their names. */
export const countersFrom = <Names extends string>(
  counters: Counters,
  initial: Record<Names, number>,
): Record<Names, number> => Object.assign(counters, { ...initial, ...counters });

/** Adds the progress of a start that was cut to a checkpoint, whose state must be a record. */
export const withStartProgress = (checkpoint: Checkpoint, progress: StartProgress): Checkpoint => ({
  ...checkpoint,
  state: { ...(checkpoint.state as Record<string, Json>), start: structuredClone(progress) },
});

export function startProgressOf({ state }: Checkpoint): StartProgress {
  return structuredClone((state as { readonly start?: StartProgress }).start) ?? freshStart();
}

/** How a solver carries out `initial.minimise` and `initial.relaxFor`. Each goes on from its counters. */
export interface Preparation {
  /** Gives warnings, or undefined if it was cut before its end. */
  minimise(goal: Goal, counters: Counters, task: Task): Promise<readonly Problem[] | undefined>;
  relax(duration: number, counters: Counters, task: Task): Promise<void>;
}

/** Minimises and then relaxes a starting state, as far as the scenario asks for each, going on from `progress`. */
export async function startUp(
  { minimise: goal, relaxFor }: { readonly minimise?: Goal; readonly relaxFor: number },
  preparation: Preparation,
  progress: StartProgress,
  task?: Task,
): Promise<void> {
  if (task?.signal?.aborted) return;
  const minimiserShare = goal ? (relaxFor > 0 ? 0.5 : 1) : 0;
  if (progress.stage !== 'relaxing') {
    progress.stage = 'minimising';
    const part = partOfTask(task, 0, minimiserShare);
    const warnings = goal ? await preparation.minimise(goal, progress.counters, part) : [];
    if (!warnings) return;
    Object.assign(progress, { stage: 'relaxing', counters: {}, warnings });
  }
  if (relaxFor > 0) await preparation.relax(relaxFor, progress.counters, partOfTask(task, minimiserShare, 1));
  if (!task?.signal?.aborted) progress.stage = 'done';
}
