import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { conveyor, drag, openScenario, screen, useWorkbench, vividSpot } from './support';

const start = useWorkbench();

test('surfaces fade and are cut, values are typed, a ruler measures, and a plot takes axes and series', async () => {
  const app = await start();
  const { page } = app;
  await openScenario(app, { ...conveyor, run: { duration: '0.04 s', frames: 4 } });
  await app.toggle('Director glyphs', false);
  await app.run();
  const vivid = async () => vividSpot(await screen(app)).count;
  const whole = await vivid();
  await app.type('Position of the z slice, typed', '300 nm');
  expect(await page.getByRole('slider', { name: 'Position of the z slice' }).inputValue()).toBe('0');
  await app.choose('Cut away', 'Higher z');
  expect((await vivid()) / whole).toBeLessThan(0.5);
  await app.choose('Cut away', 'Nothing');
  await app.type('Opacity of isosurfaces, typed', '20/2');
  expect((await vivid()) / whole).toBeLessThan(0.1);

  await app.press('Slice', 'radio');
  await app.press('Ruler');
  await app.drawn();
  const reading = page.getByLabel('Length of the ruler');
  expect(await reading.innerText()).toBe('15 µm');
  const { width } = await page.locator('.stage').boundingBox();
  await drag(app, 'End of the ruler', (5 / 30) * (width / 1.12), 0);
  await reading.filter({ hasText: /^20 µm$/ }).waitFor();

  await app.choose('Series of plot 1', 'Greatest speed');
  await app.press('Axes and series of plot 1');
  await app.choose('Add a series', 'Soliton speed');
  await app.toggle('Logarithmic x');
  await app.type('Least y', '0');
  await app.type('Greatest y', '40');
  await page.keyboard.press('Escape');
  await app.press('Save plot 1 as SVG');
  const svg = await readFile(await app.saveAs('plot.svg'), 'utf8');
  const curves = [...svg.matchAll(/<polyline points="([^"]*)"/g)].map(([, points]) =>
    points.split(' ').map((point) => point.split(',').map(Number)),
  );
  expect(curves.map(({ length }) => length)).toEqual([4, 4]);
  // Frames 1, 2 and 4 are evenly spaced in the logarithm, and the plates' 20 µm/s lies half-way up a box from 56 to 396.
  const [first, second, , fourth] = curves[0];
  expect(second[0] - first[0]).toBeCloseTo(fourth[0] - second[0], 1);
  expect(Math.abs(fourth[1] - 226)).toBeLessThan(17);
});
