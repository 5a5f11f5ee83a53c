import { dirname, join } from 'node:path';
import { app, type BrowserWindow, dialog, Notification, powerSaveBlocker } from 'electron';
import type { Workspace } from '../projects/workspace';
import type { Desktop, FileRequest } from '../services/desktop';

export function electronDesktop(
  window: BrowserWindow,
  workspace: Workspace,
  projectPath: () => string | undefined,
): Desktop {
  let blocker: number | undefined;
  let lastChosen: string | undefined;

  /** Left to itself, every dialog would start in Downloads. Save As starts beside the project. */
  async function startingFolder({ mode, extensions }: FileRequest): Promise<string> {
    const savesProject = mode === 'save' && extensions.includes('mesogen');
    const known = savesProject ? (projectPath() ?? lastChosen) : (lastChosen ?? projectPath());
    const file = known ?? (await workspace.recents()).at(0)?.path;
    return file === undefined ? app.getPath('documents') : dirname(file);
  }

  async function showDialog(request: FileRequest): Promise<string | undefined> {
    const { mode, title, extensions, suggestedName } = request;
    const name = extensions.map((extension) => `.${extension}`).join(', ');
    const filters = extensions.length > 0 ? [{ name, extensions: [...extensions] }] : [];
    const options = { title, filters, defaultPath: join(await startingFolder(request), suggestedName) };
    if (mode === 'open') {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, { ...options, properties: ['openFile'] });
      return canceled ? undefined : filePaths[0];
    }
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      ...options,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  }

  async function choose(request: FileRequest): Promise<string | undefined> {
    const path = await showDialog(request);
    lastChosen = path ?? lastChosen;
    return path;
  }

  return {
    files: { choose },
    keepAwake(awake) {
      if (awake) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
      else if (blocker !== undefined) {
        powerSaveBlocker.stop(blocker);
        blocker = undefined;
      }
    },
    notify(title, body) {
      if (!window.isDestroyed() && !window.isFocused() && Notification.isSupported())
        new Notification({ title, body }).show();
    },
    closeWindow: () => window.destroy(),
  };
}
