import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { CHANNELS } from '../../shared/host/bridge';
import { createHost } from '../../shared/host/client';
import { createElectron, launch } from './electron';

export const PATIENT = { timeout: 30_000, interval: 10 };

/** Gives each test a home of its own and the way to start the built main process in it. All are quit afterwards. */
export function useDesktop() {
  let home = '';
  const running = [];

  beforeEach(async () => {
    home = await realpath(await mkdtemp(join(tmpdir(), 'mesogen-electron-')));
  });

  afterEach(async () => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
    for (const app of running.splice(0)) await quit(app);
    await rm(home, { recursive: true, force: true });
  });

  async function quit({ window, state }) {
    if (!window.destroyed) window.destroy();
    await vi.waitFor(() => expect(state.ended).toBe(true), PATIENT);
  }

  async function shown(electron) {
    await vi.waitFor(() => expect(electron.state.windows[0]?.url).toBeDefined(), PATIENT);
    const host = createHost((name, message) => electron.invoke(CHANNELS.call, [name, message]));
    running.push({ ...electron, window: electron.state.windows[0], host });
    return running.at(-1);
  }

  async function startWith(electron, ...args) {
    await launch(electron, home, ...args);
    return shown(electron);
  }

  return { home: () => home, shown, quit, startWith, start: (...args) => startWith(createElectron(), ...args) };
}
