import { setTimeout as sleep } from 'node:timers/promises';
import { app, type BrowserWindow, dialog } from 'electron';
import type { SafeGraphics } from './safe-graphics';

const RETRY_MS = 250;
/** A window that has not drawn this long after the start is not just slow. */
const PATIENCE_MS = 10_000;

/** A page loads and runs even where nothing reaches the screen, so only a captured frame counts. */
async function drawsFrame(window: BrowserWindow): Promise<boolean> {
  for (; !window.isDestroyed(); await sleep(RETRY_MS)) {
    const frame = await window.webContents.capturePage().catch(() => undefined);
    if (frame && !frame.isEmpty()) return true;
  }
  return false;
}

async function explainSafeGraphics(window: BrowserWindow, graphics: SafeGraphics): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Mesogen is using safe graphics',
    detail:
      'The last start never drew its window, so this one draws in software and computes on the CPU. ' +
      'An update of the graphics driver may help. The choice can be changed in the Help menu.',
    buttons: ['Keep Safe Graphics', 'Try the GPU at the Next Start'],
    defaultId: 0,
    cancelId: 0,
  });
  if (response === 1) graphics.keep(false);
}

/** Notes the window's first frame, and then says why safe graphics came on by themselves, if they did. */
export async function awaitFirstFrame(window: BrowserWindow, graphics: SafeGraphics): Promise<void> {
  const began = Date.now();
  // A process without a window still holds the single-instance lock, so the user's next start ends up here.
  const restart = (): void => {
    if (graphics.active || Date.now() - began < PATIENCE_MS) return;
    app.off('second-instance', restart);
    // An AppImage's own executable goes away with its mount.
    app.relaunch(process.env.APPIMAGE ? { execPath: process.env.APPIMAGE, args: process.argv.slice(1) } : undefined);
    window.destroy();
  };
  app.on('second-instance', restart);
  const drew = await drawsFrame(window);
  app.off('second-instance', restart);
  if (!drew) return;
  graphics.noteDrawn();
  if (graphics.lastStartNeverDrew) await explainSafeGraphics(window, graphics);
}
