import type { Platform, Thread, ThreadTask } from '../../shared/compute/platform';
import { SOLVER_CORES } from './cores';

function startThread(task: ThreadTask): Promise<Thread> {
  const worker = new Worker(new URL('./thread.ts', import.meta.url), { type: 'module' });
  return new Promise((resolve, reject) => {
    worker.onmessage = () => resolve({ terminate: () => worker.terminate() });
    worker.onerror = ({ message }) =>
      reject(new Error(`A solver thread did not start: ${message}. Use fewer threads.`));
    worker.postMessage(task);
  });
}

export const browserPlatform: Platform = {
  cores: SOLVER_CORES,
  gpu: async () => navigator.gpu,
  startThread,
};
