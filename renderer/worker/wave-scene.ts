import { develop, planWaves } from '../../shared/drawing/microscope/waves';
import { type ExposureTask, exposeOnThreads, type StartWaveThread } from '../../shared/physics/optics/wave/expose';
import { sceneOf } from '../scene/build';
import { microscopeContribution, settingsOf } from '../scene/microscope';
import type { Scene, Subject } from '../scene/scene';
import type { Layers } from '../scene/settings';

const startThread: StartWaveThread = (order, onReport, onError) => {
  const worker = new Worker(new URL('./wave-thread.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }) => onReport(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onError(new Error(`Wave optics failed (${event.message}). Use rays, or a smaller box.`));
  };
  worker.postMessage(order);
  return () => worker.terminate();
};

const expose = exposeOnThreads(startThread, navigator.hardwareConcurrency);

/** The microscope's scene by wave optics. Other threads do the work, so this one stays free for the other views. */
export async function buildWaveScene(subject: Subject, layers: Layers, task: ExposureTask): Promise<Scene> {
  task.signal?.throwIfAborted();
  const settings = settingsOf(layers.microscope);
  const { job, framing } = planWaves(subject, settings);
  return sceneOf(subject, [microscopeContribution(develop(framing, await expose(job, task)), settings)]);
}
