import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser, Workbench } from '../../scripts/workbench.mjs';
import { createHost, loopbackTransport } from '../../shared/host/client';
import { examples } from '../../shared/scenario/examples';

export const PATIENT = { timeout: 60_000 };

/** One browser for a file of tests. Gives the way to start the application; a console error fails the test. */
export function useWorkbench(options = {}) {
  let browser = null;
  beforeAll(async () => {
    browser = await launchBrowser(options);
  });
  afterAll(() => browser.close());
  return async () => {
    const app = await Workbench.start(browser);
    onTestFinished(async () => {
      await app.close();
      expect(app.errors).toEqual([]);
    });
    return app;
  };
}

/** Asks the main process directly, to check the window against what is stored. */
export const ask = (app, name, input = {}) => createHost(loopbackTransport(app.url))(name, input);
export const projectOf = (app) => ask(app, 'project.current');
export const analysesOf = (app, run = '1') => ask(app, 'runs.analyses', { run });

/** A flat skyrmion, carried along by sliding plates at a known speed. It runs in moments. */
export const conveyor = (() => {
  const { material } = examples.find(({ id }) => id === 'toron-at-rest').document;
  const plate = { kind: 'wall', anchoring: { kind: 'zero-gradient' }, velocity: ['20 um/s', 0, 0] };
  return {
    version: 1,
    name: 'Conveyor',
    model: 'ericksen-leslie',
    grid: { cells: [48, 24, 4], spacing: '0.625 um' },
    material,
    boundaries: { z: { low: plate, high: plate } },
    drive: { alignment: { strength: '2 J/m^3' } },
    initial: { textures: [{ kind: 'skyrmion', radius: '3 um', center: ['8 um', '7.5 um', '1.25 um'] }] },
    run: { duration: '0.5 s', frames: 10 },
  };
})();

export async function openFile(app, name) {
  await app.menu('File', 'Open…');
  await app.page
    .getByRole('button', { name: new RegExp(`^${name}`) })
    .last()
    .click();
  await app.press('Open');
}

export async function openScenario(app, document) {
  await writeFile(join(app.folder, 'scenario.json'), JSON.stringify(document));
  await openFile(app, 'scenario.json');
  await app.drawn();
}

export async function drop(app, path) {
  const file = { name: path.split(/[\\/]/).at(-1), bytes: [...(await readFile(path))] };
  await app.page.evaluate(({ name, bytes }) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, file);
}

export async function drag(app, name, dx, dy) {
  const { x, y, width, height } = await app.page.getByRole('button', { name, exact: true }).boundingBox();
  const { mouse } = app.page;
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps: 2 });
  await mouse.up();
}

export function pictureOf({ width, height, data, channels = 3 }) {
  const at = (x, y) => [...data.subarray(channels * (Math.round(x) + width * Math.round(y))).subarray(0, 3)];
  return { width, height, at };
}

/** What the first view shows on the screen, without what is written on it. */
export async function screen(app) {
  await app.drawn();
  const stage = app.page.locator('.stage').first();
  const show = (visibility) =>
    stage.evaluate((element, value) => {
      for (const over of element.querySelectorAll('.annotations, button, .reach, .probe, .pane-notes'))
        over.style.visibility = value;
    }, visibility);
  await show('hidden');
  const png = await app.page.screenshot({ clip: await stage.boundingBox() });
  await show('');
  return pictureOf(decode(png));
}

/** The middle of the vivid pixels, which are a soliton's: the far field is white and the solids are grey. */
export function vividSpot({ width, height, at }) {
  const spot = { x: 0, y: 0, count: 0 };
  for (let y = 0; y < height; y += 2) {
    for (let x = 0; x < width; x += 2) {
      const colour = at(x, y);
      if (Math.max(...colour) - Math.min(...colour) > 90)
        Object.assign(spot, { x: spot.x + x, y: spot.y + y, count: spot.count + 1 });
    }
  }
  return { x: spot.x / spot.count, y: spot.y / spot.count, count: spot.count };
}

export const readout = (app, label) =>
  app.page
    .locator('dt', { hasText: new RegExp(`^${label}$`) })
    .locator('+ dd')
    .last()
    .innerText();
