import { BrowserWindow } from 'electron';

export function createWindow(preload: string): BrowserWindow {
  return new BrowserWindow({
    title: 'Mesogen',
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: '#0e1116',
    webPreferences: {
      preload,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
      // The solver lives in this page, and must keep its pace behind other windows.
      backgroundThrottling: false,
    },
  });
}

/** The page asks about unsaved work and then closes the window itself. One that cannot answer is not waited for. */
export function askBeforeClosing(window: BrowserWindow, hasUnsavedWork: () => boolean, ask: () => void): void {
  let hung = false;
  window.on('unresponsive', () => {
    hung = true;
  });
  window.on('responsive', () => {
    hung = false;
  });
  window.on('close', (event) => {
    if (!hasUnsavedWork() || hung || window.webContents.isCrashed()) return;
    event.preventDefault();
    ask();
  });
}
