import { isAbsolute } from 'node:path';
import { type BrowserWindow, type IpcMainInvokeEvent, ipcMain } from 'electron';
import { CHANNELS } from '../../shared/host/bridge';
import type { Services } from '../services/services';
import { APP_URL } from './scheme';

/** Answers the top frame of our own window, showing our own page, and nobody else. */
export function carryCalls(window: BrowserWindow, services: Services): void {
  const checkSender = ({ sender, senderFrame }: IpcMainInvokeEvent): void => {
    const trusted = sender === window.webContents && senderFrame?.parent === null && senderFrame.url === APP_URL;
    if (!trusted) throw new Error('Only the workbench may call the main process.');
  };
  ipcMain.handle(CHANNELS.call, (event, name: unknown, message: unknown) => {
    checkSender(event);
    return services.dispatch(name, message);
  });
  ipcMain.handle(CHANNELS.drop, (event, path: unknown) => {
    checkSender(event);
    if (typeof path !== 'string' || !isAbsolute(path)) throw new Error('Only a file on disk can be dropped here.');
    return services.grant(path);
  });
}
