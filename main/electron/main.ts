import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog } from 'electron';
import type { Finding } from '../../shared/run/doctor/findings';
import { Workspace } from '../projects/workspace';
import { recoverFromCrashes } from './crashes';
import { awaitFirstFrame } from './first-frame';
import { installMenu } from './menu';
import { closeBeforeQuitting } from './quitting';
import { SafeGraphics } from './safe-graphics';
import { APP_URL, registerScheme } from './scheme';
import { openShell, type Shell } from './shell';
import { smokeTest } from './smoke-test';
import { switchesFor } from './switches';
import { askBeforeClosing } from './window';

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const { argv, env, platform } = process;
const workspace = new Workspace();
const graphics = new SafeGraphics(workspace.folder, argv);
const switches = switchesFor({ platform, env, argv, safeGraphics: graphics.active });

/** A file manager on Linux may pass an address instead of a path. */
function projectIn(words: readonly string[], folder: string): string | undefined {
  const name = words.slice(1).find((word) => /\.mesogen$/i.test(word));
  return name && (/^file:\/\/(localhost)?\//.test(name) ? fileURLToPath(name) : resolve(folder, name));
}

function describeGraphics(): Finding[] {
  const safe = 'Safe graphics: drawn in software, without the GPU. The Help menu switches them off.';
  return [
    { label: 'Graphics', value: graphics.active ? safe : switches.map((parts) => `--${parts.join('=')}`).join(' ') },
  ];
}

async function showWorkbench(): Promise<Shell> {
  const shell = await openShell(workspace, { facts: describeGraphics });
  const { window, services, signal, command } = shell;
  const showMenu = (): void => installMenu((id) => void command(id), graphics);
  if (graphics.active) services.log.write('This start uses safe graphics.');
  showMenu();
  askBeforeClosing(window, services.hasUnsavedWork, () => signal({ kind: 'close' }));
  recoverFromCrashes(shell);
  closeBeforeQuitting(services);
  // A load that a crash or the user cuts short is no failure to start: each has its own handler.
  await window.loadURL(APP_URL).catch((error: unknown) => {
    if (!window.isDestroyed() && !window.webContents.isCrashed()) throw error;
  });
  void awaitFirstFrame(window, graphics).then(showMenu);
  return shell;
}

function start(): void {
  graphics.noteStart();
  app.on('window-all-closed', () => app.quit());
  const shown = showWorkbench().catch((error: unknown) => {
    dialog.showErrorBox('Mesogen cannot start', messageOf(error));
    app.exit(1);
  });
  const open = async (path: string | undefined): Promise<void> => {
    const shell = await shown;
    if (!shell || shell.window.isDestroyed()) return;
    if (shell.window.isMinimized()) shell.window.restore();
    shell.window.focus();
    if (path) shell.signal({ kind: 'open', file: shell.services.grant(path) });
  };
  // macOS announces a double-clicked file, even before the application is ready; the others pass it as an argument.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open(path);
  });
  app.on('second-instance', (_event, words, folder) => void open(projectIn(words, folder)));
  void open(projectIn(argv, process.cwd()));
}

function report(code: number, message: string): void {
  console.log(message);
  app.exit(code);
}

// The window asks for its sandbox itself. `app.enableSandbox()` would undo the --no-sandbox that an AppImage may need.
registerScheme();
for (const [name, value] of switches) {
  if (value === undefined) app.commandLine.appendSwitch(name);
  else app.commandLine.appendSwitch(name, value);
}
if (graphics.active) app.disableHardwareAcceleration();
// Otherwise a GPU that has been reset a few times is refused to the page until the next start.
app.disableDomainBlockingFor3DAPIs();
// Windows shows notifications only for the id that the installer registered.
if (platform === 'win32') app.setAppUserModelId('org.mesogen.workbench');

// Nothing is awaited here: an ES module's top level must finish before Electron becomes ready.
if (argv.includes('--smoke-test')) {
  // Without a listener, a window that is closed early would end the test with success.
  app.on('window-all-closed', () => undefined);
  smokeTest().then(
    (result) => report(0, `Smoke test passed: ${result}.`),
    (error: unknown) => report(1, `Smoke test failed: ${messageOf(error)}`),
  );
} else if (app.requestSingleInstanceLock()) start();
else app.quit();
