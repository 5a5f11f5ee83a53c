import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { binaryStl } from '../support/meshes';
import { drop, PATIENT, projectOf, screen, useWorkbench } from './support';

const start = useWorkbench();

/** A pyramid on a right triangle of 4 by 2, and only 0.01 high. */
const CORNERS = [
  [0, 0, 0],
  [4, 0, 0],
  [0, 2, 0],
  [0, 0, 0.01],
];
const FLAKE = [0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3].flatMap((corner) => CORNERS[corner]);

test('things are placed by a click, copied from a menu and named before a resize cuts them; a thin mesh shows', async () => {
  const app = await start();
  const { page } = app;
  const obstacles = async () => (await projectOf(app)).document.geometry.obstacles;
  await app.newChannel('Duct');
  await app.press('Slice', 'radio');
  await app.toggle('Director glyphs', false);
  await app.drawn();
  const stage = page.locator('.stage');
  const { width, height } = await stage.boundingBox();
  const clickAt = (microns) =>
    stage.click({ position: { x: width / 2 + ((microns - 30) * width) / (60 * 1.12), y: height / 2 } });
  const fromMenu = async (name, item) => {
    await page.getByRole('button', { name: `Move ${name}`, exact: true }).click({ button: 'right' });
    await app.press(item, 'menuitem');
  };

  await app.press('Add to the scene');
  await app.press('Pillar', 'menuitem');
  await clickAt(45);
  await app.type('Radius', '2');
  await fromMenu('Pillar 1', 'Duplicate');
  await clickAt(20);
  await expect.poll(obstacles, PATIENT).toMatchObject([
    { radius: '2 µm', center: ['45 µm', '10 µm', '5 µm'] },
    { radius: '2 µm', center: ['20 µm', '10 µm', '5 µm'] },
  ]);
  await app.tab('Geometry');
  await app.type('Box size x', '30');
  await page.getByText('Pillar 1 would no longer fit inside it.').waitFor();
  await app.press('Cancel');
  await fromMenu('Pillar 2', 'Remove');
  await fromMenu('Pillar 1', 'Array along x');
  expect(await page.getByRole('textbox', { name: 'Copies x' }).inputValue()).toBe('3');
  await fromMenu('Pillar 1', 'Remove');

  const empty = await screen(app);
  const file = join(app.scratch, 'flake.stl');
  await writeFile(file, binaryStl(FLAKE));
  await drop(app, file);
  await app.press('Obstacle');
  const size = page.getByLabel('Size of the mesh');
  await size.filter({ hasText: '20 × 10 × 0.05 µm' }).waitFor();
  await page.getByText('It makes no cell solid').first().waitFor();
  const drawn = await screen(app);
  const column = Array.from({ length: Math.floor(height) }, (_, y) => y);
  expect(
    column.filter((y) => String(drawn.at(width / 2 - 40, y)) !== String(empty.at(width / 2 - 40, y))).length,
  ).toBeGreaterThan(1);
  await app.press('Fit');
  await size.filter({ hasText: '32 × 16 × 0.08 µm' }).waitFor();
});
