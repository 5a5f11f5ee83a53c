// Runs examples in the built workbench and keeps a picture of each for the gallery. Build again afterwards.
//   node scripts/thumbnails.mjs            those that have none
//   node scripts/thumbnails.mjs NAME...    these
//   node scripts/thumbnails.mjs --all
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { launchBrowser, root, Workbench } from './workbench.mjs';

const [WIDTH, HEIGHT] = [528, 330];

/** By default an example is shown half-way through its run, in the view that it opens in. */
const CHOICES = {
  'capillary-defects': { share: 1 },
  'defect-splitting': { share: 0.15 },
  'defects-in-a-radial-box': { share: 0.1, view: 'Microscope' },
  'defects-in-a-straining-flow': { share: 0.1 },
  'eight-defects': { share: 0.2 },
  'soft-stripes': { share: 0.1 },
  hopfion: { share: 0.1 },
  'nematic-droplet': { view: 'Microscope', zoom: 2 },
  'optical-bounce': { zoom: 6 },
  'pi-cell': { share: 0.52 },
  'quench-in-a-cube': { share: 0.16 },
  'schlieren-coarsening': { view: 'Microscope', zoom: 4 },
  'skyrmion-channel': { share: 0.2 },
  'skyrmion-hall-drift': { share: 0.15 },
  'skyrmion-poiseuille': { share: 0.4 },
  'skyrmions-pulsed': { share: 0.2 },
  'toron-at-rest': { share: 0.3, view: 'Microscope', zoom: 4 },
  'toron-in-flow': { share: 0.3 },
  'toron-pillar': { share: 0.75 },
  'twenty-skyrmions': { share: 0.05 },
  'twisted-cell': { share: 0.6 },
  'unwinding-director': { share: 0.1 },
};

const pathOf = (id) => join(root, 'assets/thumbnails', `${id}.webp`);

async function wanted(names) {
  const all = (await readdir(join(root, 'assets/examples'))).map((file) => file.replace(/\.json$/, ''));
  if (names.includes('--all')) return all;
  const unknown = names.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no example "${unknown}". Use one of: ${all.join(', ')}.`);
  return names.length > 0 ? names : all.filter((id) => !existsSync(pathOf(id)));
}

/** Runs in a blank page. Drawn at twice the size and halved, the picture comes out smooth. */
async function toWebp([png, width, height]) {
  const size = { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' };
  const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob(), size);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d').drawImage(bitmap, 0, 0);
  return canvas.toDataURL('image/webp', 0.85).split(',')[1];
}

async function photograph(app, id) {
  const { share = 0.5, view, zoom = 1 } = CHOICES[id] ?? {};
  await app.openExample(id);
  await app.runShare(share);
  if (view) await app.press(view, 'radio');
  if (view === 'Microscope') await app.press('Rays', 'radio');
  await app.drawn();
  // It fills the card: there are no legends to leave room for.
  for (let step = 0; step < zoom; step++) await app.page.locator('.stage').press('+');
  await app.press('Picture, movie');
  await app.type('Width', String(2 * WIDTH));
  await app.type('Height', String(2 * HEIGHT));
  for (const mark of ['Time stamp', 'Scale bar', 'Legend', 'Axes']) await app.toggle(mark, false);
  await app.press('Export');
  const png = await readFile(await app.saveAs('picture.png'), 'base64');
  const blank = await app.context.newPage();
  await writeFile(pathOf(id), await blank.evaluate(toWebp, [png, WIDTH, HEIGHT]), 'base64');
}

const ids = await wanted(process.argv.slice(2));
await mkdir(join(root, 'assets/thumbnails'), { recursive: true });
const browser = await launchBrowser();
for (const id of ids) {
  const app = await Workbench.start(browser);
  try {
    await photograph(app, id);
    const notices = await app.page.locator('.notices :is(.error, .warning)').allInnerTexts();
    console.log([id, ...notices, ...app.errors].join('\n  '));
  } catch (error) {
    console.error(`${id}: ${error.message}`);
    process.exitCode = 1;
  }
  await app.close();
}
await browser.close();
