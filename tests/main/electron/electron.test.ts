import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { CHANNELS } from '../../../shared/host/bridge';
import { encode } from '../../../shared/host/codec';
import { COMMANDS } from '../../../shared/host/commands';
import { PATIENT, useDesktop } from '../../support/desktop';
import { createElectron, launch, prevents } from '../../support/electron';
import { tinyScenario } from '../../support/window-scenario';

const desktop = useDesktop();
const { start, shown } = desktop;
let home: string;

beforeEach(() => {
  home = desktop.home();
});

describe('the built main process', () => {
  test('shows its own scheme in an isolated, sandboxed window', async () => {
    const { window, state } = await start();
    expect(window.url).toBe('mesogen://app/');
    expect(state.schemes).toEqual([
      { scheme: 'mesogen', privileges: { standard: true, secure: true, supportFetchAPI: true } },
    ]);
    const { preload, ...preferences } = window.options.webPreferences;
    expect(preferences).toEqual({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
      backgroundThrottling: false,
    });
    expect(await readFile(preload, 'utf8')).toContain('exposeInMainWorld');
  });

  test('refuses navigation, new windows, web views and every permission', async () => {
    const { window, state } = await start();
    for (const name of ['will-navigate', 'will-frame-navigate', 'will-attach-webview']) {
      expect(prevents(window.webContents, name), name).toBe(true);
    }
    expect(window.openHandler({ url: 'mesogen://app/' })).toEqual({ action: 'deny' });
    const answer = vi.fn();
    state.permissions.request(window.webContents, 'media', answer);
    expect(answer).toHaveBeenCalledWith(false);
    expect(state.permissions.check(window.webContents, 'geolocation')).toBe(false);
  });

  test('serves the page and all that it names under a strict policy, and nothing else', async () => {
    const { fetchPage } = await start();
    const page = await fetchPage('mesogen://app/');
    const policy = page.headers.get('content-security-policy');
    expect(policy).toContain("default-src 'none'");
    expect(policy).not.toMatch(/'unsafe-|\*|https?:/);
    expect(page.headers.get('cross-origin-embedder-policy')).toBe('require-corp');
    const named = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(([, name]) => name);
    expect(named.length).toBeGreaterThan(2);
    for (const name of named) expect((await fetchPage(new URL(name, 'mesogen://app/').href)).status).toBe(200);
    for (const url of ['mesogen://app/../main/cli.js', 'mesogen://app/..%2Fmain%2Fcli.js', 'mesogen://other/']) {
      expect((await fetchPage(url)).status, url).toBe(404);
    }
    expect((await fetchPage('mesogen://app/', 'POST')).status).toBe(404);
  });

  test('answers only the top frame of its own page, and checks what that sends', async () => {
    const { invoke, host } = await start();
    const strangers = [
      { sender: {} },
      { senderFrame: null },
      { senderFrame: { parent: {}, url: 'mesogen://app/' } },
      { senderFrame: { parent: null, url: 'mesogen://other/' } },
    ];
    for (const from of strangers) {
      await expect(invoke(CHANNELS.call, ['app.describe', encode({})], from)).rejects.toThrow('Only the workbench');
      await expect(invoke(CHANNELS.drop, [home], from)).rejects.toThrow('Only the workbench');
    }
    await expect(invoke(CHANNELS.drop, [''])).rejects.toThrow('Only a file on disk');
    await expect(host('runs.frame', { run: '1', index: -1 })).rejects.toThrow('refused its input at "index"');
    await expect(host('constructor', {})).rejects.toThrow('no such call');
    expect((await host('app.describe', {})).folder).toBeUndefined();
  });

  test('has every command in its native menu, and each reaches the page as a gesture', async () => {
    const { menuItem, window } = await start();
    for (const { label } of Object.values(COMMANDS)) {
      menuItem(label).click();
      await new Promise(setImmediate);
    }
    expect(window.activated.map(({ id }) => id)).toEqual(Object.keys(COMMANDS));
  });

  test('has a Window menu on a Mac, and there leaves Option and a digit to the page', async () => {
    const { platform } = process;
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    const { state, menuItem } = await start().finally(() =>
      Object.defineProperty(process, 'platform', { value: platform }),
    );
    expect(state.menu.map(({ role, label }) => role ?? label).slice(-2)).toEqual(['windowMenu', 'Help']);
    expect([menuItem('Slice').accelerator, menuItem('Save').accelerator]).toEqual([undefined, 'CmdOrCtrl+S']);
  });

  test('starts each dialog where the user last was, and Save As beside the project', async () => {
    const { host, module } = await start();
    const { showOpenDialog, showSaveDialog } = module.dialog;
    const save = async (from, extension, filePath) => {
      showSaveDialog.mockResolvedValue({ canceled: false, filePath });
      return from('files.choose', { mode: 'save', title: '', extensions: [extension], suggestedName: 'new' });
    };
    await host('project.create', { document: tinyScenario });
    await host('project.save', { ticket: (await save(host, 'mesogen', join(home, 'cell.mesogen'))).ticket });
    await save(host, 'png', join(home, 'pictures', 'a.png'));
    const opening = { mode: 'open', title: '', extensions: ['mesogen'], suggestedName: '' };
    showOpenDialog.mockResolvedValue({ canceled: true });
    await host('files.choose', opening);
    expect(showOpenDialog.mock.lastCall[1].defaultPath).toBe(join(home, 'pictures'));
    await save(host, 'mesogen', join(home, 'copy.mesogen'));
    expect(showSaveDialog.mock.lastCall[1].defaultPath).toBe(join(home, 'new'));

    const next = await start();
    next.module.dialog.showOpenDialog.mockResolvedValue({ canceled: true });
    await next.host('files.choose', opening);
    expect(next.module.dialog.showOpenDialog.mock.lastCall[1].defaultPath).toBe(home);
  });

  test('takes the address of a file for its path', async () => {
    const { window } = await start(pathToFileURL(join(home, 'my cell.mesogen')).href);
    await vi.waitFor(() => expect(window.signals[0]?.file.path).toBe(join(home, 'my cell.mesogen')), PATIENT);
  });

  test('saves where the native dialog says, and opens that file on a double click', async () => {
    const first = await start();
    await first.host('project.create', { document: tinyScenario });
    first.module.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath: join(home, 'my cell') });
    const request = { mode: 'save', title: 'Save', extensions: ['mesogen'], suggestedName: 'tiny.mesogen' };
    const { ticket } = await first.host('files.choose', request);
    await first.host('project.save', { ticket });
    await first.host('project.close', {});

    const { window, host } = await start('--some-switch', join(home, 'my cell.mesogen'));
    await vi.waitFor(() => expect(window.signals).toHaveLength(1), PATIENT);
    expect((await host('project.open', { ticket: window.signals[0].file.ticket })).document.name).toBe('Tiny');
  });

  test('takes a file that macOS announces early, and one from a second launch', async () => {
    const electron = createElectron();
    await launch(electron, home);
    expect(prevents(electron.module.app, 'open-file', join(home, 'early.mesogen'))).toBe(true);
    const { window, module } = await shown(electron);
    module.app.emit('second-instance', {}, ['mesogen', 'LATE.MESOGEN'], home);
    const paths = [join(home, 'early.mesogen'), join(home, 'LATE.MESOGEN')];
    await vi.waitFor(() => expect(window.signals.map(({ file }) => file.path)).toEqual(paths), PATIENT);
  });

  test('quits at once as a second instance', async () => {
    const electron = createElectron({ firstInstance: false });
    await launch(electron, home);
    expect(electron.module.app.quit).toHaveBeenCalled();
    expect(electron.state.windows).toEqual([]);
  });

  test('lets the page ask about unsaved work before closing, unless the page hangs', async () => {
    const { window, host } = await start();
    await host('project.create', { document: tinyScenario });
    await host('project.update', { notes: 'Do not lose this.' });
    window.close();
    expect([window.destroyed, window.signals]).toEqual([false, [{ kind: 'close' }]]);
    window.emit('unresponsive');
    window.close();
    expect(window.destroyed).toBe(true);
  });

  test('keeps the machine awake during a run, notifies at its end, and reloads a crashed page', async () => {
    const { window, host, state } = await start();
    const compute = { backend: 'cpu', precision: 'f32' };
    await host('project.create', { document: tinyScenario });
    const { id } = await host('runs.enqueue', { document: tinyScenario, compute });
    const { ticket } = await host('runs.begin', { run: id, compute });
    expect(state.blockers.size).toBe(1);
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await vi.waitFor(() => expect(window.loads).toBe(2), PATIENT);
    await host('runs.end', { ticket, outcome: { status: 'failed', error: 'It diverged.' } });
    expect(state.blockers.size).toBe(0);
    expect(state.notifications).toEqual([{ title: 'Run 1 failed', body: 'It diverged.' }]);
  });

  test('says why it cannot start', async () => {
    await writeFile(join(home, 'file'), '');
    const electron = createElectron();
    await launch(electron, join(home, 'file', 'home'));
    await vi.waitFor(() => expect(electron.module.app.exit).toHaveBeenCalledWith(1), PATIENT);
    expect(electron.module.dialog.showErrorBox.mock.calls[0][1]).toContain(join(home, 'file'));
  });
});

test('the built preload script needs only Electron, and hands the page none of it', async () => {
  const exposed = {};
  const ipcRenderer = { on: vi.fn() };
  const contextBridge = { exposeInMainWorld: (name, api) => Object.assign(exposed, { [name]: api }) };
  const require = vi.fn(() => ({ contextBridge, ipcRenderer }));
  runInNewContext(await readFile('dist/preload/preload.cjs', 'utf8'), { require, exports: {} });
  expect(require.mock.calls).toEqual([['electron']]);
  expect(Object.keys(exposed.mesogen)).toEqual(['call', 'drop', 'onSignal']);
  const listener = vi.fn();
  exposed.mesogen.onSignal(listener);
  ipcRenderer.on.mock.calls[0][1]({ sender: ipcRenderer }, { kind: 'close' });
  expect(listener.mock.calls).toEqual([[{ kind: 'close' }]]);
});
