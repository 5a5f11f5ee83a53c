import { Worker } from 'node:worker_threads';
import { type Expose, exposeOnThreads, type StartWaveThread } from '../../shared/physics/optics/wave/expose';

/** The build puts wave-thread.ts beside the command line's own file. */
const THREAD_FILE = 'wave-thread.js';

const startThread: StartWaveThread = (order, onReport, onError) => {
  const worker = new Worker(new URL(THREAD_FILE, import.meta.url), { workerData: order, execArgv: [] });
  worker.on('message', onReport).on('error', onError);
  return () => void worker.terminate();
};

export const exposeOnCores = (cores: number): Expose => exposeOnThreads(startThread, cores);
