import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/** A stand-in for the `electron` module. It records what it is told, and keeps Electron's rules of order. */
export function createElectron({ firstInstance = true, load = async (_window) => {} } = {}) {
  const state = {
    ready: false,
    sandboxed: false,
    schemes: [],
    protocols: new Map(),
    channels: new Map(),
    windows: [],
    permissions: {},
    menu: [],
    blockers: new Set(),
    notifications: [],
  };
  const when =
    (ready, action) =>
    (...args) => {
      if (state.ready !== ready) throw new Error(`This must be called ${ready ? 'after' : 'before'} the app is ready.`);
      return action(...args);
    };

  const app = Object.assign(new EventEmitter(), {
    whenReady: async () => {
      await new Promise((resolve) => setTimeout(resolve));
      state.ready = true;
    },
    requestSingleInstanceLock: () => firstInstance,
    enableSandbox: when(false, () => Object.assign(state, { sandboxed: true })),
    setAppUserModelId: vi.fn(),
    commandLine: { appendSwitch: when(false, vi.fn()) },
    quit: vi.fn(),
    exit: vi.fn(),
  });

  class BrowserWindow extends EventEmitter {
    destroyed = false;
    signals = [];
    webContents = Object.assign(new EventEmitter(), {
      send: (channel, signal) => {
        this.signals.push(signal);
        this.emit('sent', channel, signal);
      },
      setWindowOpenHandler: (handler) => Object.assign(this, { openHandler: handler }),
      isCrashed: () => false,
      reload: vi.fn(),
    });

    constructor(options) {
      super();
      when(true, () => Object.assign(this, { options }))();
      state.windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    async loadURL(url) {
      await load(this);
      this.url = url;
    }

    close() {
      if (!prevents(this, 'close')) this.destroy();
    }

    destroy() {
      this.destroyed = true;
      this.emit('closed');
    }

    isFocused = () => false;
    isMinimized = () => false;
    focus = vi.fn();
  }

  class Notification {
    static isSupported = () => true;
    constructor(readonly options) {}
    show = () => state.notifications.push(this.options);
  }

  const module = {
    app,
    BrowserWindow,
    Notification,
    dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showErrorBox: vi.fn() },
    ipcMain: { handle: (channel, handler) => state.channels.set(channel, handler) },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => Object.assign(state, { menu }) },
    powerSaveBlocker: {
      start: () => state.blockers.add(0) && 0,
      stop: (id) => state.blockers.delete(id),
    },
    protocol: {
      registerSchemesAsPrivileged: when(false, (schemes) => state.schemes.push(...schemes)),
      handle: when(true, (scheme, handler) => state.protocols.set(scheme, handler)),
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler: when(true, (request) => Object.assign(state.permissions, { request })),
        setPermissionCheckHandler: when(true, (check) => Object.assign(state.permissions, { check })),
      },
    },
  };

  /** What `ipcRenderer.invoke` does, from the top frame of the first window unless told otherwise. */
  const invoke = async (channel, args, from = {}) => {
    const sender = state.windows[0].webContents;
    return state.channels.get(channel)(
      { sender, senderFrame: { parent: null, url: 'mesogen://app/' }, ...from },
      ...args,
    );
  };
  const fetchPage = (url, method = 'GET') => state.protocols.get('mesogen')({ url, method });
  return { module, state, invoke, fetchPage };
}

export function prevents(emitter, name, ...args) {
  const event = { preventDefault: vi.fn() };
  emitter.emit(name, event, ...args);
  return event.preventDefault.mock.calls.length > 0;
}

/** Starts the built main bundle against a stand-in. */
export async function launch(electron, home, ...args) {
  vi.resetModules();
  vi.doMock('electron', () => electron.module);
  vi.stubEnv('MESOGEN_HOME', home);
  const { argv } = process;
  process.argv = ['mesogen', ...args];
  await import('../../dist/electron/main.js').finally(() => Object.assign(process, { argv }));
}
