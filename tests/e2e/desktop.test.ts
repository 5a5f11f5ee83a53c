import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchBrowser } from '../../scripts/workbench.mjs';
import { createElectron, launch } from '../support/electron';

/** Runs in the page: what Electron gives a sandboxed preload script. */
function preloadRequire() {
  return {
    contextBridge: { exposeInMainWorld: (name, api) => Object.assign(window, { [name]: api }) },
    ipcRenderer: {
      invoke: async (channel, name, bytes) => new Uint8Array(await window.invoke(channel, name, bytes)),
      on: (_channel, listener) => Object.assign(window, { receive: listener }),
    },
  };
}

test('--smoke-test computes a run through the built main process, preload script and page', async () => {
  const errors = [];
  const browser = await launchBrowser();
  const home = await mkdtemp(join(tmpdir(), 'mesogen-desktop-'));
  // Chromium knows no custom scheme, so its requests are passed on to the scheme's handler.
  const server = createServer(async ({ url, method }, response) => {
    const page = await electron.fetchPage(`mesogen://app${url}`, method);
    response.writeHead(page.status, Object.fromEntries(page.headers)).end(Buffer.from(await page.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    await browser.close();
    server.close();
    await rm(home, { recursive: true, force: true });
  });

  const electron = createElectron({
    async load(window) {
      const page = await browser.newPage();
      page.on('pageerror', ({ message }) => errors.push(message));
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      const preload = await readFile(window.options.webPreferences.preload, 'utf8');
      await page.exposeFunction('invoke', (channel, name, bytes) =>
        electron.invoke(channel, [name, new Uint8Array(bytes)]),
      );
      await page.addInitScript(`((require, exports) => {${preload}})(${preloadRequire}, {})`);
      window.on('sent', (_channel, signal) => page.evaluate((sent) => globalThis.receive({}, sent), signal));
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
    },
  });
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await launch(electron, home, '--smoke-test');
  await vi.waitFor(() => expect(electron.module.app.exit).toHaveBeenCalled(), { timeout: 150_000 });
  expect(log.mock.calls.join()).toMatch(/^Smoke test passed: 3 frames on /);
  expect(electron.module.app.exit).toHaveBeenCalledWith(0);
  expect(errors).toEqual([]);
});
