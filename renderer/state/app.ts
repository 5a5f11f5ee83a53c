import { create } from 'zustand';
import type { ComputeOptions } from '../../shared/compute/platform';
import type { AppInfo } from '../../shared/host/calls';
import type { Preferences } from '../../shared/host/payloads';
import type { Theme } from '../viewport/palette';
import { host } from './host';
import type { ReadonlyStore } from './store';

interface App {
  readonly info?: AppInfo;
  readonly theme: Theme;
  readonly compute: ComputeOptions;
  readonly materials: NonNullable<Preferences['materials']>;
  /** Whether this page can have a WebGPU device at all. Undefined until it is known. */
  readonly hasWebGpu?: boolean;
}

const store = create<App>(() => ({
  theme: 'dark',
  compute: { backend: 'auto', precision: 'f32' },
  materials: [],
}));
export const useApp: ReadonlyStore<App> = store;

export async function describeApp(): Promise<void> {
  const info = await host('app.describe', {});
  store.setState({ info, ...info.preferences });
}

export async function detectWebGpu(): Promise<void> {
  const adapter = await navigator.gpu?.requestAdapter().catch(() => null);
  store.setState({ hasWebGpu: Boolean(adapter) });
}

export function prefer(change: Preferences): Promise<void> {
  store.setState(change);
  return host('app.prefer', change);
}

/** What to run on: the user's choice, unless that is a GPU which this page does not have. */
export function chosenCompute(compute = store.getState().compute): ComputeOptions {
  const { hasWebGpu } = store.getState();
  return hasWebGpu === false ? { ...compute, backend: 'cpu' } : compute;
}
