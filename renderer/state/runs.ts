import { create } from 'zustand';
import type { Analysis } from '../../shared/core/frame';
import type { RunInfo } from '../../shared/formats/project-manifest';
import { parseQuantity } from '../../shared/scenario/units';
import { asRecord } from '../form/schema';
import { host } from './host';
import type { ReadonlyStore } from './store';

/** A run on show, with the analysis of each of its frames. */
export interface Shown {
  readonly id: string;
  readonly analyses: readonly Analysis[];
}

interface Runs {
  readonly runs: readonly RunInfo[];
  /** Without one, the views show the starting field of the scenario being edited. */
  readonly shown?: Shown;
  readonly compared?: Shown;
  /** The frame on show; undefined keeps to the latest. */
  readonly cursor?: number;
  readonly playing: boolean;
  /** The run that last left the view, as an edit makes a finished one do, and the frame that it was at. */
  readonly left?: { readonly id: string; readonly index: number };
}

const store = create<Runs>(() => ({ runs: [], playing: false }));
export const useRuns: ReadonlyStore<Runs> = store;

export const runOf = ({ runs }: Runs, id: string | undefined): RunInfo | undefined => runs.find((run) => run.id === id);
export const shownRun = (state: Runs): RunInfo | undefined => runOf(state, state.shown?.id);

/** The index of the frame on show, or −1. */
export function shownIndex({ shown, cursor }: Runs): number {
  const last = (shown?.analyses.length ?? 0) - 1;
  return Math.min(cursor ?? last, last);
}

export const shownAnalysis = (state: Runs): Analysis | undefined => state.shown?.analyses[shownIndex(state)];

export function indexNearest(analyses: readonly Analysis[], time: number): number {
  const gap = (index: number): number => Math.abs(analyses[index].time - time);
  return analyses.reduce((best, _, index) => (gap(index) < gap(best) ? index : best), 0);
}

export function seek(index: number, playing = false): void {
  const last = (store.getState().shown?.analyses.length ?? 0) - 1;
  store.setState(index >= last ? { cursor: undefined, playing: false } : { cursor: Math.max(0, index), playing });
}

export async function loadShown(id: string): Promise<Shown> {
  return { id, analyses: await host('runs.analyses', { run: id }) };
}

export function addFrame(id: string, index: number, analysis: Analysis): void {
  // A run that goes on from a checkpoint makes the frames after it again.
  const extended = (shown: Shown | undefined): Shown | undefined =>
    shown?.id === id && index <= shown.analyses.length
      ? { id, analyses: [...shown.analyses.slice(0, index), analysis] }
      : shown;
  store.setState(({ runs, shown, compared }) => ({
    runs: runs.map((run) => (run.id === id ? { ...run, frames: index + 1, time: analysis.time } : run)),
    shown: extended(shown),
    compared: extended(compared),
  }));
}

export const setRuns = (runs: readonly RunInfo[]): void => store.setState({ runs });
export const seekLatest = (): void => store.setState({ cursor: undefined, playing: false });
export const stopComparing = (): void => store.setState({ compared: undefined });

/** Puts a run on show at its latest frame, or with undefined the starting field. No run is compared with itself. */
export function setShown(shown: Shown | undefined): void {
  store.setState((state) => ({
    shown,
    cursor: undefined,
    playing: false,
    compared: state.compared?.id === shown?.id ? undefined : state.compared,
    left: state.shown ? { id: state.shown.id, index: shownIndex(state) } : state.left,
  }));
}

export const forgetLeftRun = (): void => store.setState({ left: undefined });

/** The frame of a run that is on show, or was when it left the view, or else its last. */
export function frameInMind(state: Runs, { id, frames }: RunInfo): number {
  if (state.shown?.id === id) return shownIndex(state);
  return state.left?.id === id ? state.left.index : frames - 1;
}

export async function toggleCompared(id: string): Promise<void> {
  store.setState({ compared: store.getState().compared?.id === id ? undefined : await loadShown(id) });
}

export function durationOf({ scenario }: RunInfo): number {
  const { duration } = asRecord(scenario.run);
  const parsed = typeof duration === 'string' ? parseQuantity(duration, 's') : { value: Number(duration) };
  return 'value' in parsed ? parsed.value : Number(duration);
}
