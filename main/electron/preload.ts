import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { type Bridge, CHANNELS, type Signal } from '../../shared/host/bridge';

const bridge: Bridge = {
  call: (name, message) => ipcRenderer.invoke(CHANNELS.call, name, message),
  // Only a file that the user dropped or picked has a path: one made by a script gives ''.
  drop: (file) => ipcRenderer.invoke(CHANNELS.drop, webUtils.getPathForFile(file)),
  onSignal(listener) {
    ipcRenderer.on(CHANNELS.signal, (_event, signal: Signal) => listener(signal));
  },
};

contextBridge.exposeInMainWorld('mesogen', bridge);
