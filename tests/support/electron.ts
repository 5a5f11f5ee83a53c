import { EventEmitter } from 'node:events';
import { join, sep } from 'node:path';
import { vi } from 'vitest';

const frameOf = (empty) => ({ isEmpty: () => empty });

/**
 * A stand-in for the `electron` module. It records what it is told, and keeps Electron's rules of order. The last
 * three options stand for the page.
 */
export function createElectron({
  firstInstance = true,
  draws = true,
  load = async (_window) => {},
  evaluate = async (_script, _userGesture) => {},
  capture = async (_area) => frameOf(!draws),
} = {}) {
  const state = {
    ready: false,
    switches: new Map(),
    quitting: false,
    /** The process has ended. Real work that is still under way at that moment is never finished. */
    ended: false,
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
    enableSandbox: when(false, () => state.switches.delete('no-sandbox')),
    disableHardwareAcceleration: when(false, () => Object.assign(state, { software: true })),
    disableDomainBlockingFor3DAPIs: when(false, () => Object.assign(state, { keeps3d: true })),
    setAppUserModelId: vi.fn(),
    getPath: (name) => join(sep, name),
    commandLine: { appendSwitch: when(false, (name, value = '') => state.switches.set(name, value)) },
    relaunch: vi.fn(),
    quit: vi.fn(quit),
    exit: vi.fn(end),
  });

  // These four follow Quit, NotifyAndShutdown, OnWindowAllClosed and Shutdown in Electron's shell/browser/browser.cc.
  const openWindows = () => state.windows.filter((window) => !window.destroyed);

  function quit() {
    if (state.quitting) return;
    state.quitting = !prevents(app, 'before-quit');
    if (!state.quitting) return;
    if (openWindows().length === 0) notifyAndEnd();
    else for (const window of openWindows()) window.close();
  }

  function notifyAndEnd() {
    if (state.ended) return;
    // The listeners' microtasks run before Electron learns that the quit was prevented.
    setImmediate(() => Object.assign(state, { quitting: false }));
    if (!prevents(app, 'will-quit')) end();
  }

  function onAllClosed() {
    if (state.quitting) notifyAndEnd();
    else if (!app.emit('window-all-closed')) quit();
  }

  function end() {
    state.ended = true;
    app.emit('quit');
  }

  class BrowserWindow extends EventEmitter {
    destroyed = false;
    signals = [];
    loads = 0;
    /** The signals that reached the page just after a user's gesture. A click in a native menu is not one. */
    activated = [];
    #gesture = false;
    #contents = Object.assign(new EventEmitter(), {
      send: (channel, signal) => {
        this.signals.push(signal);
        if (this.#gesture) this.activated.push(signal);
        this.#gesture = false;
        this.emit('sent', channel, signal);
      },
      executeJavaScript: async (script, userGesture = false) => {
        const result = await evaluate(script, userGesture);
        this.#gesture ||= userGesture;
        return result;
      },
      capturePage: capture,
      setWindowOpenHandler: (handler) => Object.assign(this, { openHandler: handler }),
      isCrashed: () => false,
      reload: () => void this.loadURL(this.url),
    });

    constructor(options) {
      super();
      when(true, () => Object.assign(this, { options }))();
      state.windows.push(this);
      app.emit('web-contents-created', {}, this.webContents);
    }

    get webContents() {
      if (this.destroyed) throw new Error('Object has been destroyed');
      return this.#contents;
    }

    async loadURL(url) {
      await load(this);
      this.url = url;
      this.loads++;
    }

    close() {
      if (prevents(this, 'close')) state.quitting = false;
      else this.destroy();
    }

    destroy() {
      this.destroyed = true;
      this.emit('closed');
      if (openWindows().length === 0) onAllClosed();
    }

    isDestroyed = () => this.destroyed;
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
    dialog: {
      showOpenDialog: vi.fn(),
      showSaveDialog: vi.fn(),
      showErrorBox: vi.fn(),
      showMessageBox: vi.fn(async () => ({ response: 0 })),
    },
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
  const menuItem = (label) => state.menu.flatMap(({ submenu = [] }) => submenu).find((item) => item.label === label);
  return { module, state, invoke, fetchPage, menuItem };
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
  for (const word of args) if (word.startsWith('--')) electron.state.switches.set(word.slice(2), '');
  const { argv } = process;
  process.argv = ['mesogen', ...args];
  await import('../../dist/electron/main.js').finally(() => Object.assign(process, { argv }));
}
