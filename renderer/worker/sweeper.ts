import './no-eval';
import { expose } from 'comlink';
import type { ComputeOptions } from '../../shared/compute/platform';
import { referencedFiles } from '../../shared/run/parse';
import type { PointResult, SweepResults } from '../../shared/run/sweeps/result';
import { runSweep } from '../../shared/run/sweeps/run-sweep';
import type { Sweep } from '../../shared/run/sweeps/sweep';
import { browserPlatform } from './browser-platform';
import { connect, host } from './connection';

export interface SweepEvent {
  readonly point: number;
  readonly fraction: number;
  readonly result?: PointResult;
}

const PROGRESS_INTERVAL_MS = 200;
let stop = new AbortController();

const sweeper = {
  connect,

  /** Computes the points that have no result, and has the main process keep each as it ends. */
  async run(
    sweep: Sweep,
    known: SweepResults,
    compute: ComputeOptions,
    tell: (event: SweepEvent) => unknown,
    onNote: (text: string) => void,
  ): Promise<void> {
    stop = new AbortController();
    const { signal } = stop;
    const names = referencedFiles(sweep.points.map(({ document }) => document));
    const assets = new Map(await host('project.assets', { names }));
    let toldAt = 0;
    await runSweep(
      sweep,
      { platform: browserPlatform, compute, assets },
      {
        signal,
        known,
        onNote,
        onProgress(point, { phase, fraction }) {
          if (performance.now() - toldAt < PROGRESS_INTERVAL_MS) return;
          toldAt = performance.now();
          tell({ point, fraction: phase === 'running' ? fraction : 0 });
        },
        async onResult(point, result, last) {
          await host('sweeps.keep', { point, result, last });
          await tell({ point, fraction: 0, result });
        },
      },
    );
  },

  stop: (): void => stop.abort(),
};

export type Sweeper = typeof sweeper;

expose(sweeper);
