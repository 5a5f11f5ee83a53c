import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, type BrowserWindow, dialog } from 'electron';
import { CHANNELS, type Signal } from '../../shared/host/bridge';
import { Workspace } from '../projects/workspace';
import { loadPages } from '../server/pages';
import { createServices, type Services } from '../services/services';
import { electronDesktop } from './desktop';
import { carryCalls } from './ipc';
import { installMenu } from './menu';
import { APP_URL, registerScheme, servePages } from './scheme';
import { lockDown } from './security';
import { smokeTest } from './smoke-test';
import { askBeforeClosing, createWindow } from './window';

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function projectIn(argv: readonly string[], folder: string): string | undefined {
  const path = argv.slice(1).find((argument) => /\.mesogen$/i.test(argument));
  return path && resolve(folder, path);
}

interface Shell {
  readonly window: BrowserWindow;
  readonly services: Services;
  signal(message: Signal): void;
}

async function openShell(workspace: Workspace): Promise<Shell> {
  await app.whenReady();
  lockDown();
  servePages(await loadPages(beside('../renderer')));
  const window = createWindow(beside('../preload/preload.cjs'));
  const services = await createServices(electronDesktop(window), workspace);
  const signal = (message: Signal): void => window.webContents.send(CHANNELS.signal, message);
  carryCalls(window, services);
  installMenu((id) => signal({ kind: 'command', id }));
  return { window, services, signal };
}

async function showWorkbench(): Promise<Shell> {
  const shell = await openShell(new Workspace());
  const { window, services, signal } = shell;
  askBeforeClosing(window, services.hasUnsavedWork, () => signal({ kind: 'close' }));
  window.on('closed', () => void services.close().finally(() => app.quit()));
  await window.loadURL(APP_URL);
  return shell;
}

function start(): void {
  const shown = showWorkbench().catch((error: unknown) => {
    dialog.showErrorBox('Mesogen cannot start', messageOf(error));
    app.exit(1);
  });
  const open = async (path: string | undefined): Promise<void> => {
    const shell = await shown;
    if (!shell) return;
    if (shell.window.isMinimized()) shell.window.restore();
    shell.window.focus();
    if (path) shell.signal({ kind: 'open', file: shell.services.grant(path) });
  };
  // macOS announces a double-clicked file, even before the application is ready; the others pass it as an argument.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open(path);
  });
  app.on('second-instance', (_event, argv, folder) => void open(projectIn(argv, folder)));
  void open(projectIn(process.argv, process.cwd()));
}

/** Leaves the user's own projects and preferences alone. */
async function runSmokeTest(): Promise<string> {
  const home = await mkdtemp(join(tmpdir(), 'mesogen-smoke-'));
  const { window, services, signal } = await openShell(new Workspace(home));
  try {
    return await smokeTest(services, () => window.loadURL(APP_URL).then(() => signal({ kind: 'command', id: 'run' })));
  } finally {
    await services.close();
    await rm(home, { recursive: true, force: true });
  }
}

function report(code: number, message: string): void {
  console.log(message);
  app.exit(code);
}

app.enableSandbox();
registerScheme();
if (process.platform === 'linux') {
  app.commandLine.appendSwitch('enable-unsafe-webgpu');
  app.commandLine.appendSwitch('enable-features', 'Vulkan');
}
// Windows shows notifications only for the id that the installer registered.
if (process.platform === 'win32') app.setAppUserModelId('org.mesogen.workbench');
// Without a listener Electron would quit before the project is closed.
app.on('window-all-closed', () => undefined);

// Nothing is awaited here: an ES module's top level must finish before Electron becomes ready.
if (process.argv.includes('--smoke-test')) {
  runSmokeTest().then(
    (result) => report(0, `Smoke test passed: ${result}.`),
    (error: unknown) => report(1, `Smoke test failed: ${messageOf(error)}`),
  );
} else if (app.requestSingleInstanceLock()) start();
else app.quit();
