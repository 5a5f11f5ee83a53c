import { vi } from 'vitest';
import { Workspace } from '../../main/projects/workspace';
import { createServices } from '../../main/services/services';
import { until } from './cli';

/** What a worker's script has exposed. Here it runs in the page's thread, and is called without messages. */
const worker = vi.hoisted(() => ({ exposed: undefined }));
vi.mock('comlink', async (original) => ({
  ...(await original()),
  expose: (api) => Object.assign(worker, { exposed: api }),
  wrap: () => worker.exposed,
  proxy: (value) => value,
}));
vi.mock('../../renderer/worker/browser-platform', () => ({
  browserPlatform: { cores: 1, gpu: async () => undefined },
}));

const STATE = 'app dialogs link notices opening project reactions runs scenario session solving view'.split(' ');

/**
 * The window's state without its page, over the real services and the real solver. Every file dialog chooses
 * `projectPath`. Nothing follows an edit until `startReactions` is called.
 */
export async function loadWorkbench(home, projectPath) {
  const services = await createServices({ files: { choose: async () => projectPath } }, new Workspace(home));
  const gate = { holding: false, release: undefined };

  async function call(name, message) {
    if (name === 'runs.addFrame' && gate.holding) await new Promise((release) => Object.assign(gate, { release }));
    return services.dispatch(name, message);
  }

  vi.stubGlobal('window', { mesogen: { call } });
  vi.stubGlobal('Worker', class {});
  vi.stubGlobal('requestAnimationFrame', (callback) => setTimeout(callback));
  await import('../../renderer/worker/solver');
  const modules = [];
  for (const name of STATE) modules.push(await import(`../../renderer/state/${name}.ts`));

  return {
    ...Object.assign({}, ...modules),
    close: () => services.close(),

    /** Starts the solver, and does `action` while it is storing its next frame. */
    async duringRun(start, action) {
      gate.holding = true;
      try {
        await start();
        await until(() => gate.release, 'a frame', 20, 2);
        await action();
      } finally {
        gate.release?.();
        Object.assign(gate, { holding: false, release: undefined });
      }
    },
  };
}
