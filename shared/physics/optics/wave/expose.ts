import { type Exposure, WaveCamera } from './camera';
import { illuminationOf, type PlaneWave } from './illumination';
import type { WaveJob } from './job';

export interface ExposureTask {
  /** When it fires, the exposure throws its reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (fraction: number) => void;
}

/** A way to compute a picture: here, or on threads. */
export type Expose = (job: WaveJob, task?: ExposureTask) => Promise<Exposure>;

/** One thread's part of a picture. */
export interface WaveOrder {
  readonly job: WaveJob;
  readonly waves: readonly PlaneWave[];
}

/** A thread reports each wave that it has done, and at last their sum. */
export type WaveReport = 'wave' | Exposure;

/** Starts a thread that calls `fillOrder`, and gives the way to end it. */
export type StartWaveThread = (
  order: WaveOrder,
  onReport: (report: WaveReport) => void,
  onError: (error: Error) => void,
) => () => void;

/** Each thread holds its own copy of the cell's layers. */
const MOST_THREADS = 8;

export function fillOrder({ job, waves }: WaveOrder, report: (report: WaveReport) => void): void {
  const camera = new WaveCamera(job);
  for (const wave of waves) {
    camera.expose(wave);
    report('wave');
  }
  report(camera.exposure);
}

const LONGEST_TURN_MS = 50;

/** Computes on the calling thread, and lets its timers and signals in between waves. */
export const exposeHere: Expose = async (job, { signal, onProgress } = {}) => {
  const waves = illuminationOf(job);
  const camera = new WaveCamera(job);
  let restedAt = performance.now();
  for (const [done, wave] of waves.entries()) {
    signal?.throwIfAborted();
    camera.expose(wave);
    onProgress?.((done + 1) / waves.length);
    if (performance.now() - restedAt < LONGEST_TURN_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    restedAt = performance.now();
  }
  return camera.exposure;
};

/** Shares the plane waves among threads, which last for one picture. */
export function exposeOnThreads(start: StartWaveThread, cores: number): Expose {
  return async (job, { signal, onProgress } = {}) => {
    signal?.throwIfAborted();
    const waves = illuminationOf(job);
    const threads = Math.min(cores, MOST_THREADS, waves.length);
    const cleanUps: (() => void)[] = [];
    let done = 0;
    const part = (thread: number): Promise<Exposure> =>
      new Promise((resolve, reject) => {
        const [from, to] = [thread, thread + 1].map((edge) => Math.round((edge * waves.length) / threads));
        const onReport = (report: WaveReport): void =>
          report === 'wave' ? onProgress?.(++done / waves.length) : resolve(report);
        const onAbort = (): void => reject(signal?.reason);
        signal?.addEventListener('abort', onAbort);
        cleanUps.push(() => signal?.removeEventListener('abort', onAbort));
        cleanUps.push(start({ job, waves: waves.slice(from, to) }, onReport, reject));
      });
    try {
      const [sum, ...others] = await Promise.all(Array.from({ length: threads }, (_, thread) => part(thread)));
      for (const other of others) for (let at = 0; at < sum.length; at++) sum[at] += other[at];
      return sum;
    } finally {
      for (const cleanUp of cleanUps) cleanUp();
    }
  };
}
