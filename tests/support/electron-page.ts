import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { decode } from 'fast-png';
import { onTestFinished } from 'vitest';
import { createElectron } from './electron';

/** Runs in the page: what Electron gives a sandboxed preload script. */
function preloadRequire() {
  const invoke = async (channel, name, body) =>
    new Uint8Array(await (await fetch(`/${channel}/${name}`, { method: 'POST', body })).arrayBuffer());
  return {
    contextBridge: { exposeInMainWorld: (name, api) => Object.assign(window, { [name]: api }) },
    ipcRenderer: { invoke, on: (_channel, listener) => Object.assign(window, { receive: listener }) },
  };
}

function imageOf(png) {
  const { width, height, channels, data } = decode(png);
  const bitmap = Buffer.alloc(4 * width * height);
  for (let at = 0; at < width * height; at++) bitmap.set(data.subarray(channels * at, channels * at + 3), 4 * at);
  return { isEmpty: () => false, toBitmap: () => bitmap };
}

/**
 * The stand-in for Electron, with the built page in Chromium as its window. Nothing here goes through Playwright's own
 * `evaluate`, since Chromium counts each of those as a user's gesture.
 */
export async function electronWithPage(browser, { isolated = true, prepare = () => {} } = {}) {
  const page = await browser.newPage();
  const devtools = await page.context().newCDPSession(page);
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.addInitScript(prepare);

  // Chromium knows no custom scheme and no IPC, so both are carried over loopback.
  const server = createServer(async (request, response) => {
    const [, channel, name] = request.url.split('/');
    if (request.method === 'POST') {
      const reply = await electron.invoke(channel, [name, new Uint8Array(await buffer(request))]).catch(() => '');
      return response.end(reply);
    }
    const answer = await electron.fetchPage(`mesogen://app${request.url}`);
    const headers = [...answer.headers].filter(([header]) => isolated || header !== 'cross-origin-opener-policy');
    response.writeHead(answer.status, Object.fromEntries(headers)).end(Buffer.from(await answer.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    await page.close();
    server.close();
  });

  async function evaluate(expression, userGesture = false) {
    const request = { expression, userGesture, awaitPromise: true, returnByValue: true };
    const { result, exceptionDetails } = await devtools.send('Runtime.evaluate', request);
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
    return result.value;
  }

  const electron = createElectron({
    evaluate,
    async capture(area) {
      const { data } = await devtools.send('Page.captureScreenshot', { clip: area && { ...area, scale: 1 } });
      return imageOf(Buffer.from(data, 'base64'));
    },
    async load(window) {
      if (window.loads === 0) {
        const preload = await readFile(window.options.webPreferences.preload, 'utf8');
        await page.addInitScript(`((require, exports) => {${preload}})(${preloadRequire}, {})`);
        window.on('sent', (_channel, signal) => evaluate(`receive({}, ${JSON.stringify(signal)})`));
      }
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
    },
  });
  return { ...electron, page, errors, evaluate };
}
