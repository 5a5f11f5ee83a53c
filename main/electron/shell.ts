import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow } from 'electron';
import { CHANNELS, type Signal } from '../../shared/host/bridge';
import type { CommandId } from '../../shared/host/commands';
import type { Workspace } from '../projects/workspace';
import { loadPages } from '../server/pages';
import type { Desktop } from '../services/desktop';
import { createServices, type Services } from '../services/services';
import { electronDesktop } from './desktop';
import { carryCalls } from './ipc';
import { servePages } from './scheme';
import { lockDown } from './security';
import { createWindow } from './window';

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** The window, whose page is not yet loaded, joined to the services. */
export interface Shell {
  readonly window: BrowserWindow;
  readonly services: Services;
  signal(message: Signal): void;
  /** Has the page do what the user chose in the menu. */
  command(id: CommandId): Promise<void>;
}

export async function openShell(workspace: Workspace, overrides: Partial<Desktop> = {}): Promise<Shell> {
  await app.whenReady();
  lockDown();
  servePages(await loadPages(beside('../renderer')));
  const window = createWindow(beside('../preload/preload.cjs'));
  const desktop = electronDesktop(window, workspace, () => services.projectPath());
  const services: Services = await createServices({ ...desktop, ...overrides }, workspace);
  carryCalls(window, services);

  function signal(message: Signal): void {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.signal, message);
  }

  async function command(id: CommandId): Promise<void> {
    if (window.isDestroyed()) return;
    // The page knows nothing of a click in a native menu, and may open a file chooser only after a user's gesture.
    await window.webContents.executeJavaScript('0', true).catch(() => undefined);
    signal({ kind: 'command', id });
  }

  return { window, services, signal, command };
}
