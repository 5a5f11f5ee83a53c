import type { Platform, Thread, ThreadTask } from '../../shared/compute/platform';
import { SOLVER_CORES } from './cores';

async function startThread(task: ThreadTask): Promise<Thread> {
  if (!crossOriginIsolated) throw new Error('The page is not cross-origin isolated, so it cannot share memory.');
  const worker = new Worker(new URL('./thread.ts', import.meta.url), { type: 'module' });
  try {
    await new Promise((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = ({ message }) => reject(new Error(message ?? 'The script of a thread did not load.'));
      worker.postMessage(task);
    });
  } catch (error) {
    worker.terminate();
    throw error;
  }
  return { terminate: () => worker.terminate() };
}

export const browserPlatform: Platform = {
  cores: SOLVER_CORES,
  gpu: async () => navigator.gpu,
  startThread,
};
