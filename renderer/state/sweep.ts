import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import type { Vary } from '../../shared/host/payloads';
import type { SweepResults } from '../../shared/run/sweeps/result';
import type { Sweep } from '../../shared/run/sweeps/sweep';
import type { ScenarioDocument } from '../../shared/scenario/document';
import type { SweepEvent, Sweeper } from '../worker/sweeper';
import { chosenCompute } from './app';
import { announce, keepAwake } from './attention';
import { useDialogs } from './dialogs';
import { connectWorker, host } from './host';
import { notify, report } from './notices';
import type { ReadonlyStore } from './store';

export interface OpenSweep {
  readonly sweep: Sweep;
  /** Whether it is a convergence study. */
  readonly study: boolean;
  readonly results: SweepResults;
}

interface Sweeping {
  readonly shown?: OpenSweep;
  /** While it runs: the point being computed, and the share of that which is done. */
  readonly going?: { readonly point?: number; readonly fraction: number };
}

const store = create<Sweeping>(() => ({}));
export const useSweep: ReadonlyStore<Sweeping> = store;

export const doneCount = ({ results }: OpenSweep): number => results.filter(Boolean).length;

let worker: Remote<Sweeper> | undefined;
/** The main process has one sweep open at a time, so requests take turns. */
let turn: Promise<unknown> = Promise.resolve();
let stopWanted = false;

function inTurn(work: () => Promise<unknown>): Promise<unknown> {
  const done = turn.then(work);
  turn = done.catch(() => undefined);
  return done;
}

async function open(document: ScenarioDocument, vary: Vary, start: boolean): Promise<OpenSweep> {
  const { sweep, results } = await host('sweeps.open', { document, vary, compute: chosenCompute(), start });
  // A missing result arrives as null.
  const shown = { sweep, study: !Array.isArray(vary), results: results.map((result) => result ?? undefined) };
  store.setState({ shown });
  return shown;
}

/** Shows a sweep with whatever results it has from before. */
export const showSweep = (document: ScenarioDocument, vary: Vary): Promise<unknown> =>
  inTurn(() => open(document, vary, false));

function onSweepEvent({ point, fraction, result }: SweepEvent): void {
  const { shown, going } = store.getState();
  if (!shown || !going) return;
  store.setState({
    going: { point, fraction },
    shown: result ? { ...shown, results: shown.results.with(point, result) } : shown,
  });
}

async function compute(document: ScenarioDocument, vary: Vary): Promise<void> {
  const { sweep, results } = await open(document, vary, true);
  const allowSleep = keepAwake();
  try {
    worker ??= connectWorker<Sweeper>(new Worker(new URL('../worker/sweeper.ts', import.meta.url), { type: 'module' }));
    const warn = proxy((text: string) => notify('warning', text));
    if (!stopWanted) await worker.run(sweep, results, chosenCompute(), proxy(onSweepEvent), warn);
  } finally {
    allowSleep();
    await host('sweeps.end', {});
  }
  if (stopWanted) return;
  announce('Sweep finished', sweep.title);
  if (!useDialogs.getState().sheet) notify('info', 'The sweep is finished. Its results are under Run, Sweep.');
}

export function startSweep(document: ScenarioDocument, vary: Vary): void {
  if (store.getState().going) return;
  stopWanted = false;
  store.setState({ going: { fraction: 0 } });
  void inTurn(() =>
    compute(document, vary)
      .catch(report)
      .finally(() => store.setState({ going: undefined })),
  );
}

export async function stopSweep(): Promise<void> {
  stopWanted = true;
  await worker?.stop();
  await turn;
}

export async function forgetSweep(): Promise<void> {
  await stopSweep();
  store.setState({ shown: undefined });
}
