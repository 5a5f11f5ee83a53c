import './no-eval';
import { expose } from 'comlink';
import type { ComputeOptions } from '../../shared/compute/platform';
import type { Fit } from '../../shared/run/fits/fit';
import type { FitProgress } from '../../shared/run/fits/progress';
import { searchFit } from '../../shared/run/fits/search';
import { traceIn } from '../../shared/run/fits/trace';
import { referencedFiles } from '../../shared/run/parse';
import { browserPlatform } from './browser-platform';
import { connect, host } from './connection';

/** The share of the present run that is done, and after each run where the search stands. */
export interface FitEvent {
  readonly fraction: number;
  readonly progress?: FitProgress;
}

const PROGRESS_INTERVAL_MS = 200;
let stop = new AbortController();

const fitter = {
  connect,

  async run(
    fit: Fit,
    from: FitProgress,
    compute: ComputeOptions,
    tell: (event: FitEvent) => unknown,
  ): Promise<FitProgress> {
    stop = new AbortController();
    const { signal } = stop;
    const assets = new Map(await host('project.assets', { names: referencedFiles(fit.document) }));
    let toldAt = 0;
    const trace = traceIn({ platform: browserPlatform, compute, assets }, fit, {
      signal,
      onProgress({ phase, fraction }) {
        if (performance.now() - toldAt < PROGRESS_INTERVAL_MS) return;
        toldAt = performance.now();
        tell({ fraction: phase === 'running' ? fraction : 0 });
      },
    });
    return searchFit(fit, trace, {
      signal,
      from,
      onProgress: async (progress) => void (await tell({ fraction: 0, progress })),
    });
  },

  stop: (): void => stop.abort(),
};

export type Fitter = typeof fitter;

expose(fitter);
