import { type BrowserWindow, dialog, Notification, powerSaveBlocker } from 'electron';
import type { Desktop, FileRequest } from '../services/desktop';

export function electronDesktop(window: BrowserWindow): Desktop {
  let blocker: number | undefined;

  async function choose({ mode, title, extensions, suggestedName }: FileRequest): Promise<string | undefined> {
    const name = extensions.map((extension) => `.${extension}`).join(', ');
    const filters = extensions.length > 0 ? [{ name, extensions: [...extensions] }] : [];
    if (mode === 'open') {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, { title, filters, properties: ['openFile'] });
      return canceled ? undefined : filePaths[0];
    }
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      filters,
      defaultPath: suggestedName,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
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
      if (!window.isFocused() && Notification.isSupported()) new Notification({ title, body }).show();
    },
    closeWindow: () => window.destroy(),
  };
}
