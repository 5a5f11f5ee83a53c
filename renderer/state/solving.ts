import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import type { ComputeOptions, Device } from '../../shared/compute/platform';
import { formatProblem } from '../../shared/core/errors';
import type { RunInfo } from '../../shared/formats/project-manifest';
import type { CallInput } from '../../shared/host/calls';
import type { RunProgress } from '../../shared/run/run';
import type { Task } from '../../shared/solvers/model';
import { problemInWords } from '../form/problem-wording';
import type { Solver, SolverEvent } from '../worker/solver';
import { chosenCompute } from './app';
import { announce, keepAwake } from './attention';
import { connectWorker } from './host';
import type { Change } from './live-edits';
import { notify, report } from './notices';
import { refreshProject } from './project';
import { addFrame, runOf, useRuns } from './runs';
import { useChecked } from './scenario';
import type { ReadonlyStore } from './store';

interface Solving {
  /** The run being computed. */
  readonly id?: string;
  readonly progress?: RunProgress;
  readonly secondsLeft?: number;
  readonly device?: Device;
}

const store = create<Solving>(() => ({}));
export const useSolving: ReadonlyStore<Solving> = store;

let worker: Remote<Solver> | undefined;
let job: Promise<void> = Promise.resolve();
let stopWanted = false;
let pace: { readonly clock: number; readonly progress: RunProgress } | undefined;

export const newSolverWorker = (): Worker =>
  new Worker(new URL('../worker/solver.ts', import.meta.url), { type: 'module' });

function solver(): Remote<Solver> {
  worker ??= connectWorker<Solver>(newSolverWorker());
  return worker;
}

function noteProgress(progress: RunProgress): void {
  const clock = performance.now() / 1000;
  if (pace?.progress.phase !== progress.phase) pace = { clock, progress };
  const rate = (progress.fraction - pace.progress.fraction) / (clock - pace.clock);
  store.setState({ progress, secondsLeft: rate > 0 ? (1 - progress.fraction) / rate : undefined });
}

const SHOWING_INTERVAL_MS = 100;
const unshown: (() => void)[] = [];

function showFrames(): void {
  for (const show of unshown.splice(0)) show();
}

/** A small run makes frames faster than the page can draw, so they are shown in batches, as the screen is ready. */
function showSoon(show: () => void): void {
  if (unshown.push(show) === 1) setTimeout(() => requestAnimationFrame(showFrames), SHOWING_INTERVAL_MS);
}

function onSolverEvent(id: string, event: SolverEvent): void {
  if (event.kind === 'frame') showSoon(() => addFrame(id, event.index, event.analysis));
  if (event.kind === 'progress' && store.getState().id === id) noteProgress(event.progress);
  if (event.kind === 'notice') notify('warning', event.text);
  if (event.kind === 'revised' || event.kind === 'opened') refreshProject().catch(report);
  if (event.kind !== 'opened') return;
  store.setState({ device: event.device });
  if (event.device.fallback) notify('warning', event.device.fallback);
  const { root, warnings } = useChecked.getState();
  const known = warnings.map(formatProblem);
  for (const warning of event.warnings) {
    if (!known.includes(formatProblem(warning))) notify('warning', problemInWords(root, warning));
  }
}

async function compute(id: string, oneFrame: boolean, changes: readonly Change[]): Promise<void> {
  pace = undefined;
  store.setState({ id, progress: undefined, secondsLeft: undefined });
  await solver()
    .advance(
      { id, compute: chosenCompute(), oneFrame, changes },
      proxy((event: SolverEvent) => onSolverEvent(id, event)),
    )
    .catch(report);
  showFrames();
  await refreshProject().catch(report);
  const run = runOf(useRuns.getState(), id);
  if (run?.status === 'finished' || run?.status === 'failed')
    announce(`${run.name} ${run.status}`, run.error ?? String(run.scenario.name ?? ''));
}

/** Computes a run and then, unless it was paused, those that wait in the queue. */
export function solve(id: string, { oneFrame = false, changes = [] as readonly Change[] } = {}): void {
  if (store.getState().id !== undefined) return;
  stopWanted = oneFrame;
  job = (async () => {
    const allowSleep = keepAwake();
    await compute(id, oneFrame, changes);
    for (const tried = new Set([id]); !stopWanted; ) {
      const next = useRuns.getState().runs.find((run) => run.status === 'queued' && !tried.has(run.id));
      if (!next) break;
      tried.add(next.id);
      await compute(next.id, false, []);
    }
    allowSleep();
    store.setState({ id: undefined, progress: undefined, secondsLeft: undefined });
  })();
}

/** Resolves once the run has stopped and its checkpoint is stored. */
export async function pause(): Promise<void> {
  stopWanted = true;
  await worker?.pause();
  await job;
}

export const changeRunning = (set: Change): Promise<void> => solver().change(set);

/** Frees a paused run's memory. It can still go on, from its checkpoint. */
export async function releaseSolver(): Promise<void> {
  if (store.getState().id === undefined) await worker?.release();
}

/** Replays a run up to a frame and queues a branch from there, unless the signal fires. The solver must be idle. */
export async function branchByReplay(
  request: CallInput<'runs.wayToFrame'>,
  compute: ComputeOptions,
  { signal, onProgress }: Task,
): Promise<RunInfo | undefined> {
  if (signal?.aborted) return undefined;
  const stop = (): void => void solver().pause();
  signal?.addEventListener('abort', stop);
  try {
    return await solver().branchByReplay(
      request,
      compute,
      proxy((fraction: number) => onProgress?.(fraction)),
    );
  } finally {
    signal?.removeEventListener('abort', stop);
  }
}
