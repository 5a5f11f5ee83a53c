// Drives the built workbench in Chromium, through `mesogen serve`. For thumbnails, pictures, benchmarks and tests.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const root = fileURLToPath(new URL('..', import.meta.url));

const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];
const SOFTWARE_WEBGPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
];

/** Chromium with software graphics, so that every machine draws the same. CHROMIUM names another executable. */
export function launchBrowser({ webGpu = false, args = [] } = {}) {
  const executablePath = process.env.CHROMIUM ?? ['/usr/bin/chromium', '/usr/bin/chromium-browser'].find(existsSync);
  return chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: [...OFFLINE, '--no-first-run', ...SOFTWARE_WEBGL, ...(webGpu ? SOFTWARE_WEBGPU : []), ...args],
  });
}

/** The application with a home and a served folder of its own, which outlast `restart`. */
export class Workbench {
  /** What the page wrote to its console as an error, or threw. */
  errors = [];

  static async start(browser, options = {}) {
    const workbench = new Workbench();
    workbench.scratch = await mkdtemp(join(tmpdir(), 'mesogen-workbench-'));
    workbench.folder = join(workbench.scratch, 'projects');
    await mkdir(workbench.folder);
    workbench.context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    workbench.context.setDefaultTimeout(30_000);
    await workbench.#open();
    return workbench;
  }

  async #open() {
    this.server = spawn(process.execPath, [join(root, 'dist/main/cli.js'), 'serve', this.folder, '--no-open'], {
      env: { ...process.env, MESOGEN_HOME: join(this.scratch, 'home') },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const lines = createInterface({ input: this.server.stdout })[Symbol.asyncIterator]();
    this.url = (await lines.next()).value;
    if (!this.url) throw new Error('mesogen serve did not start. Run "npm run build" first.');
    this.page = await this.context.newPage();
    this.page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    this.page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    this.page.on('dialog', (dialog) => dialog.accept());
    await this.page.goto(this.url);
    await this.page.locator('.app').waitFor();
  }

  async #quit(signal) {
    await this.page.close();
    const exited = once(this.server, 'exit');
    if (this.server.kill(signal)) await exited;
  }

  /** Quits and starts again. SIGKILL stands for a crash. */
  async restart(signal = 'SIGTERM') {
    await this.#quit(signal);
    await this.#open();
  }

  async close() {
    await this.#quit('SIGTERM');
    await this.context.close();
    await rm(this.scratch, { recursive: true, force: true });
  }

  press(name, role = 'button') {
    return this.page.getByRole(role, { name, exact: true }).last().click();
  }

  tab(name) {
    return this.page
      .getByRole('tab', { name: new RegExp(`^${name}`) })
      .first()
      .click();
  }

  async menu(title, item) {
    await this.press(title, 'menuitem');
    await this.press(item, 'menuitem');
  }

  async type(name, text) {
    const box = this.page.getByRole('textbox', { name, exact: true }).last();
    await box.fill(text);
    await box.blur();
  }

  choose(name, label) {
    return this.page.getByRole('combobox', { name, exact: true }).last().selectOption({ label });
  }

  toggle(name, on = true) {
    return this.page.getByRole('switch', { name, exact: true }).setChecked(on);
  }

  slide(name, value) {
    return this.page.getByRole('slider', { name, exact: true }).fill(String(value));
  }

  /** Starts a Slab, Duct, Capillary or Junction from the welcome screen, with a material from the library if one is named. */
  async newChannel(shape, material) {
    await this.page.getByRole('button', { name: /^New channel/ }).click();
    await this.page
      .getByRole('dialog')
      .getByRole('button', { name: new RegExp(`^${shape}`) })
      .click();
    await this.drawn();
    if (!material) return;
    await this.tab('Material');
    await this.choose('Material from the library', material);
  }

  async openExample(id) {
    await this.page.locator(`[data-example="${id}"]`).click();
    await this.drawn();
  }

  /** Answers the file chooser, and waits until the file is written. */
  async saveAs(name) {
    await this.page.getByRole('textbox', { name: 'File name' }).fill(name);
    await this.press('Save');
    await this.page.getByText(`Saved ${join(this.folder, name)}`).waitFor({ timeout: 600_000 });

    return join(this.folder, name);
  }

  /** Waits until the run's state, such as Finished, matches. */
  state(pattern, timeout = 150_000) {
    return this.page.getByLabel('State of the run').filter({ hasText: pattern }).waitFor({ timeout });
  }

  async run(timeout) {
    await this.press('Run');
    await this.state(/Finished|Failed/, timeout);
    await this.drawn();
  }

  /** Runs until this share of the run is done, with the views resting on the first frame meanwhile. */
  async runShare(share) {
    const reached = (least) => {
      const state = document.querySelector('[aria-label="State of the run"]').textContent;
      const frames = document.querySelector('[aria-label="Frame"]').max;
      return /Finished|Failed/.test(state) || (frames > 0 && document.querySelector('.status progress').value >= least);
    };
    const patience = { timeout: 1_800_000, polling: 200 };
    await this.press('Run');
    await this.page.waitForFunction(reached, 0, patience);
    const rest = this.page.getByRole('button', { name: 'First frame' });
    if (await rest.isEnabled()) await rest.click();
    await this.page.waitForFunction(reached, share, patience);
    await this.page.evaluate(() => document.querySelector('.run-button:has(.lucide-pause)')?.click());
    await this.state(/Paused|Finished|Failed/);
    if (await rest.isEnabled()) await this.press('Latest frame');
    await this.drawn();
  }

  /** Waits until the views show what was last asked of them. */
  async drawn() {
    await this.page.locator('.viewport[aria-busy="false"] .stage[data-frame] canvas').first().waitFor();
    await this.page.evaluate(async () => {
      for (let calm = 0; calm < 4; calm++) {
        await new Promise(requestAnimationFrame);
        if (document.querySelector('.viewport[aria-busy="true"]')) calm = 0;
      }
    });
  }
}
