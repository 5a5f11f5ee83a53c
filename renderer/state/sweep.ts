import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import type { SavedSweep } from '../../shared/formats/project-manifest';
import type { CallInput } from '../../shared/host/calls';
import type { SweepResults } from '../../shared/run/sweeps/result';
import type { Sweep } from '../../shared/run/sweeps/sweep';
import type { SweepEvent, Sweeper } from '../worker/sweeper';
import { announce, keepAwake } from './attention';
import { useDialogs } from './dialogs';
import { connectWorker, host } from './host';
import { notify, report } from './notices';
import { refreshProject } from './project';
import type { ReadonlyStore } from './store';

export interface OpenSweep {
  readonly sweep: Sweep;
  /** Whether it is a convergence study. */
  readonly study: boolean;
  readonly results: SweepResults;
}

export type SweepRequest = Omit<CallInput<'sweeps.open'>, 'start'>;

interface Sweeping {
  readonly shown?: OpenSweep;
  /** Those that the project holds, the oldest first. */
  readonly saved?: readonly SavedSweep[];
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

async function open(request: SweepRequest, start: boolean): Promise<OpenSweep> {
  const { sweep, results } = await host('sweeps.open', { ...request, start });
  // A missing result arrives as null.
  const shown = { sweep, study: !Array.isArray(request.vary), results: results.map((result) => result ?? undefined) };
  store.setState({ shown });
  if (start) await listSweeps();
  return shown;
}

/** Shows a sweep with whatever results it has from before. */
export const showSweep = (request: SweepRequest): Promise<unknown> => inTurn(() => open(request, false));

export async function listSweeps(): Promise<void> {
  store.setState({ saved: await host('sweeps.list', {}) });
}

export async function removeSweep({ created }: SavedSweep): Promise<void> {
  await host('sweeps.remove', { created });
  await Promise.all([listSweeps(), refreshProject()]);
}

function onSweepEvent({ point, fraction, result }: SweepEvent): void {
  const { shown, going } = store.getState();
  if (!shown || !going) return;
  store.setState({
    going: { point, fraction },
    shown: result ? { ...shown, results: shown.results.with(point, result) } : shown,
  });
}

async function compute(request: SweepRequest): Promise<void> {
  const { sweep, results } = await open(request, true);
  const allowSleep = keepAwake();
  try {
    worker ??= connectWorker<Sweeper>(new Worker(new URL('../worker/sweeper.ts', import.meta.url), { type: 'module' }));
    const warn = proxy((text: string) => notify('warning', text));
    if (!stopWanted) await worker.run(sweep, results, request.compute, proxy(onSweepEvent), warn);
  } finally {
    allowSleep();
    await host('sweeps.end', {});
    await refreshProject();
  }
  if (stopWanted) return;
  announce('Sweep finished', sweep.title);
  if (!useDialogs.getState().sheet) notify('info', 'The sweep is finished. Its results are under Run, Sweep.');
}

export function startSweep(request: SweepRequest): void {
  if (store.getState().going) return;
  stopWanted = false;
  store.setState({ going: { fraction: 0 } });
  void inTurn(() =>
    compute(request)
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
  store.setState({ shown: undefined, saved: undefined });
}
