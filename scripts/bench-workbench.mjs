// Measures the built workbench in Chromium: how long its page is kept busy during a large run, and whether its
// memory grows. Name parts to measure only those: node scripts/bench-workbench.mjs response memory
import { execFileSync } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launchBrowser, root, Workbench } from './workbench.mjs';

const toron = JSON.parse(await readFile(join(root, 'assets/examples/toron-at-rest.json'), 'utf8'));
const FRAMES = 1000;
const RESETS = 50;

async function open(app, changes) {
  await writeFile(join(app.folder, 'bench.json'), JSON.stringify({ ...toron, ...changes }));
  await app.menu('File', 'Open…');
  await app.page.getByRole('textbox', { name: 'File name' }).fill('bench.json');
  await app.press('Open');
  await app.drawn();
}

const framesPast = (app, count) =>
  app.page.waitForFunction((least) => document.querySelector('[aria-label="Frame"]').max >= least, count, {
    timeout: 900_000,
    polling: 100,
  });

function spread(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.floor(share * (sorted.length - 1))].toFixed(0);
  return `median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms, longest ${at(1)} ms (${sorted.length} samples)`;
}

/** Runs in the page: how late a 20 ms timer fires, and how long a press on a tab takes to change the panel. */
async function watchPage(seconds) {
  const [lateness, presses] = [[], []];
  const tabs = [...document.querySelectorAll('.rail [role="tab"]')];
  for (const began = performance.now(); performance.now() - began < 1000 * seconds; ) {
    const before = performance.now();
    await new Promise((resolve) => setTimeout(resolve, 20));
    lateness.push(Math.max(0, performance.now() - before - 20));
    if (lateness.length % 25 > 0) continue;
    const [tab, pressed] = [tabs[(presses.length + 1) % tabs.length], performance.now()];
    tab.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }));
    while (tab.dataset.state !== 'active') await new Promise((resolve) => setTimeout(resolve));
    presses.push(performance.now() - pressed);
  }
  return { lateness, presses, frames: document.querySelector('[aria-label="Frame"]').max };
}

async function memoryOf(app) {
  const { bytes } = await app.page.evaluate(() => performance.measureUserAgentSpecificMemory());
  const resident = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(app.server.pid)])) / 1000;
  return `page and workers ${(bytes / 1e6).toFixed(1)} MB, main process ${resident.toFixed(0)} MB`;
}

const parts = {
  async response(app) {
    await open(app, { grid: { ...toron.grid, cells: [320, 320, 16] }, run: { duration: '1 s', frames: 500 } });
    await app.press('Run');
    await framesPast(app, 1);
    const { lateness, presses, frames } = await app.page.evaluate(watchPage, 30);
    console.log(`320 × 320 × 16 cells, watched for 30 s, up to frame ${frames}`);
    console.log(`  wait for the page's thread: ${spread(lateness)}`);
    console.log(`  press on a tab: ${spread(presses)}`);
  },

  async memory(app) {
    await open(app, { grid: { ...toron.grid, cells: [24, 24, 16] }, run: { duration: '0.5 s', frames: FRAMES } });
    await app.press('Run');
    for (const frames of [FRAMES / 10, FRAMES / 2, FRAMES]) {
      await framesPast(app, frames);
      if (frames < FRAMES) await app.press('Pause');
      await app.state(/Paused|Finished/);
      console.log(`after ${frames} frames: ${await memoryOf(app)}`);
      if (frames < FRAMES) await app.press('Run');
    }
    for (let resets = 1; resets <= RESETS; resets++) {
      await app.press('Step');
      await app.state('Paused');
      await app.press('Reset');
      await app.state(/^Ready/);
      if ([5, RESETS / 2, RESETS].includes(resets)) console.log(`after ${resets} resets: ${await memoryOf(app)}`);
    }
  },
};

const asked = process.argv.slice(2);
const browser = await launchBrowser({ args: ['--enable-blink-features=ForceEagerMeasureMemory'] });
try {
  for (const name of asked.length > 0 ? asked : Object.keys(parts)) {
    const app = await Workbench.start(browser);
    await parts[name](app).finally(() => app.close());
    if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
  }
} finally {
  await browser.close();
}
