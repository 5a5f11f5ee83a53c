import { setTimeout as sleep } from 'node:timers/promises';
import type { BrowserWindow } from 'electron';

const PATIENCE_MS = 180_000;
const POLL_MS = 100;

const literal = JSON.stringify;

/** Works the page from the main process, as the smoke test must where no tool for browser tests can attach. */
export class PageDriver {
  constructor(private readonly window: BrowserWindow) {}

  evaluate(script: string): Promise<unknown> {
    return this.window.webContents.executeJavaScript(script);
  }

  /** The first truthy value of `look`. Throws if the page crashes or shows an error meanwhile. */
  async until<Value>(what: string, look: () => Promise<Value | undefined | false>): Promise<Value> {
    for (const began = Date.now(); Date.now() - began < PATIENCE_MS; await sleep(POLL_MS)) {
      if (this.window.webContents.isCrashed()) throw new Error(`The page crashed before ${what}.`);
      const found = await look();
      if (found) return found;
      const error = await this.evaluate(`document.querySelector('.note.error')?.textContent`);
      if (error) throw new Error(`The page showed an error before ${what}: ${error}`);
    }
    throw new Error(`Gave up waiting for ${what}.`);
  }

  async waitFor(selector: string): Promise<void> {
    await this.until(selector, () => this.evaluate(`document.querySelector(${literal(selector)}) !== null`));
  }

  async click(selector: string): Promise<void> {
    await this.waitFor(selector);
    await this.evaluate(`document.querySelector(${literal(selector)}).click()`);
  }

  /** Chooses an option in a list of the open dialog, once it is on offer. */
  async choose(label: string, option: string): Promise<void> {
    const script = `(() => {
      const list = document.querySelector(${literal(`dialog[open] select[aria-label="${label}"]`)});
      const wanted = [...(list?.options ?? [])].find(({ text }) => text === ${literal(option)});
      if (!wanted) return false;
      list.value = wanted.value;
      return list.dispatchEvent(new Event('change', { bubbles: true }));
    })()`;
    await this.until(`the option ${option}`, () => this.evaluate(script));
  }

  /** Counts the colours that the first view puts on the screen, with all that lies over its WebGL canvas hidden. */
  async coloursInView(): Promise<number> {
    const area = await this.evaluate(`(async () => {
      const stage = document.querySelector('.stage');
      stage.style.visibility = 'hidden';
      stage.querySelector('canvas:not(.annotations)')?.style.setProperty('visibility', 'visible');
      for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      const { x, y, width, height } = stage.getBoundingClientRect();
      return { x: (x + width / 4) | 0, y: (y + height / 4) | 0, width: width >> 1, height: height >> 1 };
    })()`);
    const bitmap = (await this.window.webContents.capturePage(area as Electron.Rectangle)).toBitmap();
    await this.evaluate(`void document.querySelector('.stage').style.removeProperty('visibility')`);
    const colours = new Set<number>();
    for (let at = 0; at < bitmap.length; at += 4) colours.add(bitmap.readUInt32LE(at));
    return colours.size;
  }
}
