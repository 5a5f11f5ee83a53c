import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import { InputError } from '../../shared/core/errors';
import { inFile } from '../../shared/formats/in-file';
import { readTable, type Table } from '../../shared/formats/tables/table';
import { type Fit, identityOfFit } from '../../shared/run/fits/fit';
import { MAX_TABLE_BYTES } from '../../shared/run/fits/measurements';
import type { FitProgress } from '../../shared/run/fits/progress';
import { messageOf } from '../format';
import type { FitEvent, Fitter } from '../worker/fitter';
import { chosenCompute } from './app';
import { announce, keepAwake } from './attention';
import { useDialogs } from './dialogs';
import { bytesOf } from './files';
import { connectWorker, host } from './host';
import { notify } from './notices';
import type { ReadonlyStore } from './store';
import { setFit, useView } from './view';

interface Fitting {
  /** The measured table that the view names, once it has been read. */
  readonly table?: Table;
  /** While a search runs: the share of its present run that is done. */
  readonly going?: { readonly fraction: number };
  /** Why the table could not be read, or the last search failed. */
  readonly failure?: string;
}

const store = create<Fitting>(() => ({}));
export const useFit: ReadonlyStore<Fitting> = store;

let worker: Remote<Fitter> | undefined;
let job: Promise<void> = Promise.resolve();

/** A short stand-in for a fit's identity, which holds all its measurements. */
export function fingerprintOf(fit: Fit): number {
  const identity = identityOfFit(fit);
  let hash = 0;
  for (let at = 0; at < identity.length; at++) hash = (Math.imul(hash, 16777619) ^ identity.charCodeAt(at)) | 0;
  return hash;
}

/** Reads the table that the view names from the project. */
export async function loadTable(): Promise<void> {
  const { file } = useView.getState().fit;
  store.setState({ table: undefined, failure: undefined });
  if (file === null) return;
  try {
    const [found] = await host('project.assets', { names: [file] });
    if (!found) throw InputError.at(file, 'The project no longer holds this table. Choose it again.');
    store.setState({ table: inFile(file, () => readTable(found[1])) });
  } catch (error) {
    store.setState({ failure: messageOf(error) });
  }
}

/** Keeps a measured table in the project, if it can be read. */
export async function addTable(upload: File): Promise<void> {
  try {
    const bytes = await bytesOf(upload, MAX_TABLE_BYTES);
    const table = inFile(upload.name, () => readTable(bytes));
    const file = await host('project.addAsset', { name: upload.name, bytes });
    setFit({ file, timeColumn: '', valueColumn: '', timeUnit: '', valueUnit: '' });
    store.setState({ table, failure: undefined });
  } catch (error) {
    store.setState({ failure: messageOf(error) });
  }
}

async function search(fit: Fit, from: FitProgress, scenario: Fit['document']): Promise<void> {
  const fingerprint = fingerprintOf(fit);
  const onEvent = ({ fraction, progress }: FitEvent): void => {
    if (store.getState().going) store.setState({ going: { fraction } });
    if (progress) setFit({ search: { scenario, fingerprint, progress } });
  };
  onEvent({ fraction: 0, progress: from });
  worker ??= connectWorker<Fitter>(new Worker(new URL('../worker/fitter.ts', import.meta.url), { type: 'module' }));
  const { status } = await worker.run(fit, from, chosenCompute(), proxy(onEvent));
  if (status === 'searching') return;
  announce('Fit finished', fit.title);
  if (!useDialogs.getState().sheet) notify('info', 'The fit has ended. Its result is under Run, Fit to Measurements.');
}

/** Searches on from a state. That state is kept with the view after each run, beside the scenario that it belongs to. */
export function startFit(fit: Fit, from: FitProgress, scenario: Fit['document']): void {
  if (store.getState().going) return;
  store.setState({ going: { fraction: 0 }, failure: undefined });
  const allowSleep = keepAwake();
  job = search(fit, from, scenario)
    .catch((error: unknown) => {
      store.setState({ failure: messageOf(error) });
      if (useDialogs.getState().sheet?.kind !== 'fit') notify('error', messageOf(error));
    })
    .finally(() => {
      allowSleep();
      store.setState({ going: undefined });
    });
}

export async function stopFit(): Promise<void> {
  await worker?.stop();
  await job;
}
