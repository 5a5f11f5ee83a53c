// Follows docs/tutorial.md in the built workbench, and keeps its pictures in docs/images.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { launchBrowser, root, Workbench } from './workbench.mjs';

const browser = await launchBrowser();
const app = await Workbench.start(browser);
const { page } = app;

async function photograph(name) {
  await page.mouse.move(300, 20);
  await page.evaluate(() => document.activeElement?.blur());
  if (await page.locator('.stage').count()) await app.drawn();
  await page.screenshot({ path: join(root, 'docs/images', `${name}.png`) });
}

async function place(kind, x, y) {
  await app.press('Add to the scene');
  await app.press(kind, 'menuitem');
  await app.type('Centre x', x);
  await app.type('Centre y', y);
}

try {
  await mkdir(join(root, 'docs/images'), { recursive: true });
  await page.waitForFunction(() => [...document.images].every((image) => image.complete));
  await photograph('welcome');

  await app.newChannel('Slab', 'Skyrmion model fluid');
  await app.toggle('Chiral');
  await place('Pillar', '27', '20');
  await app.type('Radius', '2');
  await app.choose('Anchoring', 'Planar');
  await photograph('pillar');

  await place('Toron', '11', '12');
  await app.tab('Drive');
  await app.type('Body force x', '3e5');
  await photograph('toron');

  await app.runShare(1);
  await app.slide('Frame', 32);
  await app.press('Split the view');
  await app.press('Switch theme');
  await app.choose('Wave plate', 'Full wave');
  await photograph('microscope');

  await app.press('Picture, movie');
  await app.choose('Format', 'Movie (MP4)');
  await page.getByRole('dialog').screenshot({ path: join(root, 'docs/images/movie.png') });
  await app.press('Cancel');

  await page.setViewportSize({ width: 1600, height: 900 });
  await app.press('Switch theme');
  await app.press('Split the view');
  await app.tab('Geometry');
  await app.slide('Frame', 30);
  await app.slide('Density of director glyphs', 36);
  await app.drawn();
  await page.locator('.stage').hover();
  await page.mouse.wheel(0, -90);
  await photograph('workbench');
} finally {
  await app.close();
  await browser.close();
}
