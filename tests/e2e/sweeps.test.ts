import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analysesOf, conveyor, openFile, openScenario, useWorkbench } from './support';

const start = useWorkbench();
const brief = { ...conveyor, run: { duration: '40 ms', frames: 2 } };
const done = (app, text) =>
  app.page.getByLabel('State of the sweep').filter({ hasText: text }).waitFor({ timeout: 150_000 });

test('a sweep gives a table, a plot and a state diagram, and keeps the points that it has', async () => {
  const app = await start();
  const { page } = app;
  await openScenario(app, brief);
  await app.menu('Run', 'Sweep…');
  await app.press('Add a parameter');
  await app.choose('Parameter 1', 'Drive › Bulk alignment › Strength');
  await app.type('Values of parameter 1', '1.5..2.5:2');
  await app.press('Add a parameter');
  await app.choose('Parameter 2', 'Material › Twist K22');
  await app.type('Values of parameter 2', '3, -1');
  await done(app, '0 of 4');
  await app.press('Start');
  await done(app, '4 of 4');
  expect(await page.locator('.sweep-results .badge').allInnerTexts()).toEqual([
    'finished',
    'failed',
    'finished',
    'failed',
  ]);

  await app.type('Values of parameter 2', '3, 3.5');
  await done(app, '2 of 4');
  await app.press('Start');
  await done(app, '4 of 4');
  const titles = await page.locator('.sweep-results th').allInnerTexts();
  const radii = (
    await page.locator(`.sweep-results td:nth-child(${titles.indexOf('Soliton radius') + 1})`).allInnerTexts()
  ).map(parseFloat);
  expect(titles).toContain('Twist K22 (pN)');
  expect(radii[2]).toBeLessThan(radii[0]);

  const figure = async () => decodeURIComponent(await page.locator('.sweep-results img').getAttribute('src'));
  await app.press('Plot', 'radio');
  await app.choose('Output', 'Soliton radius');
  expect((await figure()).match(/<polyline/g)).toHaveLength(2);
  await app.press('State diagram', 'radio');
  expect((await figure()).match(/data:image\/png/g).length).toBeGreaterThanOrEqual(4);

  await app.press('Save to a folder…');
  const folder = await app.saveAs('my-sweep');
  expect(await readdir(folder)).toEqual(expect.arrayContaining(['sweep.json', 'plot.svg', 'diagram.png']));
  expect((await readFile(join(folder, 'results.csv'), 'utf8')).match(/,finished,/g)).toHaveLength(4);

  await app.press('Done');
  await app.menu('File', 'Save');
  await app.saveAs('swept.mesogen');
  await app.restart();
  await openFile(app, 'swept.mesogen');
  await app.menu('Run', 'Sweep…');
  await app.page.getByRole('combobox', { name: 'Sweep on show' }).selectOption({ index: 1 });
  await done(app, '4 of 4');
  await app.press('Look at point 3');
  await app.state(/Finished/);
  const [{ solitons }] = await analysesOf(app);
  expect(solitons[0].radius * 1e6).toBeCloseTo(radii[2], 2);
});

test('one click starts a convergence study, which gives the error of the radius', async () => {
  const app = await start();
  await openScenario(app, brief);
  await app.menu('Run', 'Convergence Study');
  await done(app, '3 of 3');
  const cells = await app.page
    .getByRole('row', { name: /^Soliton radius/ })
    .getByRole('cell')
    .allInnerTexts();
  expect(parseFloat(cells[3])).toBeGreaterThan(0);
  expect(parseFloat(cells[3])).toBeLessThan(10);
});
