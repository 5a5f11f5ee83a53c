import { setImmediate as nextTurn } from 'node:timers/promises';
import { app } from 'electron';
import type { Services } from '../services/services';

/** However the quit began, it waits until the project is closed and its lock is gone. */
export function closeBeforeQuitting(services: Services): void {
  let state: 'open' | 'closing' | 'closed' = 'open';
  async function close(): Promise<void> {
    state = 'closing';
    await services.close().catch((error: unknown) => services.log.write(`The project did not close: ${error}`));
    // Electron ignores a quit until it has unwound from the one that was prevented, which is after the microtasks.
    await nextTurn();
    state = 'closed';
    app.quit();
  }
  app.on('will-quit', (event) => {
    if (state !== 'closed') event.preventDefault();
    if (state === 'open') void close();
  });
}
